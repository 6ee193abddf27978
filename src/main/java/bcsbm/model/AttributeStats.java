package bcsbm.model;

import java.util.Arrays;

/**
 * What a model knows of one attribute.
 *
 * @param name the attribute as people read it, such as {@code venue=KDD}
 * @param counts per community, the nodes that have the attribute
 * @param rates per community, the fitted {@link BlockModel#attributeRate}
 */
public record AttributeStats(String name, double weight, long[] counts, double[] rates) {
    /** Added to each count, so that no attribute rules a community out. */
    private static final double SMOOTHING = 0.5;

    /** The nodes that have the attribute. */
    public long nodeCount() {
        return Arrays.stream(counts).sum();
    }

    /** As if one node of the community did not have the attribute, so that a fitted node does not vote for itself. */
    AttributeStats withoutOneOf(int community) {
        long[] others = counts.clone();
        others[community] = Math.max(0, others[community] - 1);
        return new AttributeStats(name, weight, others, rates);
    }

    double smoothedCount(int community) {
        return weight * (counts[community] + SMOOTHING);
    }
}
