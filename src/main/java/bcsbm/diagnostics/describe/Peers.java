package bcsbm.diagnostics.describe;

import bcsbm.partition.Census;
import java.util.Arrays;

/**
 * The nodes that could have a trait.
 *
 * @param sizes their number in each community
 * @param label what they are called; empty if they are all nodes
 */
record Peers(int[] kinds, long[] sizes, long total, String label) {

    Peers(int[] kinds, long[] sizes, String label) {
        this(kinds, sizes, Arrays.stream(sizes).sum(), label);
    }

    static Peers of(int[] kinds, Census census) {
        boolean some = census.speaksOfLabels()
                && kinds.length < census.schema().kinds().size();
        return new Peers(kinds, census.of(kinds), some ? census.schema().name(kinds) : "");
    }
}
