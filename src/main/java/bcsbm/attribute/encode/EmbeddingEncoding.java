package bcsbm.attribute.encode;

import bcsbm.Caption;
import bcsbm.attribute.AttributeSpec.Metric;
import bcsbm.attribute.Majority;
import bcsbm.attribute.Numbers;
import bcsbm.attribute.near.Islands;
import bcsbm.attribute.parse.Reading;
import bcsbm.compute.Workers;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Product quantisation (Jégou, Douze and Schmid): each slice of a vector becomes the nearest of that slice's codes. */
public final class EmbeddingEncoding implements VectorEncoding {
    public static final int MOST_CODES = 16;

    private static final int MOST_SLICES = 16;
    private static final int NARROWEST_SLICE = 2;

    /** Positions of a slice whose spreads differ by more than this have no common unit. */
    private static final double UNLIKE = 10;

    /** Vectors whose cosine is this on average all point the same way, and only their lengths are left to differ. */
    private static final double ONE_WAY = 0.9;

    private final Reading reading;
    private final boolean byDirection;

    /** What each position is divided by; empty if none is. */
    private final double[] units;

    private final List<Codebook> slices;
    private final int[] firstAttribute;

    private EmbeddingEncoding(Reading reading, boolean byDirection, double[] units, List<Codebook> slices) {
        this.byDirection = byDirection;
        this.units = units;
        this.reading = reading;
        this.slices = List.copyOf(slices);
        this.firstAttribute = new int[slices.size() + 1];
        for (int slice = 0; slice < slices.size(); slice++) {
            firstAttribute[slice + 1] =
                    firstAttribute[slice] + slices.get(slice).size();
        }
    }

    public boolean byDirection() {
        return byDirection;
    }

    public static int sliceCount(int length) {
        return Math.max(1, Math.min(MOST_SLICES, length / NARROWEST_SLICE));
    }

    /** Learns the codes from finite vectors. Their order does not matter. A null metric is inferred. */
    public static EmbeddingEncoding train(
            Reading reading, @Nullable Metric metric, List<double[]> vectors, long seed, Workers workers) {
        List<double[]> raw = vectors.stream().sorted(Arrays::compare).toList();
        double[] units = metric == Metric.COSINE || raw.size() < 2 ? new double[0] : units(reading, raw);
        boolean byDirection =
                metric == null ? units.length == 0 && !lengthsMatter(reading, raw) : metric == Metric.COSINE;
        List<double[]> sorted = raw.stream()
                .map(vector -> scaled(vector, byDirection, units))
                .filter(Numbers::areFinite)
                .toList();
        int codes = Math.max(2, Math.min(MOST_CODES, (int) Math.sqrt(sorted.size())));
        int count = sorted.size() < 2 || reading.length() == 0 ? 0 : sliceCount(reading.length());
        return new EmbeddingEncoding(reading, byDirection, units, workers.map(count, slice -> {
            int from = start(reading, slice, count);
            int width = start(reading, slice + 1, count) - from;
            return Codebook.train(sorted, from, width, codes, new Random(31 * seed + slice), workers.monitor());
        }));
    }

    /** Whether the vectors are short, all point the same way, or have lengths that form groups. */
    private static boolean lengthsMatter(Reading reading, List<double[]> vectors) {
        if (reading.length() < Reading.SHORTEST_EMBEDDING) {
            return true;
        }
        List<double[]> directions = vectors.stream()
                .map(EmbeddingEncoding::direction)
                .filter(Numbers::areFinite)
                .toList();
        if (directions.isEmpty() || Math.pow(norm(Numbers.mean(directions)), 2) > ONE_WAY) {
            return true;
        }
        List<double[]> lengths = Islands.fewOf(vectors.stream()
                .map(vector -> new double[] {norm(vector)})
                .filter(Numbers::areFinite)
                .toList());
        List<Integer> islands =
                Arrays.stream(Islands.of(lengths).ofPoint()).boxed().toList();
        int largest = Majority.commonest(islands.stream()).orElse(0);
        return !Majority.most(islands, island -> island == largest);
    }

