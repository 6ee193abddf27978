package bcsbm.model;

import bcsbm.graph.SparseVector;
import bcsbm.partition.Census;
import bcsbm.partition.Hierarchy;
import java.util.Arrays;
import java.util.List;

/**
 * What a lasting model knows of its communities, apart from single attributes and nodes. Communities are those of the
 * finest level, and addressed by position. The arrays are shared, so not to be written.
 */
public interface Communities {
    Hierarchy hierarchy();

    /** The number of nodes in each community, without context. */
    long[] sizes();

    Census census();

    boolean directed();

    /** Whether a node is placed by its links in each layer, or by those of all types as one. */
    boolean placesByLayer();

    /** The distinct links of the fitted graph, with all types as one. */
    long linkCount();

    /** What the user's link weights were divided by. */
    double weightUnit();

    /** For each end of each layer, as the schema numbers them: how far short paths explain its links. */
    List<LinkScorer.Paths> paths();

    Placer placer();

    /** What the communities alone expect of links at one end of a layer. */
    LinkScorer.Rates linkRates(int end);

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
