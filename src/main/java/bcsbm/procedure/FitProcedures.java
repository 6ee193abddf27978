package bcsbm.procedure;

import static bcsbm.Wording.bytes;

import bcsbm.config.FitConfig;
import bcsbm.io.Presence;
import bcsbm.pipeline.FitPipeline;
import bcsbm.pipeline.FitRun;
import bcsbm.pipeline.Job;
import bcsbm.pipeline.result.Shares;
import bcsbm.store.Caller;
import bcsbm.store.NodeSet;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.NotThreadSafe;
import org.neo4j.procedure.Procedure;

/** The procedures that fit the model to a graph, or size such a fit. */
public final class FitProcedures extends Procedures {
    private static final String KEYS =
            " Keys: graphName (a graph of GDS, in place of the database), nodeLabels (all), nodeFilter, nodes,"
                    + " relationshipTypes (all; or a map with a weight, weightProperty, filter or splitBy per type), relationshipFilter,"
                    + " attributes (none; '*' for all), contextNodeLabels, schema ('use'), aggregation ('SINGLE'),"
                    + " communityCount ('auto'), maxCommunityCount, method ('anchored', or 'cohesive' for groups that link"
                    + " inward, with limits on their size), resolution, minCommunitySize, maxCommunitySize, membershipTopK, seedProperty,"
                    + " startProperty (an earlier result, whose ids are kept), skipUnplaced (false), weightScale ('auto'),"
                    + " relationshipWeightProperty, orientation ('UNDIRECTED', or the graph's), attributeWeight, anchor, linkStart, restarts,"
                    + " maxIterations, tolerance, stabilityRuns (0), randomSeed, samplingSize, concurrency, jobId.";

    /** A node's community. */
    public record MembershipRow(
            @Nullable Node node,
            long nodeId,
            long communityId,
            List<Double> membership,
            @Nullable List<Long> membershipIds,
            List<Long> hierarchy,
            @Nullable Double stability,
            List<String> warnings) {}

    /** The heap that a fit would take. */
    public record EstimateRow(
            long nodeCount, long relationshipCount, String requiredMemory, long bytesMin, long bytesMax) {}

    @NotThreadSafe
    @Procedure(name = "bcsbm.fit", mode = Mode.WRITE)
    @Description("Finds communities from links and node attributes, and writes them to the nodes." + KEYS
            + " For writing: writeProperty ('bcsbmCommunity'), membershipProperty ('bcsbmMembership', or your writeProperty + 'Membership'),"
            + " hierarchyProperty, stabilityProperty, overwrite (false), batchSize, modelName, nameProperty.")
    public Stream<FitSummary> fit(@Name(value = "config", defaultValue = "{}") Map<String, Object> map) {
        return write("bcsbm.fit", map, false);
    }

    @NotThreadSafe
    @Procedure(name = "bcsbm.mutate", mode = Mode.READ)
    @Description(
            "Finds communities in the graph graphName of GDS as bcsbm.fit does, and adds them to that graph." + KEYS
                    + " For adding: mutateProperty (required), membershipProperty (none), hierarchyProperty, stabilityProperty.")
    public Stream<FitSummary> mutate(@Name(value = "config", defaultValue = "{}") Map<String, Object> map) {
        return write("bcsbm.mutate", map, true);
    }

    private Stream<FitSummary> write(String procedure, Map<String, Object> map, boolean mutates) {
        FitConfig config = FitConfig.parse(map);
        config.output().requireMutation(mutates);
        try (Job job = start(procedure, config.graph().job())) {
            FitPipeline.Written written = FitPipeline.write(job, config);
            return Stream.of(FitSummary.of(written.run(), job, written.propertyCount(), job.lap()));
        }
    }

    @NotThreadSafe
    @Procedure(name = "bcsbm.stats", mode = Mode.READ)
    @Description("Finds communities as bcsbm.fit does and returns its summary, writing nothing." + KEYS)
    public Stream<FitSummary> stats(@Name(value = "config", defaultValue = "{}") Map<String, Object> map) {
        FitConfig config = FitConfig.parse(map);
        try (Job job = start("bcsbm.stats", config.graph().job())) {
            FitRun run = FitPipeline.compute(job, config);
            if (config.output().modelName() != null) {
                job.warn("modelName was ignored: only bcsbm.fit stores a model.");
            }
            return Stream.of(FitSummary.of(run, job, 0, 0));
        }
    }

    @NotThreadSafe
    @Procedure(name = "bcsbm.stream", mode = Mode.READ)
    @Description("Finds communities as bcsbm.fit does and returns a row per node, writing nothing." + KEYS)
    public Stream<MembershipRow> stream(@Name(value = "config", defaultValue = "{}") Map<String, Object> map) {
        FitConfig config = FitConfig.parse(map);
        try (Job job = start("bcsbm.stream", config.graph().job())) {
            FitRun run = FitPipeline.compute(job, config);
            Presence presence = run.presence().get();
            Supplier<List<String>> warnings = onFirstRow(job.warnings());
            Caller caller = job.caller();
            NodeSet nodes = run.nodes();
            return withRows(nodes, presence).filter(run::isSelected).mapToObj(node -> {
                Shares shares = run.shares(node);
                return new MembershipRow(
                        node(caller, presence, nodes.id(node)),
                        nodes.id(node),
                        run.detection().communityId(node),
                        shares.valueList(),
                        shares.idList(),
                        Arrays.stream(run.detection().path(node)).boxed().toList(),
                        run.stability() == null ? null : run.stability().ofNode(node),
                        warnings.get());
            });
        }
    }

    @NotThreadSafe
    @Procedure(name = "bcsbm.estimate", mode = Mode.READ)
    @Description("Estimates the heap that bcsbm.fit or bcsbm.mutate would take with the same configuration.")
    public Stream<EstimateRow> estimate(@Name(value = "config", defaultValue = "{}") Map<String, Object> map) {
        FitConfig config = FitConfig.parse(map);
        try (Job job = start("bcsbm.estimate", config.graph().job())) {
            FitPipeline.Estimate estimate = FitPipeline.estimate(job, config);
            long least = estimate.leastBytes();
            long most = estimate.mostBytes();
            String required = least == most ? bytes(most) : "[" + bytes(least) + " ... " + bytes(most) + "]";
            return Stream.of(
                    new EstimateRow(estimate.nodeCount(), estimate.relationshipCount(), required, least, most));
        }
    }
}
