package bcsbm.procedure;

import bcsbm.attribute.AttributePlan;
import bcsbm.gds.Features;
import bcsbm.graph.GraphBuilder;
import bcsbm.graph.SparseMatrix;
import bcsbm.inference.FitMemory;
import bcsbm.inference.FitSettings;
import bcsbm.store.NodeSet;
import bcsbm.store.NodeWriter;
import bcsbm.store.Selection;
import bcsbm.store.model.ModelWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;

/**
 * The heap that a fit takes at its peak: the most of any phase, with what earlier phases leave behind.
 *
 * @param storedBytes what a node's properties take in the store, which matters only if the fit writes
 */
record FitNeed(
        FitConfig config,
        long nodeCount,
        long storedBytes,
        AttributePlan.Size attributes,
        boolean writes,
        int concurrency) {
    /** An attribute's name and weight. */
    private static final int BYTES_PER_ATTRIBUTE = 72;

    long mostBytes(long links) {
        return bytes(links, attributes.mostAttributes(), config.settings());
    }

    /** If few attributes turn up beyond the sample, and a search for the community count ends at once. */
    long leastBytes(long links) {
        FitSettings least = config.with(
                        config.attributes(), Math.min(2, config.settings().maxCommunityCount()))
                .settings();
        return bytes(links, attributes.fewestAttributes(), least);
    }

    /** Refuses tables that no array can hold. */
    void checkLimits() {
        FitSettings settings = config.settings();
        long width = FitMemory.tableWidth(size(0, attributes.fewestAttributes()), settings);
        String narrower = "Lower " + countKey() + ", or ";
        Source.requireAtMost(nodeCount, SparseMatrix.MAX_ENTRIES / width, "nodes", narrower + "narrow nodeLabels");
        Source.requireAtMost(
                attributes.fewestAttributes(),
                SparseMatrix.MAX_ENTRIES / width,
                "attributes",
                narrower + "name fewer attributes");
        Source.requireAtMost(
                attributes.entries(),
                SparseMatrix.MAX_ENTRIES,
                "pairs of a node and an attribute",
                "Name fewer attributes, or narrow nodeLabels");
    }

    String advice() {
        String write = !writes
                ? ""
                : config.graph().batchSize() == NodeWriter.UNBATCHED ? "set batchSize, " : "lower batchSize, ";
        return "Lower " + countKey() + " or concurrency, " + write + "select fewer nodes, relationships or attributes";
    }

    private String countKey() {
        return config.settings().communityCount() == FitSettings.AUTO ? "maxCommunityCount" : "communityCount";
    }

    private long bytes(long links, long attributeCount, FitSettings settings) {
        Selection selection = config.graph().selection();
        boolean weighted = selection.weightProperty() != null;
        long n = nodeCount;
        long c = settings.communityCount() == FitSettings.AUTO
                ? Math.min(settings.maxCommunityCount(), n)
                : settings.communityCount();
        long matrix = 4 * (n + attributes.entries()) + BYTES_PER_ATTRIBUTE * attributeCount;
        long graph = GraphBuilder.graphBytes(n, links, weighted);
        long features = 24 * n;
        long result = 8 * c * (n + attributeCount + 5 * c);
        long peak = LongStream.of(
                        attributes.readingBytes(),
                        GraphBuilder.peakBytes(n, links, weighted),
                        graph
                                + Features.peakBytes(
                                        n, links, selection.orientation().directed(), concurrency),
                        graph + features + FitMemory.peakBytes(size(links, attributeCount), settings, concurrency),
                        graph + result + (writes ? writeBytes(c, attributeCount, links) : 0))
                .max()
                .orElseThrow();
        return Source.FIXED_BYTES + NodeSet.BYTES_PER_NODE * n + matrix + peak;
    }

    private long writeBytes(long communities, long attributeCount, long links) {
        List<Long> lists = new ArrayList<>();
        if (config.membershipProperty() != null) {
            lists.add(communities);
        }
        long model = 0;
        if (config.modelName() != null) {
            lists.add(communities + 3);
            model = ModelWriter.peakBytes(attributeCount, communities, links);
        }
        return model
                + NodeWriter.peakBytes(
                        nodeCount, storedBytes, 1, lists, config.graph().batchSize(), concurrency);
    }

    private FitMemory.Size size(long links, long attributeCount) {
        boolean directed = config.graph().selection().orientation().directed();
        return new FitMemory.Size(nodeCount, links, attributeCount, attributes.entries(), directed);
    }
}
