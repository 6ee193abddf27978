package bcsbm.model;

import bcsbm.Caption;
import bcsbm.compute.Monitor;
import bcsbm.graph.AttributedGraph;
import bcsbm.graph.SparseVector;
import bcsbm.partition.Hierarchy;
import bcsbm.partition.Partition;
import java.util.List;
import java.util.SortedMap;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** What any method has found. Communities are addressed by position. */
public interface Detection {
    /** Each node's community on level 0. */
    Partition partition();

    Hierarchy hierarchy();

    /** The nodes of each community, without context. */
    long[] sizes();

    /** A node's shares. Any thread may ask. */
    SparseVector membership(int node);

    /** How the communities link in the whole graph. */
    Blocks blocks();

    /** And in one layer. */
    Blocks blocks(int layer);

    Course course();

    /** Counts what it takes to describe the communities, or to store them. The graph has the weights that the fit used. */
    LastingModel describe(AttributedGraph graph, IntFunction<Caption> names, Monitor monitor);

    /** {@code shares} is as {@link BlockModel#linkShares}, or null where there are too many communities. */
    record Blocks(double @Nullable [] shares, Structure structure) {}

    /** How the fit went, with the meanings that {@link Fit} gives. */
    record Course(
            double logLikelihood,
            int iterations,
            boolean converged,
            List<String> warnings,
            SortedMap<Integer, Double> countSearch) {}

    default int community(int node) {
        return partition().labels()[node];
    }

    default long communityId(int node) {
        return hierarchy().ids(0)[community(node)];
    }

    /** The node's community on each level, finest first. */
    default long[] path(int node) {
        return hierarchy().path(community(node));
    }
}
