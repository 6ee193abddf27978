package bcsbm.model;

import java.util.Arrays;

/**
 * Scores the links that one node could have on one side. A score is the expected weight of the link, in units of the
 * mean link, and so compares across nodes. It mixes the block model's rate with the flow through common neighbours
 * (Zhou, Lü and Zhang's resource allocation), in the proportion {@link LinkStats#closure} that the fitted graph showed.
 */
public final class LinkScorer {
    /** Added to a node's strength: a node without links may yet gain one. */
    private static final double SPARE_LINK = 1;

    private final Side side;
    private final double closure;
    private final double[] rates;

    /** Prepares in O(c²); each score then costs O(c). */
    public LinkScorer(Communities communities, FittedNode node, Side side) {
        this(rates(communities), communities.links().closure(), node, side);
    }

    LinkScorer(double[] blockRates, double closure, FittedNode node, Side side) {
        this.side = side;
        this.closure = closure;
        this.rates = Vectors.times(blockRates, side.opposite(), node.membership());
        Arrays.setAll(rates, s -> rates[s] * (node.strength(side) + SPARE_LINK));
    }

    /** The links from r to s, per unit of strength at both ends. */
    static double[] rates(Communities communities) {
        LinkStats links = communities.links();
        int c = communities.count();
        double[] out = links.ends(Side.OUT);
        double[] in = links.ends(Side.IN);
        double[] rates = new double[c * c];
        for (int r = 0; r < c; r++) {
            for (int s = 0; s < c; s++) {
                double sources = out[r] + SPARE_LINK * Math.max(1, communities.sizes()[r]);
                double targets = in[s] + SPARE_LINK * Math.max(1, communities.sizes()[s]);
                rates[r * c + s] = links.smoothedShare(r * c + s) * links.total() / (sources * targets);
            }
        }
        return rates;
    }

    /**
     * What one path of two links adds to the flow between its ends.
     *
     * @param through the strength of the node between them, on its stronger side
     */
    public static double flow(double firstWeight, double through, double secondWeight) {
        double product = firstWeight * secondWeight;
        return product == 0 ? 0 : product / Math.max(through, Math.max(firstWeight, secondWeight));
    }

    /** The score of a link with {@code other}, given the summed {@link #flow} of the paths of two links to it. */
    public double score(FittedNode other, double flow) {
        return (1 - closure) * blockRate(other) + closure * flow;
    }

    double blockRate(FittedNode other) {
        return Vectors.dot(rates, other.membership()) * (other.strength(side.opposite()) + SPARE_LINK);
    }
}
