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
    /**
     * What every kind of model knows alike.
     *
     * @param sizes the number of nodes in each community, without context
     * @param linkCount the distinct links of the fitted graph, with all types as one
     * @param weightUnit what the user's link weights were divided by
     * @param paths for each end of each layer, as the schema numbers them: how far short paths explain its links
     */
    record Outline(
            Hierarchy hierarchy,
            long[] sizes,
            Census census,
            boolean directed,
            long linkCount,
            double weightUnit,
            List<LinkScorer.Paths> paths) {}

    Outline outline();

    /** Whether a node is placed by its links in each layer, or by those of all types as one. */
    boolean placesByLayer();

    Placer placer();

    /** What the communities alone expect of links at one end of a layer. */
    LinkScorer.Rates linkRates(int end);

    default Hierarchy hierarchy() {
        return outline().hierarchy();
    }

    default long[] sizes() {
        return outline().sizes();
    }

    default Census census() {
        return outline().census();
    }

    default boolean directed() {
        return outline().directed();
    }

    default long linkCount() {
        return outline().linkCount();
    }

    default double weightUnit() {
        return outline().weightUnit();
    }

    default List<LinkScorer.Paths> paths() {
        return outline().paths();
    }

    /** The id of each community, ascending. */
    default long[] ids() {
        return hierarchy().ids(0);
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
