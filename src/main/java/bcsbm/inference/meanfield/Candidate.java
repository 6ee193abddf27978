package bcsbm.inference.meanfield;

import bcsbm.compute.Table;
import bcsbm.partition.BlockCounts;
import bcsbm.partition.Partition;
import java.util.Comparator;
import java.util.List;

/**
 * A refined partition.
 *
 * @param partition each node's likeliest community
 * @param filled the communities that some node is fairly sure of
 * @param score the higher the better, among candidates of one count; NaN, as the next is, where it has no rival
 * @param linkSupport the share of nodes whose links alone name their community
 * @param links for each layer, the expected link weight from each community to each
 * @param attributes a row per attribute: the expected nodes of each community that have it, with the prior added
 */
public record Candidate(
        Table probabilities,
        Partition partition,
        int filled,
        double score,
        double linkSupport,
        List<BlockCounts> links,
        double[] attributes) {
    /** Those with more communities filled first, and then those with the higher score. */
    public static final Comparator<Candidate> BEST_FIRST = Comparator.<Candidate>comparingInt(
                    candidate -> -candidate.filled)
            .thenComparingDouble(candidate -> -candidate.score);

    /** This one on a tie. */
    public Candidate orBetter(Candidate other) {
        return BEST_FIRST.compare(other, this) < 0 ? other : this;
    }
}
