package bcsbm.model.paths;

import java.util.Comparator;

/** A node, by whatever number the caller knows it, with a score. */
public record ScoredNode(long node, double score) {
    /** The highest score first; on a tie, the lowest number. */
    public static final Comparator<ScoredNode> BEST_FIRST =
            Comparator.<ScoredNode>comparingDouble(scored -> -scored.score()).thenComparingLong(ScoredNode::node);
}
