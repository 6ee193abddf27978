package bcsbm.pipeline;

import bcsbm.attribute.AttributeEncoding;
import bcsbm.attribute.Origin;
import bcsbm.compute.Monitor;
import bcsbm.config.FitConfig;
import bcsbm.graph.AttributeMatrix;
import bcsbm.graph.AttributedGraph;
import bcsbm.model.AttributeStats;
import bcsbm.model.Placer;
import bcsbm.store.NodeSet;
import bcsbm.store.Selection;
import bcsbm.store.Weighting;
import bcsbm.store.model.StoredModel;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A graph with the community of each node. A stored model holds neither links nor single nodes' attributes, so its graph is read
 * again, as it is now.
 *
 * @param communities {@link #NONE} for a node that has none
 * @param standings each node's {@link bcsbm.model.FittedNode#standing}; 0 if it was not fitted
 * @param heldBytes the heap that the graph and its result take
 */
record PlacedGraph(
        NodeSet nodes,
        AttributedGraph graph,
        AttributeEncoding encoding,
        int[] communities,
        double[] standings,
        long heldBytes) {

    /** The keys of a stored fit that say, beside its selection, how it has read its graph. */
    private static final List<String> READING_KEYS =
            List.of("method", "attributeWeight", "randomSeed", "weightScale", "nodes");

    private static final int NONE = -1;

    static PlacedGraph of(FitRun run, Monitor monitor) {
        return new PlacedGraph(
                run.nodes(),
                heeded(run.graph(), run.config()),
                run.encoding(),
                run.detection().partition().labels(),
                IntStream.range(0, run.nodes().size())
                        .mapToDouble(node -> {
                            monitor.checkCancelled();
                            return run.node(node).standing();
                        })
                        .toArray(),
                run.heldBytes());
    }

    /** The links alone, where only the fitted nodes have a community. */
    static PlacedGraph ofLinks(Job job, StoredModel model) {
        return read(job, model, reading(model, false));
    }

    /** With the attributes at the weights that the model gave them, and with new nodes where it places them. */
    static PlacedGraph whole(Job job, StoredModel model, List<AttributeStats> fitted) {
        FitConfig config = reading(model, true);
        PlacedGraph read = read(job, model, config);
        Placer placer = model.communities().placer();
        Arrays.setAll(
                read.communities,
                node -> read.communities[node] == NONE
                        ? placer.place(model.evidence(read.nodes.id(node))).argmax()
                        : read.communities[node]);
        AttributeMatrix matrix = read.graph.attributes();
        // The two lists differ only if the graph has changed.
        List<String> then = model.header().reader().propertyNames();
        List<String> now = read.encoding.propertyNames();
        Map<Integer, Double> weights = fitted.stream()
                .collect(Collectors.toMap(AttributeStats::property, AttributeStats::weight, (first, same) -> first));
        double[] factors = IntStream.range(0, now.size())
                .mapToDouble(
                        p -> weights.getOrDefault(now.equals(then) ? p : then.indexOf(now.get(p)), matrix.weight(p))
                                / matrix.weight(p))
                .toArray();
        return new PlacedGraph(
                read.nodes,
                heeded(read.graph.with(matrix.scaled(factors)), config),
                read.encoding,
                read.communities,
                read.standings,
                read.heldBytes);
    }

    /** The configuration of a fit that reads what a model did, and needs next to no heap for its communities. */
    static FitConfig reading(StoredModel model, boolean withAttributes) {
        Map<String, @Nullable Object> fitted = model.configuration();
        Map<String, Object> keys = new HashMap<>(Map.of("communityCount", 1));
        Stream.concat(READING_KEYS.stream(), withAttributes ? Stream.of("attributes", "skipUnplaced") : Stream.empty())
                .forEach(key -> keys.put(key, fitted.get(key)));
        FitConfig config = FitConfig.parse(keys);
        Selection selection = model.header().selection();
        Weighting weighting = selection
                .weighting()
                .with(config.graph().selection().weighting().scale());
        return config.with(selection.with(weighting), config.attributes(), 1);
    }

    private static PlacedGraph read(Job job, StoredModel model, FitConfig config) {
        FitPlan plan = job.quietly(() -> FitPlan.of(job, config));
        ReadGraph read = job.quietly(() -> ReadGraph.of(job, plan, null));
        NodeSet nodes = read.nodes();
        int[] communities = new int[nodes.size()];
        double[] standings = new double[communities.length];
        Arrays.fill(communities, NONE);
        job.phase("reading the model");
        plan.source()
                .stored()
                .orElseThrow()
                .of(nodes)
                .read(List.of(Origin.own(model.header().nodeProperty())), (node, property, record) -> model.fitted(
                                nodes.id(node), record)
                        .ifPresent(fitted -> {
                            communities[node] = fitted.community();
                            standings[node] = fitted.standing();
                        }));
        long held = read.need()
                .bytesBeside(
                        read.graph().layers().linkCount(), model.communities().hierarchy(), false);
        return new PlacedGraph(nodes, read.graph(), read.encoding(), communities, standings, held);
    }

    private static AttributedGraph heeded(AttributedGraph graph, FitConfig config) {
        return config.settings().attributeWeight() > 0 ? graph : graph.with(AttributeMatrix.none(graph.nodeCount()));
    }
}
