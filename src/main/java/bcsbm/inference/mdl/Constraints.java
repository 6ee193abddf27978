package bcsbm.inference.mdl;

import bcsbm.inference.Seeds;

/**
 * What a call asks of the answer.
 *
 * @param least the fewest communities, and no fewer than the seeds name
 * @param seeds nodes that stay in their communities
 * @param earlier a result from which the nodes move only at a price, or {@link Seeds#NONE}
 */
public record Constraints(int least, int most, Seeds seeds, Seeds earlier) {
    /** Whether the search chooses the number of communities. */
    public boolean countIsFree() {
        return least < most;
    }
}
