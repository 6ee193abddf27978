package bcsbm.model;

import java.util.Arrays;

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
    static final double SMOOTHING = 0.5;

    public int communityCount() {
        return (int) Math.round(Math.sqrt(counts.length));
    }

    public double count(int from, int to) {
        return counts[from * communityCount() + to];
    }

    /** The sum of {@link #counts}. */
    public double total() {
        return directed ? linkCount : 2.0 * linkCount;
    }

    /** The share of a community's links that goes to, or comes from, each community. All are 0 if it has none. */
    public double[] spread(int community, Side side) {
        double[] spread = new double[communityCount()];
        for (int other = 0; other < spread.length; other++) {
            spread[other] = counts[side.cell(community, other, spread.length)];
        }
        return Vectors.normalise(spread);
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

    /** The links from one community to another, over what their degrees alone predict. */
    public double[] lifts() {
        int c = communityCount();
        double[] out = ends(Side.OUT);
        double[] in = ends(Side.IN);
        double[] lifts = new double[c * c];
        Arrays.setAll(lifts, cell -> counts[cell] == 0 ? 0 : counts[cell] * total() / (out[cell / c] * in[cell % c]));
        return lifts;
    }

    /** The fitted share of a cell, kept off zero. */
    double smoothedShare(int cell) {
        return (shares[cell] * total() + SMOOTHING) / (total() + SMOOTHING * shares.length);
    }

    LinkStats withClosure(double share) {
        return new LinkStats(directed, linkCount, weightUnit, shares, counts, share);
    }
}
