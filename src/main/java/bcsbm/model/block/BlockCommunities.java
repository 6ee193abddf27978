package bcsbm.model.block;

import bcsbm.model.AttributeStats;
import bcsbm.model.Communities;
import bcsbm.model.Level;
import bcsbm.model.LinkScorer;
import bcsbm.model.LinkStats;
import bcsbm.model.Placer;
import bcsbm.model.Side;
import bcsbm.partition.Partition;
import java.util.Arrays;
import java.util.List;

/**
 * The communities of a full block model. Links and attributes count with their weights.
 *
 * @param layers the same for each layer; only {@code links} unless the graph is layered
 * @param attributeTotals a row per property, or one for all: per community, the sum over its attributes of {@link #smoothedCount}
 * @param volumes per community, the sum over nodes of membership times the node's links and attributes
 * @param attributeWeight how much an attribute counts beside a link
 * @param anchor how firmly a membership is tied to the node's likeliest community; 0 under the paper's method
 */
public record BlockCommunities(
        Outline outline,
        LinkStats links,
        List<LinkStats> layers,
        double[] attributeTotals,
        double[] volumes,
        double attributeWeight,
        double anchor)
        implements Communities {
    /** Added to each count, so that no attribute rules a community out. */
    private static final double SMOOTHING = 0.5;

    /** The sum of {@link #smoothedCount} over the attributes that are drawn together with one. */
    double total(AttributeStats attribute, int community) {
        return attributeTotals[(attributeTotals.length > count() ? attribute.property() * count() : 0) + community];
    }

    static double smoothedCount(AttributeStats attribute, int community) {
        return attribute.weight() * (attribute.counts().get(community) + SMOOTHING);
    }

    public Level level(int number) {
        Partition groups = hierarchy().ofFinest(number);
        return new Level(
                this,
                number,
                links.then(groups).ofEach(),
                census().schema().layered()
                        ? layer -> layers.get(layer).then(groups).ofEach()
                        : null,
                true);
    }

    @Override
    public boolean placesByLayer() {
        return true;
    }

    @Override
    public Placer placer() {
        return new BlockPlacer(this);
    }

    /** This costs O(c²), and so does each node; a rate then costs O(c). */
    @Override
    public LinkScorer.Rates linkRates(int end) {
        double[] blockRates = blockRates(end / 2);
        int far = layers.get(end / 2).directed() ? end ^ 1 : end;
        return node -> {
            double[] rates = Vectors.times(
                    blockRates, Side.at(end).opposite(), node.membership().toDense(count()));
            Arrays.setAll(rates, s -> rates[s] * (node.strength(end) + LinkScorer.SPARE_LINK));
            return other -> other.membership().dot(rates) * (other.strength(far) + LinkScorer.SPARE_LINK);
        };
    }

    /** The links from r to s, per unit of strength at both ends. */
    private double[] blockRates(int number) {
        int c = count();
        LinkStats layer = layers.get(number);
        // Memberships reach into communities that have no node at a layer's end, and so no counts there.
        double[] out = census().schema().layered() ? layer.fittedEnds(Side.OUT) : layer.ends(Side.OUT);
        double[] in = census().schema().layered() ? layer.fittedEnds(Side.IN) : layer.ends(Side.IN);
        long[] sourceSizes = census().of(census().schema().kindsAt(2 * number));
        long[] targetSizes = layer.directed() ? census().of(census().schema().kindsAt(2 * number + 1)) : sourceSizes;
        double[] rates = new double[c * c];
        for (int r = 0; r < c; r++) {
            for (int s = 0; s < c; s++) {
                double sources = out[r] + LinkScorer.SPARE_LINK * Math.max(1, sourceSizes[r]);
                double targets = in[s] + LinkScorer.SPARE_LINK * Math.max(1, targetSizes[s]);
                rates[r * c + s] = layer.smoothedShare(r * c + s) * layer.total() / (sources * targets);
            }
        }
        return rates;
    }
}
