package bcsbm.inference;

import bcsbm.compute.Kernels;
import bcsbm.compute.LaneSums;
import java.util.Arrays;

/** The block model's parameters, in tables whose rows are padded with zeros to {@link #stride}. */
final class Parameters {
    /** No parameter falls below this, so a product of three is neither 0 nor subnormal. */
    static final double FLOOR = 1e-50;

    final int count;
    final int stride;
    /** B, by side: how much of each community a node makes up. Columns sum to 1. */
    final double[][] nodeShares;
    /** Θ: the share of links from each community to each. It sums to 1. */
    final double[] linkShares;
    /** Φ, with a row per attribute. Columns sum to 1. */
    final double[] attributeRates;

    private final Problem problem;

    Parameters(Problem problem, int count) {
        this.problem = problem;
        this.count = count;
        this.stride = Kernels.stride(count);
        this.nodeShares = new double[problem.sides.size()][Math.multiplyExact(problem.nodeCount, stride)];
        this.linkShares = new double[Math.multiplyExact(count, stride)];
        this.attributeRates = new double[Math.multiplyExact(problem.attributeCount(), stride)];
    }

    /** Turns counts into shares. */
    void normalise() {
        for (double[] table : nodeShares) {
            normaliseColumns(table);
        }
        normaliseColumns(attributeRates);
        double[] totals = new double[stride];
        Arrays.fill(totals, Arrays.stream(linkShares).sum());
        divide(linkShares, totals);
    }

    private void normaliseColumns(double[] table) {
        LaneSums sums = new LaneSums(problem.sweep, stride);
        problem.sweep.over(table.length / stride, (lane, from, to) -> {
            double[] sum = sums.lane(lane);
            for (int at = from * stride; at < to * stride; at += stride) {
                for (int r = 0; r < count; r++) {
                    sum[r] += table[at + r];
                }
            }
        });
        divide(table, sums.drain());
    }

    private void divide(double[] table, double[] totals) {
        double[] scales =
                Arrays.stream(totals).map(total -> total > 0 ? 1 / total : 0).toArray();
        problem.sweep.over(table.length / stride, (lane, from, to) -> {
            for (int at = from * stride; at < to * stride; at += stride) {
                for (int r = 0; r < count; r++) {
                    double share = table[at + r] * scales[r];
                    table[at + r] = share > FLOOR ? share : FLOOR;
                }
            }
        });
    }
}
