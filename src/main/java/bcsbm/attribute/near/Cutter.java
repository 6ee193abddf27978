package bcsbm.attribute.near;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleBinaryOperator;

/** Cuts the islands of a line into bins. A bound is round, so it reads well and gives away no single node's value. */
final class Cutter {
    /** A bound may move over this part of a bin to become rounder. */
    private static final int LEEWAY = 4;

    private final double[] sorted;
    private final DoubleBinaryOperator roundest;
    private final List<Bin> bins = new ArrayList<>();

    private record Bin(double low, double high, int island, int place) {}

    Cutter(double[] sorted, DoubleBinaryOperator roundest) {
        this.sorted = sorted;
        this.roundest = roundest;
    }

    /** Adds at most {@code count} bins for the values at the places {@code first} to {@code end - 1}. */
    void cut(int first, int end, int count, int island) {
        double low = Double.NaN;
        for (int from = first, place = 0; from < end; place++) {
            int to = changeNear(from, from + Math.max(1, (end - from) / (count - place)), end);
            double high = Double.NaN;
            if (end - to < 2) {
                to = end;
            } else {
                int leeway = sorted[from] == sorted[to - 1] ? 0 : (to - from) / LEEWAY;
                high = roundest.applyAsDouble(sorted[to - 1 - leeway], sorted[Math.min(end - 2, to + leeway)]);
                to = firstFrom(high, from);
            }
            boolean shared = to - from > 1 && sorted[from] == sorted[to - 1];
            bins.add(
                    shared
                            ? new Bin(sorted[from], sorted[from], island, place)
                            : new Bin(
                                    Double.isNaN(low) ? below(from, to) : low,
                                    Double.isNaN(high) ? above(from, to) : high,
                                    island,
                                    place));
            low = high;
            from = to;
        }
    }

    /** The change of value nearest to {@code target}, such that the bin is not empty nor, needlessly, the last. */
    private int changeNear(int from, int target, int end) {
        if (target == end) {
            return end;
        }
        int after = firstFrom(Math.nextUp(sorted[target - 1]), target);
        int before = firstFrom(sorted[target - 1], from);
        boolean nearer = target - before < after - target || after == end;
        return before > from + 1 && nearer ? before : after;
    }

    private int firstFrom(double value, int start) {
        int place = start;
        while (place < sorted.length && sorted[place] < value) {
            place++;
        }
        return place;
    }

    private double below(int from, int to) {
        double value = sorted[from];
        if (value == 0 || (to - from > 1 && sorted[from + 1] == value)) {
            return value;
        }
        double least =
                Math.max(value - margin(from, to), from == 0 ? -Double.MAX_VALUE : sorted[from - 1] / 2 + value / 2);
        return least < value ? roundest.applyAsDouble(Math.nextDown(least), Math.nextDown(value)) : value;
    }

    private double above(int from, int to) {
        double value = sorted[to - 1];
        double most =
                Math.min(value + margin(from, to), to == sorted.length ? Double.MAX_VALUE : value / 2 + sorted[to] / 2);
        return most > value ? roundest.applyAsDouble(value, most) : value;
    }

    /** Part of a bin's width, and at least its least step, so that whole numbers and days get such bounds. */
    private double margin(int from, int to) {
        double width = sorted[to - 1] - sorted[from];
        double step = width;
        for (int i = from + 1; i < to; i++) {
            step = sorted[i] > sorted[i - 1] ? Math.min(step, sorted[i] - sorted[i - 1]) : step;
        }
        return width > 0 ? Math.max(width / LEEWAY, step) : Math.max(1, Math.abs(sorted[from]) / LEEWAY);
    }

    Bins toBins(Islands islands) {
        return new Bins(
                bins.stream().mapToDouble(Bin::low).toArray(),
                bins.stream().mapToDouble(Bin::high).toArray(),
                Cover.of(pairs(0), pairs(1), bins.stream().mapToInt(Bin::island).toArray(), islands));
    }

    private int[] pairs(int shift) {
        return bins.stream()
                .mapToInt(bin -> bin.island * Bins.MOST + (bin.place + shift) / 2)
                .toArray();
    }
}
