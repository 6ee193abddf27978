package bcsbm.graph;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;

/** Finds the kinds of node that some counts do not tell apart. */
public final class Likeness {

    /** Counts differ if Pearson's statistic is this many standard deviations above its mean under chance. */
    private static final double DEVIATIONS = 4;

    private Likeness() {}

    /**
     * For each kind, the first that it is like: each joins the earliest group whose counts may have the same
     * distribution as its own. A kind without counts stays alone.
     *
     * @param related whether a kind may join the group of an earlier one
     */
    public static int[] groups(List<SparseVector> counts, BiPredicate<Integer, Integer> related) {
        int[] groups = IntStream.range(0, counts.size()).toArray();
        for (int kind = 0; kind < groups.length; kind++) {
            for (int first = 0; first < kind && groups[kind] == kind; first++) {
                if (groups[first] == first && related.test(first, kind) && alike(counts.get(first), counts.get(kind))) {
                    groups[kind] = first;
                }
            }
        }
        return groups;
    }

    /** The moments are those of dealing each column's count to the two at random, so they hold for rare columns too. */
    private static boolean alike(SparseVector first, SparseVector second) {
        if (first.size() == 0 || second.size() == 0) {
            return false;
        }
        double share = first.sum() / (first.sum() + second.sum());
        double spread = share * (1 - share);
        int[] columns = IntStream.concat(Arrays.stream(first.positions()), Arrays.stream(second.positions()))
                .distinct()
                .toArray();
        double excess = 1;
        double variance = 0;
        for (int column : columns) {
            double both = first.get(column) + second.get(column);
            double surplus = first.get(column) - share * both;
            excess += surplus * surplus / (spread * both) - 1;
            variance += 2 + (1 / spread - 6) / both;
        }
        return excess <= 1 + DEVIATIONS * Math.sqrt(Math.max(0, variance));
    }
}
