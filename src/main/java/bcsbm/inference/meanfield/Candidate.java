package bcsbm.inference.meanfield;

import bcsbm.compute.Table;
import bcsbm.partition.Partition;

/**
 * A refined partition.
 *
 * @param partition each node's likeliest community
 * @param score the higher the better, among candidates of one count
 * @param linkSupport the share of nodes whose links alone name their community
 * @param links c×c by rows: the expected link weight from each community to each
 * @param attributes a row per attribute: the expected nodes of each community that have it, with the prior added
 */
public record Candidate(
        Table probabilities,
        Partition partition,
        double score,
        double linkSupport,
        double[] links,
        double[] attributes) {
    /** The one with the higher score; this one on a tie. */
    public Candidate orBetter(Candidate other) {
        return other.score > score ? other : this;
    }
}
