package bcsbm.inference;

import bcsbm.compute.Table;

/**
 * A refined partition.
 *
 * @param partition each node's likeliest community
 * @param score the higher the better, among candidates of one count
 * @param linkSupport the share of nodes whose links alone name their community
 * @param links its {@link Tally#links}
 * @param attributes its {@link Tally#attributes}, with the prior added
 */
record Candidate(
        Table probabilities,
        Partition partition,
        double score,
        double linkSupport,
        double[] links,
        double[] attributes) {
    /** The one with the higher score; this one on a tie. */
    Candidate orBetter(Candidate other) {
        return other.score > score ? other : this;
    }
}
