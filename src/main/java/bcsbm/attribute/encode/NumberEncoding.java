package bcsbm.attribute.encode;

import bcsbm.attribute.AttributeKind;
import bcsbm.attribute.BadValue;
import bcsbm.attribute.Lists;
import bcsbm.attribute.parse.Reading;
import bcsbm.attribute.parse.Scale;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * An attribute per quantile bin. A later value beyond either end falls into the bin at that end.
 *
 * @param edges the least value of each bin, then the greatest of all; empty if there was no value
 */
public record NumberEncoding(Scale scale, double[] edges) implements PropertyEncoding {
    public static final int MOST_BINS = 8;

    /** Bins of about equal counts over ascending values. Equal values share a bin. */
    public static NumberEncoding ofQuantiles(Scale scale, double[] sorted) {
        if (sorted.length == 0) {
            return new NumberEncoding(scale, sorted);
        }
        // A bin says something only if several nodes share it.
        int bins = Math.max(2, Math.min(MOST_BINS, (int) Math.sqrt(sorted.length)));
        double[] edges = new double[bins + 1];
        int count = 0;
        for (int from = 0; from < sorted.length; count++) {
            edges[count] = sorted[from];
            from = endOfBin(sorted, from, from + Math.max(1, (sorted.length - from) / (bins - count)));
        }
        edges[count] = sorted[sorted.length - 1];
        return new NumberEncoding(scale, Arrays.copyOf(edges, count + 1));
    }

    /** The change of value nearest to {@code target}, such that the bin is not empty nor, needlessly, the last. */
    private static int endOfBin(double[] sorted, int from, int target) {
        int after = target;
        while (after < sorted.length && sorted[after] == sorted[target - 1]) {
            after++;
        }
        int before = target - 1;
        while (before > from && sorted[before - 1] == sorted[target - 1]) {
            before--;
        }
        boolean nearer = target - before < after - target || (after == sorted.length && after > target);
        return before > from && nearer ? before : after;
    }

    public static NumberEncoding read(DataInputStream in) throws IOException {
        return new NumberEncoding(Scale.valueOf(Bytes.readString(in)), Bytes.readDoubles(in));
    }

    @Override
    public void write(DataOutput out) throws IOException {
        Bytes.writeString(out, scale.name());
        Bytes.writeDoubles(out, edges);
    }

    @Override
    public Reading reading() {
        return new Reading(AttributeKind.NUMBER, Lists.WHOLE, 0);
    }

    @Override
    public int size() {
        return Math.max(0, edges.length - 1);
    }

    @Override
    public String suffix(int bin) {
        if (edges[bin] == edges[bin + 1]) {
            return "=" + scale.format(edges[bin]);
        }
        return " in [" + scale.format(edges[bin]) + ", " + scale.format(edges[bin + 1])
                + (bin == size() - 1 ? "]" : ")");
    }

    @Override
    public void forEachKey(Object value, Consumer<String> key) {
        double position = position(scale, value);
        if (Double.isFinite(position) && size() > 0) {
            key.accept(key(bin(position)));
        }
    }

    /** Not finite for an infinity, or a string such as 'n/a'. Any other value off the scale is refused. */
    public static double position(Scale scale, Object value) {
        double position = scale.position(value);
        if (Double.isNaN(position) && !Lists.isString(value)) {
            throw new BadValue("where the kind 'number' needs a " + scale.noun()
                    + ". Give all nodes values of one type, or choose another kind");
        }
        return position;
    }

    public int bin(double position) {
        int bin = 0;
        while (bin + 1 < size() && position >= edges[bin + 1]) {
            bin++;
        }
        return bin;
    }
}