    /** In a list such as [age, income], each number counts by its own spread. */
    private static double[] units(Reading reading, List<double[]> vectors) {
        int count = sliceCount(reading.length());
        if (reading.length() > 2 * MOST_SLICES) {
            return new double[0];
        }
        double[] units = new double[reading.length()];
        double[] mean = Numbers.mean(vectors);
        vectors.forEach(vector -> Arrays.setAll(units, i -> units[i] + Math.abs(vector[i] - mean[i]) / vectors.size()));
        boolean unlike = false;
        for (int slice = 0; slice < count; slice++) {
            DoubleSummaryStatistics spreads = Arrays.stream(
                            units, start(reading, slice, count), start(reading, slice + 1, count))
                    .filter(spread -> spread > 0)
                    .summaryStatistics();
            unlike |= spreads.getMax() > UNLIKE * spreads.getMin();
        }
        // A spread that is lost in the rounding of the mean is none.
        Arrays.setAll(
                units,
                i -> units[i] > 1e-9 * Math.abs(mean[i]) && units[i] > 1e-150
                        ? units[i]
                        : Math.max(1, Math.abs(mean[i])));
        return unlike && Numbers.areFinite(units) ? units : new double[0];
    }

    private static double[] scaled(double[] vector, boolean byDirection, double[] units) {
        if (byDirection) {
            return direction(vector);
        }
        return units.length == 0
                ? vector
                : IntStream.range(0, vector.length)
                        .mapToDouble(i -> vector[i] / units[i])
                        .toArray();
    }

    /** A vector of zeros has none, and becomes NaN. */
    private static double[] direction(double[] vector) {
        double norm = norm(vector);
        double[] direction = new double[vector.length];
        Arrays.setAll(direction, i -> vector[i] / norm);
        return direction;
    }

    private static double norm(double[] vector) {
        double sum = 0;
        for (double element : vector) {
            sum += element * element;
        }
        return Math.sqrt(sum);
    }

    static EmbeddingEncoding read(Reading reading, DataInputStream in, int format) throws IOException {
        boolean byDirection = format > 2 && in.readBoolean();
        double[] units = Bytes.readDoubles(in);
        Bytes.require(units.length == 0 || units.length == reading.length(), "a position has no unit");
        int count = Bytes.readLength(in, Integer.BYTES);
        List<Codebook> slices = new ArrayList<>();
        for (int slice = 0; slice < count; slice++) {
            int from = start(reading, slice, count);
            int width = start(reading, slice + 1, count) - from;
            double[] centres = Bytes.readDoubles(in);
            Bytes.require(width > 0 && centres.length > 0 && centres.length % width == 0, "a slice has no whole codes");
            slices.add(new Codebook(from, width, centres));
        }
        return new EmbeddingEncoding(reading, byDirection, units, slices);
    }

    private static int start(Reading reading, int slice, int count) {
        return (int) ((long) reading.length() * slice / count);
    }

    @Override
    public void write(DataOutput out) throws IOException {
        out.writeBoolean(byDirection);
        Bytes.writeDoubles(out, units);
        out.writeInt(slices.size());
        for (Codebook slice : slices) {
            Bytes.writeDoubles(out, slice.centres());
        }
    }

    @Override
    public Reading reading() {
        return reading;
    }

    @Override
    public int size() {
        return firstAttribute[slices.size()];
    }

    @Override
    public Caption caption(String property, int attribute) {
        return new Caption("similar " + property, Caption.Role.LIKENESS);
    }

    @Override
    public int[] encode(Object value) {
        double[] vector = scaled(reading.numbers(value), byDirection, units);
        int[] attributes = new int[Numbers.areFinite(vector) ? slices.size() : 0];
        Arrays.setAll(
                attributes, slice -> firstAttribute[slice] + slices.get(slice).nearest(vector));
        return attributes;
    }
}
