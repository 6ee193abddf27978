package bcsbm.model;

import bcsbm.graph.SparseVector;
import bcsbm.partition.Partition;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * How communities link, in a whole graph or in one layer. The tables are c×c by rows, from source to target; an undirected link is in both directions.
 *
 * @param linkCount the distinct links of the fitted graph
 * @param total the sum of the counts
 * @param weightUnit what the user's link weights were divided by
 * @param shares the fitted {@link BlockModel#linkShares}
 * @param counts the summed weight of the links between the nodes of two communities
 */
public record LinkStats(
        boolean directed, long linkCount, double total, double weightUnit, double[] shares, double[] counts) {

    /** Added to each count, so that no link is impossible. */
    public static final double SMOOTHING = 0.5;

    public int communityCount() {
        return (int) Math.round(Math.sqrt(counts.length));
    }

    /** Of a whole graph, whose weights have the mean 1. */
    public static LinkStats ofWhole(
            boolean directed, long linkCount, double weightUnit, double[] shares, double[] counts) {
        return new LinkStats(
                directed, linkCount, (directed ? 1.0 : 2.0) * (double) linkCount, weightUnit, shares, counts);
    }

    /** Of one layer of the same graph. It is directed unless it is symmetric. */
    public LinkStats layer(boolean symmetric, long links, double[] layerShares, double[] layerCounts) {
        return new LinkStats(!symmetric, links, Arrays.stream(layerCounts).sum(), weightUnit, layerShares, layerCounts);
    }

    /** For these communities, joined as a partition of them says. */
    public LinkStats then(Partition groups) {
        int c = groups.labels().length;
        Partition cells = new Partition(
                IntStream.range(0, c * c)
                        .map(cell -> groups.labels()[cell / c] * groups.count() + groups.labels()[cell % c])
                        .toArray(),
                groups.count() * groups.count());
        return new LinkStats(directed, linkCount, total, weightUnit, cells.sums(shares), cells.sums(counts));
    }

    /** Each community's links. */
    public List<Level.Links> ofEach() {
        int c = communityCount();
        Structure[] structures = Structure.ofEach(shares, c, linkCount);
        return IntStream.range(0, c)
                .mapToObj(r -> {
                    SparseVector out = SparseVector.of(counts, r * c, 1, c);
                    SparseVector in = SparseVector.of(counts, r, c, c);
                    return new Level.Links(out, out.sum(), in, in.sum(), structures[r]);
                })
                .toList();
    }

    /** Per community, the summed weight of its links on one side. */
    public double[] ends(Side side) {
        return sums(side, cell -> counts[cell]);
    }

    /** The same by the fitted shares. */
    public double[] fittedEnds(Side side) {
        return sums(side, cell -> smoothedShare(cell) * total);
    }

    private double[] sums(Side side, IntToDoubleFunction ofCell) {
        int c = communityCount();
        double[] ends = new double[c];
        for (int r = 0; r < c; r++) {
            for (int s = 0; s < c; s++) {
                ends[r] += ofCell.applyAsDouble(side.cell(r, s, c));
            }
        }
        return ends;
    }

    /** The fitted share of a cell, kept off zero. */
    public double smoothedShare(int cell) {
        return (shares[cell] * total() + SMOOTHING) / (total() + SMOOTHING * shares.length);
    }
}
