package bcsbm.inference.em;

import bcsbm.compute.Table;
import org.jspecify.annotations.Nullable;

/**
 * A Dirichlet prior that holds each node's shares near its community probabilities. Enough evidence overcomes it.
 *
 * @param pseudoCounts what it adds to each node's counts, in links of the mean weight
 * @param toll what it first takes from each of them; see {@link Memberships#toll}
 */
public record Anchor(Table probabilities, double pseudoCounts, double toll) {
    static boolean takesToll(@Nullable Anchor anchor) {
        return anchor != null && anchor.toll > 0;
    }
}
