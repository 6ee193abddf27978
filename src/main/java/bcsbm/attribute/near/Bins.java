package bcsbm.attribute.near;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;

/**
 * The cells of a line. A value between two of them, or beyond them all, belongs to the nearest.
 *
 * @param lows where each begins
 * @param highs where each ends; the same as its beginning if it holds only one value
 */
public record Bins(double[] lows, double[] highs, Cover cover) {
    /** Beside at most one more for each island. */
    public static final int MOST = 12;

    /**
     * Bins that end at the gaps in some ascending values, and otherwise hold about equally many. Their bounds are round.
     *
     * @param roundest gives the roundest number above its first argument and up to its second
     */
    public static Bins of(double[] sorted, DoubleBinaryOperator roundest) {
        int[] few = Islands.fewOf(sorted.length);
        Islands islands = Islands.of(
                Arrays.stream(few).mapToObj(i -> new double[] {sorted[i]}).toList());
        // A bin says something only if several nodes share it.
        int bins = Math.max(2, Math.min(MOST, (int) Math.sqrt(sorted.length)));
        Cutter cutter = new Cutter(sorted, roundest);
        for (int i = 1, from = 0; i <= few.length; i++) {
            if (i == few.length || islands.ofPoint()[i] != islands.ofPoint()[i - 1]) {
                int to = i == few.length ? sorted.length : widestStep(sorted, few[i - 1], few[i]);
                int share = (int) Math.round((double) bins * (to - from) / sorted.length);
                cutter.cut(from, to, Math.max(1, share), islands.ofPoint()[i - 1]);
                from = to;
            }
        }
        return cutter.toBins(islands);
    }

    /** The place of the value after it. */
    private static int widestStep(double[] sorted, int first, int last) {
        int widest = last;
        for (int i = first + 1; i < last; i++) {
            widest = sorted[i] - sorted[i - 1] > sorted[widest] - sorted[widest - 1] ? i : widest;
        }
        return widest;
    }

    public int count() {
        return lows.length;
    }

    public int find(double value) {
        int bin = 0;
        while (bin + 1 < count()
                && value >= (highs[bin] == lows[bin + 1] ? highs[bin] : highs[bin] / 2 + lows[bin + 1] / 2)) {
            bin++;
        }
        return bin;
    }
}
