package bcsbm.graph;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.LogGamma;

/** Finds the kinds of node that some counts do not tell apart. */
public final class Likeness {

    /** Counts differ if Pearson's statistic is this many standard deviations above its mean under chance. */
    private static final double DEVIATIONS = 4;

    /** Or if stating them apart saves this many nats, which a few counts can, and a partition then would. */
    private static final double NATS = 2;

    private static final double PRIOR = 0.5;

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
        double apart = nats(columns, first::get) + nats(columns, second::get);
        return excess <= 1 + DEVIATIONS * Math.sqrt(Math.max(0, variance))
                && nats(columns, column -> first.get(column) + second.get(column)) <= apart + NATS;
    }

    /** What it takes to state the counts as draws from an unknown distribution over the columns. */
    private static double nats(int[] columns, IntToDoubleFunction counts) {
        double total = 0;
        double fit = 0;
        for (int column : columns) {
            total += counts.applyAsDouble(column);
            fit += LogGamma.value(counts.applyAsDouble(column) + PRIOR) - LogGamma.value(PRIOR);
        }
        return LogGamma.value(total + PRIOR * columns.length) - LogGamma.value(PRIOR * columns.length) - fit;
    }
}
