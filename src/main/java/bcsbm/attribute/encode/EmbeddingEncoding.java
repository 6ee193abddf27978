package bcsbm.attribute.encode;

import bcsbm.attribute.Numbers;
import bcsbm.attribute.parse.Reading;
import bcsbm.compute.Workers;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;

/** Product quantisation (Jégou, Douze and Schmid): each slice of a vector becomes the nearest of that slice's codes. */
public final class EmbeddingEncoding implements PropertyEncoding {
    public static final int MOST_CODES = 16;

    private static final int MOST_SLICES = 16;
    private static final int NARROWEST_SLICE = 2;

    private final Reading reading;
    private final List<Codebook> slices;
    private final int[] firstAttribute;

    private EmbeddingEncoding(Reading reading, List<Codebook> slices) {
        this.reading = reading;
        this.slices = List.copyOf(slices);
        this.firstAttribute = new int[slices.size() + 1];
        for (int slice = 0; slice < slices.size(); slice++) {
            firstAttribute[slice + 1] =
                    firstAttribute[slice] + slices.get(slice).size();
        }
    }

    public static int sliceCount(int length) {
        return Math.max(1, Math.min(MOST_SLICES, length / NARROWEST_SLICE));
    }

    /** Learns the codes from finite vectors. Their order does not matter. */
    public static EmbeddingEncoding train(Reading reading, List<double[]> vectors, long seed, Workers workers) {
        List<double[]> sorted = vectors.stream().sorted(Arrays::compare).toList();
        int codes = Math.max(2, Math.min(MOST_CODES, (int) Math.sqrt(vectors.size())));
        int count = sorted.isEmpty() || reading.length() == 0 ? 0 : sliceCount(reading.length());
        return new EmbeddingEncoding(reading, workers.map(count, slice -> {
            int from = start(reading, slice, count);
            int width = start(reading, slice + 1, count) - from;
            return Codebook.train(sorted, from, width, codes, new Random(31 * seed + slice), workers.monitor());
        }));
    }

    public static EmbeddingEncoding read(Reading reading, DataInputStream in) throws IOException {
        int count = Bytes.readLength(in, Integer.BYTES);
        List<Codebook> slices = new ArrayList<>();
        for (int slice = 0; slice < count; slice++) {
            int from = start(reading, slice, count);
            int width = start(reading, slice + 1, count) - from;
            double[] centres = Bytes.readDoubles(in);
            Bytes.require(width > 0 && centres.length > 0 && centres.length % width == 0, "a slice has no whole codes");
            slices.add(new Codebook(from, width, centres));
        }
        return new EmbeddingEncoding(reading, slices);
    }

    private static int start(Reading reading, int slice, int count) {
        return (int) ((long) reading.length() * slice / count);
    }

    /** A vector with a NaN or an infinity counts as missing. */
    public static boolean isFinite(double[] vector) {
        for (double element : vector) {
            if (!Double.isFinite(element)) {
                return false;
            }
        }
        return true;
    }

    @Override
    public void write(DataOutput out) throws IOException {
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
    public String suffix(int attribute) {
        int slice = 0;
        while (attribute >= firstAttribute[slice + 1]) {
            slice++;
        }
        Codebook codes = slices.get(slice);
        return "[" + codes.from() + ".." + (codes.from() + codes.width()) + "]=code "
                + (attribute - firstAttribute[slice]);
    }

    @Override
    public void forEachKey(Object value, Consumer<String> key) {
        Arrays.stream(encode(value)).mapToObj(this::key).forEach(key);
    }

    /** The ascending attributes of a value that is not missing. */
    public int[] encode(Object value) {
        double[] vector = Numbers.vector(value, reading.separator(), reading.length());
        int[] attributes = new int[isFinite(vector) ? slices.size() : 0];
        Arrays.setAll(
                attributes, slice -> firstAttribute[slice] + slices.get(slice).nearest(vector));
        return attributes;
    }
}
