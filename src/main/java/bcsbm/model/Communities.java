package bcsbm.model;

import bcsbm.graph.SparseVector;
import bcsbm.partition.Hierarchy;
import java.util.Arrays;
import java.util.function.BiFunction;

/**
 * What a lasting model knows of its communities, apart from single attributes and nodes. Communities are those of the
 * finest level, and addressed by position. The arrays are shared, so not to be written.
 */
public interface Communities {
    Hierarchy hierarchy();

    /** The number of nodes in each community. */
    long[] sizes();

    boolean directed();

    /** The distinct links of the fitted graph. */
    long linkCount();

    /** What the user's link weights were divided by. */
    double weightUnit();

    /** The share of links that a common neighbour explains better than the communities do. */
    double closure();

    Placer placer();

    /** Gives the scorer of a node's links on one side. */
    BiFunction<FittedNode, Side, LinkScorer> scorers();

    /** The id of each community, ascending. */
    default long[] ids() {
        return hierarchy().finestIds();
    }

    default int count() {
        return ids().length;
    }

    default long nodeCount() {
        return Arrays.stream(sizes()).sum();
    }

    /** The id of the community with the largest membership. */
    default long idOf(SparseVector membership) {
        return ids()[membership.argmax()];
    }
}
