package bcsbm.procedure;

import static bcsbm.Wording.bytes;

import bcsbm.compute.Workers;
import bcsbm.model.Fit;
import bcsbm.store.Caller;
import bcsbm.store.NodeSet;
import bcsbm.store.NodeWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.neo4j.graphdb.Node;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.NotThreadSafe;
import org.neo4j.procedure.Procedure;

/** The procedures that fit the model to a graph, or size such a fit. */
public final class FitProcedures extends Procedures {
    private static final String KEYS = " Keys: nodeLabels (all), relationshipTypes (all), attributes (none),"
            + " communityCount ('auto'), maxCommunityCount, method ('anchored'), seedProperty,"
            + " relationshipWeightProperty, orientation ('UNDIRECTED'), attributeWeight, anchor, linkStart, restarts,"
            + " maxIterations, tolerance, randomSeed, samplingSize, concurrency, jobId.";

    /** A node's community. */
    public record MembershipRow(Node node, long nodeId, long communityId, List<Double> membership) {}

    /** The heap that a fit would take. */
    public record EstimateRow(
            long nodeCount, long relationshipCount, String requiredMemory, long bytesMin, long bytesMax) {}

    @NotThreadSafe
    @Procedure(name = "bcsbm.fit", mode = Mode.WRITE)
    @Description(
            "Finds communities from links and node attributes, and writes them to the nodes." + KEYS
                    + " For writing: writeProperty ('bcsbmCommunity'), membershipProperty ('bcsbmMembership'), batchSize, modelName.")
    public Stream<FitSummary> fit(@Name(value = "config", defaultValue = "{}") Map<String, Object> map) {
        FitConfig config = FitConfig.parse(map);
        try (Job job = start("bcsbm.fit", config.graph().job())) {
            FitRun run = FitRun.of(job, config, true);
            List<NodeWriter.Column> columns = new ArrayList<>();
            columns.add(new NodeWriter.Column(config.writeProperty(), run.fit()::communityId));
            if (config.membershipProperty() != null) {
                columns.add(new NodeWriter.Column(
                        config.membershipProperty(), run.fit().memberships()::vector));
            }
            if (config.modelName() != null) {
                long nodes = FittedModel.of(job, run).store(job, config.modelName(), columns);
                return Stream.of(FitSummary.of(run, job.warnings(), nodes * columns.size(), job.lap()));
            }
            try (NodeWriter writer = new NodeWriter(
                    job.caller(), run.nodes(), config.written(), config.graph().batchSize(), job.workers())) {
                long written =
                        writer.write(columns, job::warn) * config.written().size();
                return Stream.of(FitSummary.of(run, job.warnings(), written, job.lap()));
            }
        }
    }

    @NotThreadSafe
    @Procedure(name = "bcsbm.stats", mode = Mode.READ)
    @Description("Finds communities as bcsbm.fit does and returns its summary, writing nothing." + KEYS)
    public Stream<FitSummary> stats(@Name(value = "config", defaultValue = "{}") Map<String, Object> map) {
        FitConfig config = FitConfig.parse(map);
        try (Job job = start("bcsbm.stats", config.graph().job())) {
            FitRun run = FitRun.of(job, config, false);
            if (config.modelName() != null) {
                job.warn("modelName was ignored: only bcsbm.fit stores a model.");
            }
            return Stream.of(FitSummary.of(run, job.warnings(), 0, 0));
        }
    }

    @NotThreadSafe
    @Procedure(name = "bcsbm.stream", mode = Mode.READ)
    @Description("Finds communities as bcsbm.fit does and returns a row per node, writing nothing." + KEYS)
    public Stream<MembershipRow> stream(@Name(value = "config", defaultValue = "{}") Map<String, Object> map) {
        FitConfig config = FitConfig.parse(map);
        try (Job job = start("bcsbm.stream", config.graph().job())) {
            FitRun run = FitRun.of(job, config, false);
            job.logWarningCount("bcsbm.stats");
            Caller caller = job.caller();
            NodeSet nodes = run.nodes();
            Fit fit = run.fit();
            return IntStream.range(0, nodes.size())
                    .filter(node -> caller.exists(nodes.id(node)))
                    .mapToObj(node -> new MembershipRow(
                            caller.node(nodes.id(node)),
                            nodes.id(node),
                            fit.communityId(node),
                            Arrays.stream(fit.memberships().vector(node))
                                    .boxed()
                                    .toList()));
        }
    }

    @NotThreadSafe
    @Procedure(name = "bcsbm.estimate", mode = Mode.READ)
    @Description("Estimates the heap that bcsbm.fit would take with the same configuration.")
    public Stream<EstimateRow> estimate(@Name(value = "config", defaultValue = "{}") Map<String, Object> map) {
        FitConfig config = FitConfig.parse(map);
        try (Job job = start("bcsbm.estimate", config.graph().job())) {
            FitPlan plan = FitPlan.of(job, config);
            int nodeCount = plan.source().nodes().size();
            long relationships = plan.source().links().countRelationships();
            int threads = Math.min(config.graph().job().concurrency(), Workers.MAX_THREADS);
            FitNeed need = plan.need(plan.attributeSize(), true, threads);
            long most = need.mostBytes(relationships);
            long least = Math.min(most, need.leastBytes(relationships));
            String required = least == most ? bytes(most) : "[" + bytes(least) + " ... " + bytes(most) + "]";
            return Stream.of(new EstimateRow(nodeCount, relationships, required, least, most));
        }
    }
}
