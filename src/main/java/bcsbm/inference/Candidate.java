package bcsbm.inference;

import bcsbm.compute.Table;

/**
 * A refined partition.
 *
 * @param partition each node's likeliest community
 * @param score the higher the better, among candidates of one count
 * @param linkSupport the share of nodes whose links alone name their community
 */
record Candidate(Table probabilities, Partition partition, double score, double linkSupport) {
    /** The one with the higher score; this one on a tie. */
    Candidate orBetter(Candidate other) {
        return other.score > score ? other : this;
    }
}
