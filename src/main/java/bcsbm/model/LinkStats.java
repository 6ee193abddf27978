package bcsbm.model;

import bcsbm.graph.SparseVector;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How communities link. The tables are c×c by rows, from source to target; an undirected link is in both directions.
 *
 * @param linkCount the distinct links of the fitted graph
 * @param weightUnit what the user's link weights were divided by
 * @param shares the fitted {@link BlockModel#linkShares}
 * @param counts the summed weight of the links between the nodes of two communities
 * @param closure the share of links that a common neighbour explains better than the communities do
 */
public record LinkStats(
        boolean directed, long linkCount, double weightUnit, double[] shares, double[] counts, double closure) {

    /** Added to each count, so that no link is impossible. */
    public static final double SMOOTHING = 0.5;

    public int communityCount() {
        return (int) Math.round(Math.sqrt(counts.length));
    }

    /** The sum of {@link #counts}. */
    public double total() {
        return directed ? linkCount : 2.0 * linkCount;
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
        int c = communityCount();
        double[] ends = new double[c];
        for (int r = 0; r < c; r++) {
            for (int s = 0; s < c; s++) {
                ends[r] += counts[side.cell(r, s, c)];
            }
        }
        return ends;
    }

    /** The fitted share of a cell, kept off zero. */
    public double smoothedShare(int cell) {
        return (shares[cell] * total() + SMOOTHING) / (total() + SMOOTHING * shares.length);
    }

    public LinkStats withClosure(double share) {
        return new LinkStats(directed, linkCount, weightUnit, shares, counts, share);
    }
}
