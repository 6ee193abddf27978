package bcsbm.attribute.collect;

import java.util.List;

/** Weighs properties against each other, so that one with many attributes a node does not drown one with few. */
public final class Balance {
    private Balance() {}

    /**
     * A weight per property, by the inverse fourth root of its attributes per node. The longest of a kind of node, and so a lone
     * one, has weight 1. With the square root, the communities would follow any category, be it random, in place of a text.
     */
    public static double[] weights(List<Share> properties, boolean byKind) {
        return properties.stream()
                .mapToDouble(own -> {
                    double longest = properties.stream()
                            .filter(other -> !byKind || own.meets(other))
                            .mapToDouble(Share::length)
                            .max()
                            .orElse(1);
                    return Math.sqrt(Math.sqrt(longest / own.length())) / own.spread();
                })
                .toArray();
    }
}
