package bcsbm.pipeline;

import bcsbm.attribute.AttributePlan;
import bcsbm.config.FitConfig;
import bcsbm.config.OutputConfig;
import bcsbm.diagnostics.Stability;
import bcsbm.gds.Features;
import bcsbm.graph.GraphBuilder;
import bcsbm.graph.SparseMatrix;
import bcsbm.graph.TypedLinks;
import bcsbm.inference.FitMemory;
import bcsbm.inference.FitSettings;
import bcsbm.inference.MethodSettings;
import bcsbm.inference.multilevel.SearchMemory;
import bcsbm.io.ResultSink;
import bcsbm.model.cohesive.CohesiveFit;
import bcsbm.partition.Hierarchy;
import bcsbm.pipeline.heap.HeapGuard;
import bcsbm.pipeline.heap.Shape;
import bcsbm.store.NodeSet;
import bcsbm.store.Selection;
import bcsbm.store.model.ModelWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * The heap that a fit takes at its peak: the most of any phase, with what earlier phases leave behind.
 *
 * @param sourceBytes what the source holds throughout
 * @param shapes by the number of links
 * @param sink null if the fit writes nothing
 */
record MemoryEstimate(
        FitConfig config,
        long nodeCount,
        long sourceBytes,
        AttributePlan.Size attributes,
        LongFunction<Shape> shapes,
        @Nullable ResultSink sink,
        int concurrency) {
    /** A node's degree, clustering and betweenness. */
    static final long FEATURE_BYTES = 24;

    /** An attribute's name and weight. */
    private static final int BYTES_PER_ATTRIBUTE = 72;

    /** What a cohesive fit holds for each community that it reports or describes. */
    static final int BYTES_PER_COMMUNITY = 1000;

    /** And for one that is only in its hierarchy. */
    private static final int BYTES_PER_PARENT = 24;

    /** Before a cohesive fit, its communities are taken to have this many nodes each. */
    private static final int USUAL_SIZE = 30;

    /** Once the links are read. */
    MemoryEstimate of(Shape shape) {
        return new MemoryEstimate(config, nodeCount, sourceBytes, attributes, links -> shape, sink, concurrency);
    }

    /** Once the kind of memberships is settled. */
    MemoryEstimate of(FitConfig settled) {
        return new MemoryEstimate(settled, nodeCount, sourceBytes, attributes, shapes, sink, concurrency);
    }

    long mostBytes(long links) {
        return bytes(links, attributes.mostAttributes(), config.settings());
    }

    /** If the search goes on to so many communities. */
    long bytesWith(long links, int count) {
        return bytes(links, attributes.mostAttributes(), config.settings().withMaxCommunityCount(count));
    }

    /** If few attributes turn up beyond the sample, and a search for the community count ends at once. */
    long leastBytes(long links) {
        int fewest = Math.min(2, config.settings().maxCommunityCount());
        return bytes(links, attributes.fewestAttributes(), config.settings().withMaxCommunityCount(fewest));
    }

    /** Refuses tables that no array can hold. */
    void checkLimits() {
        if (config.settings() instanceof FitSettings settings) {
            long most =
                    SparseMatrix.MAX_ENTRIES / FitMemory.tableWidth(size(0, attributes.fewestAttributes()), settings);
            String narrower = "Lower " + countKey() + ", or ";
            HeapGuard.requireAtMost(nodeCount, most, "nodes", narrower + "narrow nodeLabels");
            Shape shape = shapes.apply(0);
            long count = settings.mostCommunities(nodeCount);
            HeapGuard.requireAtMost(
                    shape.messageCount(), most, "links of nodes that have few", narrower + "narrow nodeLabels");
            HeapGuard.requireAtMost(shape.layerCount(), most / count, "layers", narrower + "pass schema: 'ignore'");
            HeapGuard.requireAtMost(
                    attributes.fewestAttributes(), most, "attributes", narrower + "name fewer attributes");
        } else {
            HeapGuard.requireAtMost(nodeCount, SearchMemory.MOST_NODES, "nodes", "Narrow nodeLabels");
        }
        HeapGuard.requireAtMost(
                config.settings() instanceof FitSettings ? attributes.entries() : cohesiveEntries(),
                SparseMatrix.MAX_ENTRIES,
                "pairs of a node and an attribute",
                "Name fewer attributes, or narrow nodeLabels");
    }

    String advice() {
        return (config.settings() instanceof FitSettings
                        ? "Lower " + countKey() + " or concurrency, "
                        : "Lower concurrency, ")
                + advice(sink) + "select fewer nodes, relationships or attributes";
    }

    static String advice(@Nullable ResultSink sink) {
        return sink == null ? "" : sink.advice() + ", ";
    }

    private String countKey() {
        return config.settings().communityCount() == FitSettings.AUTO ? "maxCommunityCount" : "communityCount";
    }

    /** The peak of a call that reads links and counts features, and takes {@code others} in its other phases. */
    static long ofFeatures(Selection selection, long n, long links, int concurrency, long others) {
        boolean weighted = selection.weighting().weighted();
        long reading = GraphBuilder.peakBytes(n, links, weighted);
        long counting = GraphBuilder.graphBytes(n, links, weighted)
                + Features.peakBytes(n, links, selection.orientation().directed(), concurrency);
        return Endpoints.FIXED_BYTES + NodeSet.BYTES_PER_NODE * n + Math.max(Math.max(reading, counting), others);
    }

    /** What the rest of a cohesive fit takes, once its communities are known. */
    long bytesOnceFound(long links, Hierarchy hierarchy) {
        long attributeCount = attributes.mostAttributes();
        return held(links, attributeCount) + cohesiveResult(links, attributeCount, hierarchy.communityCounts());
    }

    /** What stays on the heap while a result is described or judged. A {@code dense} one has a share of each node in each community. */
    long bytesBeside(long links, Hierarchy hierarchy, boolean dense) {
        return bytesOnceFound(links, hierarchy)
                + (dense ? 8L * hierarchy.communityCount(0) * (nodeCount + 3 * attributes.mostAttributes()) : 0);
    }

    private long bytes(long links, long attributeCount, MethodSettings settings) {
        Selection selection = config.graph().selection();
        long n = nodeCount;
        Shape shape = shapes.apply(links);
        boolean weighted = selection.weighting().weighted();
        long graph = graphBytes(links);
        long building = GraphBuilder.peakBytes(n, links, weighted)
                + (shape.layerCount() > 0 || weighted ? TypedLinks.peakBytes(links) : 0)
                + layerBytes(links);
        if (!(settings instanceof FitSettings block)) {
            long reading = Math.max(attributes.readingBytes(), building);
            long fitting = SearchMemory.peakBytes(n, links, cohesiveEntries(), attributeCount, concurrency)
                    // Seeds add a network of the nodes.
                    + (config.seedProperty() == null ? 0 : 16 * links)
                    + furtherBytes(links, 0);
            long[] counts = {
                settings.communityCount() == FitSettings.AUTO ? 1 + n / USUAL_SIZE : settings.communityCount()
            };
            return held(links, attributeCount)
                    + Math.max(reading - graph, Math.max(fitting, cohesiveResult(links, attributeCount, counts)));
        }
        long c = block.mostCommunities(n);
        long fitting = FEATURE_BYTES * n
                + FitMemory.peakBytes(size(links, attributeCount), block, concurrency)
                + furtherBytes(links, c * (n + attributeCount));
        long model = ModelWriter.peakBytes(
                attributeCount,
                2 * c,
                c * (attributeCount + (1L + shape.layerCount()) * c),
                Math.min(c * c * 3 / 2, 2 * links));
        long result = 8 * c * (n + attributeCount + (5 + 8L * shape.layerCount()) * c)
                + writeBytes(c, c + endValues(links), model);
        long others = Math.max(Math.max(attributes.readingBytes(), building), graph + Math.max(fitting, result));
        return sourceBytes
                + matrixBytes(attributeCount)
                + skippedBytes(links)
                + ofFeatures(selection, n, links, Math.min(concurrency, sources(links)), others);
    }

    /** Betweenness takes a thread for each. Repeats may leave half of the relationships, and so afford more. */
    private int sources(long links) {
        int given = config.graph().samplingSize();
        return given > 0 ? given : Features.Budget.ROUGH.sources(nodeCount, links / 2);
    }

    private long matrixBytes(long attributeCount) {
        return 4 * (2 * nodeCount + attributes.entries()) + BYTES_PER_ATTRIBUTE * attributeCount;
    }

    private long graphBytes(long links) {
        return GraphBuilder.graphBytes(
                        nodeCount, links, config.graph().selection().weighting().weighted())
                + layerBytes(links);
    }

    private long layerBytes(long links) {
        Shape shape = shapes.apply(links);
        return shape.layerCount() == 0
                ? 4 * nodeCount
                : GraphBuilder.graphBytes(
                        shape.rowCount(),
                        links,
                        config.graph().selection().weighting().weighted());
    }

    /** The floats that a stored model keeps of a node's links in each layer. */
    private long endValues(long links) {
        return (2 * shapes.apply(links).rowCount() + nodeCount - 1) / nodeCount;
    }

    /** The nodes, their links and their attributes. */
    private long held(long links, long attributeCount) {
        return Endpoints.FIXED_BYTES
                + sourceBytes
                + NodeSet.BYTES_PER_NODE * nodeCount
                + graphBytes(links)
                + matrixBytes(attributeCount)
                + skippedBytes(links);
    }

    /** A further fit has a copy of the graph, and runs beside the answer with its tables of so many cells. */
    private long furtherBytes(long links, long cells) {
        return config.output().stabilityRuns() == 0
                ? 0
                : graphBytes(links)
                        + matrixBytes(0)
                        + (long) Double.BYTES * cells
                        + Stability.BYTES_PER_NODE * nodeCount;
    }

    /** To skip nodes, or context without links, the graph is copied without them. */
    private long skippedBytes(long links) {
        return config.skipUnplaced()
                        || !config.graph().selection().contextLabels().isEmpty()
                ? graphBytes(links) + matrixBytes(0)
                : 0;
    }

    /** A cohesive fit also counts each node's total of each property. */
    private long cohesiveEntries() {
        return attributes.entries()
                + Math.min(attributes.entries(), nodeCount * config.attributes().size());
    }

    /** {@code counts} has the communities of each level. */
    private long cohesiveResult(long links, long attributeCount, long[] counts) {
        long communities = Arrays.stream(counts).sum();
        long pairs = Arrays.stream(counts)
                .map(c -> Math.min(
                        links, c <= CohesiveFit.DENSE_LIMIT ? c * (c + 1) / 2 : c * (1 + CohesiveFit.PARTNERS)))
                .sum();
        long cells = Math.min(attributes.entries(), attributeCount * counts[0])
                + counts[0]
                        * (config.attributes().size()
                                + shapes.apply(links).kindCount()
                                + 3L * shapes.apply(links).layerCount());
        // Each end of each layer has its own partners of each community.
        long ends = 2L * shapes.apply(links).layerCount();
        cells += ends * communities + Math.min(ends * pairs, 2 * links * counts.length);
        long shares = Math.min(counts[0], 2 + 2 * links / nodeCount);
        long kept = Math.min(shares, config.output().keptShares());
        long model = ModelWriter.peakBytes(attributeCount, communities, cells, pairs);
        return 8 * nodeCount
                + 16 * attributes.entries()
                + BYTES_PER_COMMUNITY * (config.output().modelName() == null ? counts[0] : communities)
                + BYTES_PER_PARENT * communities
                + writeBytes(
                        config.output().membershipTopK() == OutputConfig.DENSE ? counts[0] : shares,
                        2 * kept + endValues(links),
                        model);
    }

    /**
     * @param shares the most that a membership has
     * @param recorded the floats that a stored model keeps of a membership
     */
    private long writeBytes(long shares, long recorded, long model) {
        if (sink == null) {
            return 0;
        }
        OutputConfig output = config.output();
        List<Long> lists = new ArrayList<>();
        if (output.membershipProperty() != null) {
            long kept = Math.min(shares, output.membershipTopK());
            lists.addAll(output.membershipTopK() == OutputConfig.DENSE ? List.of(shares) : List.of(kept, kept));
        }
        if (output.hierarchyProperty() != null) {
            lists.add(1 + Math.round(Math.log((double) nodeCount)));
        }
        if (output.modelName() != null) {
            lists.add(recorded + 3);
        }
        return (output.modelName() == null ? 0 : model)
                + sink.peakBytes(output.stabilityProperty() == null ? 1 : 2, lists, concurrency);
    }

    private FitMemory.Size size(long links, long attributeCount) {
        boolean directed = config.graph().selection().orientation().directed();
        Shape shape = shapes.apply(links);
        return new FitMemory.Size(
                nodeCount,
                links,
                attributeCount,
                attributes.entries(),
                directed,
                shape.layerCount(),
                shape.rowCount(),
                shape.messageCount());
    }
}
