package bcsbm.procedure;

import bcsbm.gds.Features;
import bcsbm.graph.Graph;
import bcsbm.graph.GraphBuilder;
import bcsbm.graph.NodeFeatures;
import bcsbm.store.Caller;
import bcsbm.store.NodeSet;
import bcsbm.store.NodeWriter;
import bcsbm.store.NodeWriter.Column;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.NotThreadSafe;
import org.neo4j.procedure.Procedure;

/** The procedures for degree, clustering, betweenness and their sum. */
public final class FeatureProcedures extends Procedures {
    private static final List<String> PROPERTIES =
            List.of("bcsbmDegree", "bcsbmClustering", "bcsbmBetweenness", "bcsbmImportance");
    private static final String KEYS =
            " Keys: nodeLabels (all), relationshipTypes (all), samplingSize (by a work budget), randomSeed,"
                    + " concurrency, jobId";

    /** A node's place in the graph. */
    public record FeatureRow(
            Node node, long nodeId, long degree, double clustering, double betweenness, double importance) {}

    /** What {@code features.write} did. */
    public record FeatureSummary(
            long nodeCount,
            long relationshipCount,
            long betweennessSources,
            List<String> warnings,
            long nodePropertiesWritten,
            long preProcessingMillis,
            long computeMillis,
            long writeMillis,
            Map<String, @Nullable Object> configuration) {}

    private record Run(
            NodeSet nodes, int linkCount, Features.Result result, long preProcessingMillis, long computeMillis) {}

    @NotThreadSafe
    @Procedure(name = "bcsbm.features", mode = Mode.READ)
    @Description("Returns each node's degree, clustering coefficient, betweenness and their sum." + KEYS + ".")
    public Stream<FeatureRow> features(@Name(value = "config", defaultValue = "{}") Map<String, Object> map) {
        GraphConfig config = GraphConfig.parse(new ConfigMap(map, GraphConfig.KEYS));
        try (Job job = start("bcsbm.features", config.job())) {
            Run run = run(job, config, false);
            job.logWarningCount("bcsbm.features.write");
            Caller caller = job.caller();
            NodeSet nodes = run.nodes();
            NodeFeatures features = run.result().features();
            return IntStream.range(0, nodes.size())
                    .filter(node -> caller.exists(nodes.id(node)))
                    .mapToObj(node -> new FeatureRow(
                            caller.node(nodes.id(node)),
                            nodes.id(node),
                            (long) features.degree()[node],
                            features.clustering()[node],
                            features.betweenness()[node],
                            features.importance(node)));
        }
    }

    @NotThreadSafe
    @Procedure(name = "bcsbm.features.write", mode = Mode.WRITE)
    @Description("Writes bcsbmDegree, bcsbmClustering, bcsbmBetweenness and bcsbmImportance to the nodes." + KEYS
            + ", batchSize.")
    public Stream<FeatureSummary> write(@Name(value = "config", defaultValue = "{}") Map<String, Object> map) {
        GraphConfig config = GraphConfig.parse(new ConfigMap(map, GraphConfig.KEYS));
        try (Job job = start("bcsbm.features.write", config.job())) {
            Run run = run(job, config, true);
            long written;
            try (NodeWriter writer =
                    new NodeWriter(job.caller(), run.nodes(), PROPERTIES, config.batchSize(), job.workers())) {
                written = writer.write(columns(run.result().features()), job::warn) * PROPERTIES.size();
            }
            Map<String, @Nullable Object> configuration = new TreeMap<>();
            config.addTo(configuration, run.result().sources());
            return Stream.of(new FeatureSummary(
                    run.nodes().size(),
                    run.linkCount(),
                    run.result().sources(),
                    job.warnings(),
                    written,
                    run.preProcessingMillis(),
                    run.computeMillis(),
                    job.lap(),
                    configuration));
        }
    }

    private static List<Column> columns(NodeFeatures features) {
        return List.of(
                new Column(PROPERTIES.get(0), node -> (long) features.degree()[node]),
                new Column(PROPERTIES.get(1), node -> features.clustering()[node]),
                new Column(PROPERTIES.get(2), node -> features.betweenness()[node]),
                new Column(PROPERTIES.get(3), features::importance));
    }

    private static Run run(Job job, GraphConfig config, boolean writes) {
        Features.requireGds();
        Source source = Source.open(job, config.selection(), 0);
        if (writes) {
            NodeWriter.check(job.caller(), source.nodes(), PROPERTIES, config.batchSize());
        }
        int n = source.nodes().size();
        int threads = job.workers().concurrency();
        long writing = writes
                ? NodeWriter.peakBytes(
                        n, source.properties().storedBytes(), PROPERTIES.size(), List.of(), config.batchSize(), threads)
                : 0;
        source.reserve(
                job,
                links -> peakBytes(config, n, links, threads, writing),
                "Lower concurrency, " + (writes ? "set a small batchSize, " : "")
                        + "select fewer nodes or relationships");
        Graph graph = source.links().read(job::warn);
        long preProcessingMillis = job.lap();
        int sources = config.sources(graph, Features.Budget.PRECISE);
        Features.Result result = Features.compute(graph, sources, config.randomSeed(), job.workers(), job::warn);
        return new Run(source.nodes(), graph.linkCount(), result, preProcessingMillis, job.lap());
    }

    private static long peakBytes(GraphConfig config, long n, long links, int threads, long writing) {
        boolean weighted = config.selection().weightProperty() != null;
        boolean directed = config.selection().orientation().directed();
        long reading = GraphBuilder.peakBytes(n, links, weighted);
        long counting = GraphBuilder.graphBytes(n, links, weighted) + Features.peakBytes(n, links, directed, threads);
        return Source.FIXED_BYTES
                + NodeSet.BYTES_PER_NODE * n
                + Math.max(reading, Math.max(counting, 24 * n + writing));
    }
}
