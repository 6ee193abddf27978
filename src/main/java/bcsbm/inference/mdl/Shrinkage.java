package bcsbm.inference.mdl;

import static bcsbm.inference.mdl.ObjectiveParameters.OBJECTIVE;

import bcsbm.inference.ObservedAttributes;
import bcsbm.partition.Partition;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Lowers the weight of each property as far as chance explains how it differs between the communities of a partition. Such a
 * property says nothing for that partition, but fifty of them would be noise enough to misplace nodes, and would make every
 * community costly to describe. Each partition is judged afresh, so no property is ever given up.
 */
public final class Shrinkage {
    private Shrinkage() {}

    /** For each property, what its weight is multiplied by. */
    public static double[] factors(ObservedAttributes attributes, Partition partition) {
        int[][] counts = attributes.countsIn(partition);
        int[] holders = attributes.holders();
        return IntStream.range(0, attributes.propertyCount())
                .mapToDouble(p -> factor(
                        counts, holders, attributes.starts()[p], attributes.starts()[p + 1], partition.labels().length))
                .toArray();
    }

    /** By Pearson's χ² of the communities against the attributes {@code from} to {@code to - 1}. */
    private static double factor(int[][] counts, int[] holders, int from, int to, int nodes) {
        double total = Arrays.stream(holders, from, to).asLongStream().sum();
        double chiSquared = -total;
        int communities = 0;
        for (int[] row : counts) {
            double entries = 0;
            double squares = 0;
            for (int k = from; k < to; k++) {
                entries += row[k];
                squares += row[k] == 0 ? 0 : (double) row[k] * row[k] / holders[k];
            }
            chiSquared += entries == 0 ? 0 : squares * total / entries;
            communities += entries == 0 ? 0 : 1;
        }
        // A node has an attribute at most once, so one that most nodes have can vary little.
        double freedom = (communities - 1)
                * (Arrays.stream(holders, from, to).filter(each -> each > 0).count() - total / nodes);
        if (freedom <= 0) {
            return 1;
        }
        double errors = (chiSquared - freedom) / Math.sqrt(2 * freedom);
        double factor = (errors - OBJECTIVE.chanceErrors()) / (OBJECTIVE.sureErrors() - OBJECTIVE.chanceErrors());
        return Math.max(OBJECTIVE.leastFactor(), Math.min(1, factor));
    }
}
