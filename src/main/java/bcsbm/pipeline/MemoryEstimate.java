package bcsbm.pipeline;

import bcsbm.attribute.AttributePlan;
import bcsbm.config.FitConfig;
import bcsbm.gds.Features;
import bcsbm.graph.GraphBuilder;
import bcsbm.graph.SparseMatrix;
import bcsbm.inference.FitMemory;
import bcsbm.inference.FitSettings;
import bcsbm.io.ResultSink;
import bcsbm.store.NodeSet;
import bcsbm.store.Selection;
import bcsbm.store.model.ModelWriter;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The heap that a fit takes at its peak: the most of any phase, with what earlier phases leave behind.
 *
 * @param sink null if the fit writes nothing
 */
record MemoryEstimate(
        FitConfig config,
        long nodeCount,
        AttributePlan.Size attributes,
        @Nullable ResultSink sink,
        int concurrency) {
    /** A node's degree, clustering and betweenness. */
    static final long FEATURE_BYTES = 24;

    /** An attribute's name and weight. */
    private static final int BYTES_PER_ATTRIBUTE = 72;

    long mostBytes(long links) {
        return bytes(links, attributes.mostAttributes(), config.settings());
    }

    /** If few attributes turn up beyond the sample, and a search for the community count ends at once. */
    long leastBytes(long links) {
        int fewest = Math.min(2, config.settings().maxCommunityCount());
        return bytes(links, attributes.fewestAttributes(), config.settings().withMaxCommunityCount(fewest));
    }

    /** Refuses tables that no array can hold. */
    void checkLimits() {
        FitSettings settings = config.settings();
        long width = FitMemory.tableWidth(size(0, attributes.fewestAttributes()), settings);
        String narrower = "Lower " + countKey() + ", or ";
        HeapGuard.requireAtMost(nodeCount, SparseMatrix.MAX_ENTRIES / width, "nodes", narrower + "narrow nodeLabels");
        HeapGuard.requireAtMost(
                attributes.fewestAttributes(),
                SparseMatrix.MAX_ENTRIES / width,
                "attributes",
                narrower + "name fewer attributes");
        HeapGuard.requireAtMost(
                attributes.entries(),
                SparseMatrix.MAX_ENTRIES,
                "pairs of a node and an attribute",
                "Name fewer attributes, or narrow nodeLabels");
    }

    String advice() {
        return "Lower " + countKey() + " or concurrency, " + advice(sink)
                + "select fewer nodes, relationships or attributes";
    }

    static String advice(@Nullable ResultSink sink) {
        return sink == null ? "" : sink.advice() + ", ";
    }

    private String countKey() {
        return config.settings().communityCount() == FitSettings.AUTO ? "maxCommunityCount" : "communityCount";
    }

    /** The peak of a call that reads links and counts features, and takes {@code others} in its other phases. */
    static long ofFeatures(Selection selection, long n, long links, int concurrency, long others) {
        boolean weighted = selection.weightProperty() != null;
        long reading = GraphBuilder.peakBytes(n, links, weighted);
        long counting = GraphBuilder.graphBytes(n, links, weighted)
                + Features.peakBytes(n, links, selection.orientation().directed(), concurrency);
        return Endpoints.FIXED_BYTES + NodeSet.BYTES_PER_NODE * n + Math.max(Math.max(reading, counting), others);
    }

    private long bytes(long links, long attributeCount, FitSettings settings) {
        Selection selection = config.graph().selection();
        long n = nodeCount;
        long c = settings.mostCommunities(n);
        long matrix = 4 * (n + attributes.entries()) + BYTES_PER_ATTRIBUTE * attributeCount;
        long graph = GraphBuilder.graphBytes(n, links, selection.weightProperty() != null);
        long fitting = FEATURE_BYTES * n + FitMemory.peakBytes(size(links, attributeCount), settings, concurrency);
        long result =
                8 * c * (n + attributeCount + 5 * c) + (sink == null ? 0 : writeBytes(sink, c, attributeCount, links));
        long others = Math.max(attributes.readingBytes(), graph + Math.max(fitting, result));
        return matrix + ofFeatures(selection, n, links, concurrency, others);
    }

    private long writeBytes(ResultSink to, long communities, long attributeCount, long links) {
        List<Long> lists = new ArrayList<>();
        if (config.membershipProperty() != null) {
            lists.add(communities);
        }
        long model = 0;
        if (config.modelName() != null) {
            lists.add(communities + 3);
            model = ModelWriter.peakBytes(attributeCount, communities, links);
        }
        return model + to.peakBytes(1, lists, concurrency);
    }

    private FitMemory.Size size(long links, long attributeCount) {
        boolean directed = config.graph().selection().orientation().directed();
        return new FitMemory.Size(nodeCount, links, attributeCount, attributes.entries(), directed);
    }
}
