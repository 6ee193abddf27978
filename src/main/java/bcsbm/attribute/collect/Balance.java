package bcsbm.attribute.collect;

import java.util.Arrays;
import java.util.List;

/** Weighs properties against each other, so that one with many attributes a node does not drown one with few. */
public final class Balance {
    private Balance() {}

    /**
     * A weight per property, by the inverse fourth root of its attributes per node. The longest, and so a lone one, has
     * weight 1. With the square root, the communities would follow any category, be it random, in place of a text.
     */
    public static double[] weights(List<Rows> properties) {
        double[] lengths = properties.stream()
                .mapToDouble(rows -> Math.max(1, (double) rows.entryCount() / Math.max(1, rows.holderCount())))
                .toArray();
        double longest = Arrays.stream(lengths).max().orElse(1);
        return Arrays.stream(lengths)
                .map(length -> Math.sqrt(Math.sqrt(longest / length)))
                .toArray();
    }
}
