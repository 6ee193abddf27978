package bcsbm.inference.mdl;

import bcsbm.partition.Partition;
import bcsbm.partition.Signs;
import java.util.Arrays;
import org.apache.commons.numbers.gamma.LogBeta;

/** The nats that it takes to state the nodes' {@link Signs} with a partition, beyond those that it takes without. */
final class SignLength {
    /** The rows of the signs, summed by community. */
    private final double[][] sums;

    SignLength(Signs signs, Partition partition) {
        this.sums = Arrays.stream(signs.counts()).map(partition::sums).toArray(double[][]::new);
    }

    /** A side on which the communities do not differ is stated without them. */
    double nats() {
        double length = 0;
        for (int row = 0; row < sums.length; row += 2) {
            double apart = 0;
            for (int r = 0; r < sums[row].length; r++) {
                apart += of(sums[row][r], sums[row + 1][r]);
            }
            length += Math.min(
                    0,
                    apart
                            - of(
                                    Arrays.stream(sums[row]).sum(),
                                    Arrays.stream(sums[row + 1]).sum()));
        }
        return length;
    }

    double mergeCost(int r, int s) {
        double cost = 0;
        for (int row = 0; row < sums.length; row += 2) {
            double[] positive = sums[row];
            double[] negative = sums[row + 1];
            cost += of(positive[r] + positive[s], negative[r] + negative[s])
                    - of(positive[r], negative[r])
                    - of(positive[s], negative[s]);
        }
        return cost;
    }

    void merge(int into, int from) {
        for (double[] row : sums) {
            row[into] += row[from];
            row[from] = 0;
        }
    }

    private static double of(double positive, double negative) {
        return LogBeta.value(Signs.PRIOR, Signs.PRIOR) - LogBeta.value(positive + Signs.PRIOR, negative + Signs.PRIOR);
    }
}
