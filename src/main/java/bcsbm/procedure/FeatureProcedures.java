package bcsbm.procedure;

import bcsbm.config.ConfigMap;
import bcsbm.config.GraphConfig;
import bcsbm.graph.NodeFeatures;
import bcsbm.pipeline.FeaturePipeline;
import bcsbm.pipeline.Job;
import bcsbm.store.Caller;
import bcsbm.store.NodeSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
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
    private static final String KEYS =
            " Keys: graphName (a graph of GDS, in place of the database), nodeLabels (all), nodeFilter, nodes, relationshipTypes (all),"
                    + " relationshipFilter, samplingSize (by a work budget), randomSeed," + " concurrency, jobId";

    /** A node's place in the graph. */
    public record FeatureRow(
            @Nullable Node node,
            long nodeId,
            long degree,
            double clustering,
            double betweenness,
            double importance,
            List<String> warnings) {}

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
            Map<String, @Nullable Object> configuration,
            List<String> notes) {}

    @NotThreadSafe
    @Procedure(name = "bcsbm.features", mode = Mode.READ)
    @Description("Returns each node's degree, clustering coefficient, betweenness and their sum." + KEYS + ".")
    public Stream<FeatureRow> features(@Name(value = "config", defaultValue = "{}") Map<String, Object> map) {
        GraphConfig config = GraphConfig.parse(new ConfigMap(map, GraphConfig.KEYS));
        try (Job job = start("bcsbm.features", config.job())) {
            FeaturePipeline.Run run = FeaturePipeline.run(job, config, false);
            Supplier<List<String>> warnings = onFirstRow(job.warnings());
            Caller caller = job.caller();
            NodeSet nodes = run.nodes();
            NodeFeatures features = run.result().features();
            return withRows(nodes, run.presence())
                    .mapToObj(node -> new FeatureRow(
                            node(caller, run.presence(), nodes.id(node)),
                            nodes.id(node),
                            (long) features.degree()[node],
                            features.clustering()[node],
                            features.betweenness()[node],
                            features.importance(node),
                            warnings.get()));
        }
    }

    @NotThreadSafe
    @Procedure(name = "bcsbm.features.write", mode = Mode.WRITE)
    @Description("Writes bcsbmDegree, bcsbmClustering, bcsbmBetweenness and bcsbmImportance to the nodes." + KEYS
            + ", batchSize.")
    public Stream<FeatureSummary> write(@Name(value = "config", defaultValue = "{}") Map<String, Object> map) {
        GraphConfig config = GraphConfig.parse(new ConfigMap(map, GraphConfig.KEYS));
        try (Job job = start("bcsbm.features.write", config.job())) {
            FeaturePipeline.Run run = FeaturePipeline.run(job, config, true);

            Map<String, @Nullable Object> configuration = new TreeMap<>();
            run.config().addTo(configuration, run.result().sources());
            return Stream.of(new FeatureSummary(
                    run.nodes().size(),
                    run.linkCount(),
                    run.result().sources(),
                    job.warnings(),
                    run.propertyCount(),
                    run.preProcessingMillis(),
                    run.computeMillis(),
                    job.lap(),
                    configuration,
                    job.report().notes()));
        }
    }
}
