package bcsbm.inference.em;

import bcsbm.compute.Kernels;
import bcsbm.compute.LaneSums;
import bcsbm.compute.Monitor;
import bcsbm.compute.Sweep;
import bcsbm.inference.Observations;
import bcsbm.partition.Matching;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The block model's parameters, in tables whose rows are padded with zeros to {@link #stride}. */
public final class Parameters {
    /** No parameter falls below this, so a product of three is neither 0 nor subnormal. */
    static final double FLOOR = 1e-50;

    final int count;
    final int stride;
    /** B, by side: how much of each community a node makes up. Columns sum to 1. */
    final double[][] nodeShares;
    /** Θ, layer after layer: the share of links from each community to each. All together sum to 1. */
    final double[] linkShares;
    /** Φ, with a row per attribute. Each property's part of a column sums to 1. */
    final double[] attributeRates;

    private final int[] propertyStarts;

    Parameters(Observations data, int count) {
        this.count = count;
        this.stride = Kernels.stride(count);
        this.nodeShares = new double[data.links().sideCount()][Math.multiplyExact(data.nodeCount(), stride)];
        this.linkShares = new double[Math.multiplyExact(data.links().layerCount() * count, stride)];
        this.propertyStarts = data.attributes().starts();
        this.attributeRates = new double[Math.multiplyExact(data.attributes().count(), stride)];
    }

    /** Turns counts into shares. */
    void normalise(Sweep sweep) {
        for (double[] table : nodeShares) {
            normaliseColumns(table, 0, table.length / stride, sweep);
        }
        for (int property = 0; property < propertyStarts.length - 1; property++) {
            normaliseColumns(attributeRates, propertyStarts[property], propertyStarts[property + 1], sweep);
        }
        double[] totals = new double[stride];
        Arrays.fill(totals, Arrays.stream(linkShares).sum());
        divide(linkShares, 0, linkShares.length / stride, totals, sweep);
    }

    /** One layer's part of {@link #linkShares}, c×c by rows. */
    double[] linkShares(int layer) {
        double[] shares = new double[count * count];
        Arrays.setAll(shares, pair -> linkShares[(layer * count + pair / count) * stride + pair % count]);
        return shares;
    }

    private void normaliseColumns(double[] table, int first, int end, Sweep sweep) {
        LaneSums sums = new LaneSums(sweep, stride);
        sweep.over(end - first, (lane, from, to) -> {
            double[] sum = sums.lane(lane);
            for (int at = (first + from) * stride; at < (first + to) * stride; at += stride) {
                for (int r = 0; r < count; r++) {
                    sum[r] += table[at + r];
                }
            }
        });
        divide(table, first, end, sums.drain(), sweep);
    }

    private void divide(double[] table, int first, int end, double[] totals, Sweep sweep) {
        double[] scales =
                Arrays.stream(totals).map(total -> total > 0 ? 1 / total : 0).toArray();
        sweep.over(end - first, (lane, from, to) -> {
            for (int at = (first + from) * stride; at < (first + to) * stride; at += stride) {
                for (int r = 0; r < count; r++) {
                    double share = table[at + r] * scales[r];
                    table[at + r] = share > FLOOR ? share : FLOOR;
                }
            }
        });
    }

    /**
     * Directed links alone do not say which community of sources is which community of targets: every pairing has the
     * same likelihood. This pairs those that share the most nodes.
     */
    public void alignSides(Monitor monitor) {
        double[] out = nodeShares[0];
        double[] in = nodeShares[1];
        double[] overlap = new double[count * count];
        for (int at = 0; at < out.length; at += stride) {
            monitor.checkCancelled();
            for (int pair = 0; pair < overlap.length; pair++) {
                overlap[pair] += out[at + pair / count] * in[at + pair % count];
            }
        }
        int[] partner = Matching.greedy(overlap, count, count);
        for (double[] table : List.of(in, linkShares)) {
            for (int row = 0; row < table.length; row += stride) {
                int at = row;
                double[] moved =
                        IntStream.of(partner).mapToDouble(s -> table[at + s]).toArray();
                System.arraycopy(moved, 0, table, at, count);
            }
        }
    }
}
