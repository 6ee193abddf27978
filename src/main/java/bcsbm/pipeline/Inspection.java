package bcsbm.pipeline;

import bcsbm.BcsbmException;
import bcsbm.compute.Sweep;
import bcsbm.config.ConfigMap;
import bcsbm.config.FitConfig;
import bcsbm.config.ModelArguments;
import bcsbm.config.OutputConfig;
import bcsbm.diagnostics.Stability;
import bcsbm.diagnostics.describe.Described;
import bcsbm.diagnostics.describe.Describer;
import bcsbm.diagnostics.describe.Members;
import bcsbm.diagnostics.describe.Neighbour;
import bcsbm.diagnostics.describe.NodeName;
import bcsbm.diagnostics.describe.Profile;
import bcsbm.diagnostics.outliers.Outliers;
import bcsbm.diagnostics.outliers.Reasons.Vocabulary;
import bcsbm.io.Presence;
import bcsbm.model.LastingModel;
import bcsbm.model.Level;
import bcsbm.partition.Hierarchy;
import bcsbm.partition.Partition;
import bcsbm.store.NodeNames;
import bcsbm.store.Selection;
import bcsbm.store.model.ModelCatalog;
import bcsbm.store.model.StoredModel;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A result, opened for describing and judging: a new fit, or a stored model.
 */
public final class Inspection {

    /** The heap of what one community has of one layer. */
    private static final int BYTES_PER_LAYER = 300;

    /** The heap of a node's row, with its reason. */
    private static final int BYTES_PER_ROW = 800;

    private final Job job;
    private final LastingModel model;
    private final Members members;
    private final Presence presence;
    private final IntFunction<double[]> stabilities;
    private final LongFunction<Optional<NodeName>> names;

    /** Null where the graph is not needed, or cannot be read. */
    private @Nullable PlacedGraph placed;

    /** An odd node. */
    public record Outlier(
            long nodeId,
            long communityId,
            double score,
            @Nullable Double linkScore,
            @Nullable Double attributeScore,
            String reason) {}

    private Inspection(
            Job job,
            LastingModel model,
            int leaders,
            Presence presence,
            IntFunction<double[]> stabilities,
            LongFunction<Optional<NodeName>> names) {
        this.job = job;
        this.model = model;
        this.members = new Members(model.communities().count(), leaders);
        this.presence = presence;
        this.stabilities = stabilities;
        this.names = id -> presence.isStored(id) ? names.apply(id) : Optional.empty();
    }

    /**
     * Works on the stored model that the configuration names, or else on a new fit.
     *
     * @param leaders the most leading nodes of a community that will be asked for
     * @param judged whether {@link #outliers} will be
     */
    public static <T> T with(Job job, ConfigMap map, int leaders, boolean judged, Function<Inspection, T> work) {
        String modelName = map.name("modelName");
        if (modelName == null) {
            FitRun run = FitPipeline.compute(job, FitConfig.parse(map));
            NodeNames names = new NodeNames(job.caller(), run.config().output().nameProperties());
            return work.apply(
                    of(job, run, run.describe(job), leaders, names::of).on(PlacedGraph.of(run, job)));
        }
        job.phase("describing communities");
        return new ModelCatalog(job.caller()).read(modelName, stored -> {
            ModelArguments.requireAgreement(map, stored, job.caller(), job.report());
            return work.apply(of(job, stored, OutputConfig.nameProperties(map), leaders, judged));
        });
    }

    /** What a model keeps of each level. It holds no node's own value, unless the user has chosen a property for that. */
    static List<Described> toStore(Job job, FitRun run, LastingModel model) {
        List<String> chosen = run.config().output().nameProperties();
        Inspection inspection = of(job, run, model, 0, new NodeNames(job.caller(), chosen)::chosen);
        if (!chosen.isEmpty()) {
            inspection.on(PlacedGraph.of(run, job));
        }
        return IntStream.range(0, model.communities().hierarchy().levelCount())
                .mapToObj(level -> inspection.describe(level, Describer.CANDIDATES))
                .toList();
    }

    private static Inspection of(
            Job job, FitRun run, LastingModel model, int leaders, LongFunction<Optional<NodeName>> names) {
        Stability stability = run.stability();
        return new Inspection(
                job,
                model.shared(),
                leaders,
                run.presence().get(),
                level -> stability == null ? new double[0] : stability.ofLevel(level),
                names);
    }

    /** Takes the members from a graph in which every node has a community. */
    private Inspection on(PlacedGraph graph) {
        for (int node = 0; node < graph.nodes().size(); node++) {
            job.checkCancelled();
            if (presence.isStored(graph.nodes().id(node))) {
                members.add(
                        graph.nodes().id(node),
                        graph.communities()[node],
                        graph.standings()[node],
                        graph.graph().layers().kinds().isContext(node));
            }
        }
        placed = graph;
        return this;
    }

    private static Inspection of(Job job, StoredModel stored, List<String> chosen, int leaders, boolean judged) {
        if (!chosen.isEmpty()) {
            FitPlan.checkNames(
                    Endpoints.source(job, PlacedGraph.reading(stored, false).graph(), 0), chosen);
        }
        List<String> properties = chosen.isEmpty() ? OutputConfig.nameProperties(stored.header()) : chosen;
        Inspection inspection = new Inspection(
                job,
                stored.whole(),
                leaders,
                new Presence(true, job.caller()::exists),
                stored.stabilities()::get,
                new NodeNames(job.caller(), properties)::of);
        if (judged) {
            return inspection.on(PlacedGraph.whole(job, stored, inspection.model.attributes()));
        }
        stored.forEachFitted(
                Selection.ALL,
                (fitted, node) ->
                        inspection.members.add(node, fitted.community(), fitted.standing(), stored.isContext(node)));
        try {
            if (stored.communities().census().schema().kinds().size() > 1) {
                inspection.placed = PlacedGraph.ofLinks(job, stored);
            }
        } catch (BcsbmException unreadable) {
            // A model outlives its graph, and says the rest without it.
            job.warn("topNeighbours is empty, since the model's graph cannot be read now. " + unreadable.getMessage());
        }
        return inspection;
    }

    /** Reserves the heap for describing some levels. A fit has reserved for the finest, but not for its links by layer. */
    public void reserveFor(int[] levels) {
        long layers = model.communities().census().schema().layerCount();
        long bytes = IntStream.range(0, levels.length)
                .mapToLong(i -> hierarchy().communityCount(levels[i])
                        * (BYTES_PER_LAYER * layers + (i == 0 ? 0 : MemoryEstimate.BYTES_PER_COMMUNITY)))
                .sum();
        job.heap().grow(bytes, "Ask for one level");
    }

    public Hierarchy hierarchy() {
        return model.communities().hierarchy();
    }

    public Members members() {
        return members;
    }

    public Presence presence() {
        return presence;
    }

    /** What a node is called, if anything. */
    public Optional<String> nameOf(long nodeId) {
        return names.apply(nodeId).map(NodeName::text);
    }

    /** With at most {@code limit} attributes and neighbours of each community. */
    public Described describe(int number, int limit) {
        Level level = model.levels().apply(number);
        Neighbour.Finder neighbours = placed == null
                ? null
                : new Neighbour.Finder(placed.graph().layers(), placed.communities(), placed.nodes()::id);
        return new Described(
                level,
                new Describer(model.attributes(), members, neighbours, names).profiles(level, limit, job),
                stabilities.apply(number));
    }

    /** At most {@code limit} nodes, oddest first. */
    public List<Outlier> outliers(int limit) {
        PlacedGraph all = Objects.requireNonNull(placed);
        int count = model.communities().count();
        long rows = (long) BYTES_PER_ROW * Math.min(limit, all.nodes().size());
        job.heap()
                .reserve(
                        all.heldBytes()
                                + Outliers.peakBytes(
                                        all.graph(), count, job.workers().concurrency())
                                + rows,
                        "up to",
                        "Lower topK, select fewer nodes, relationships or attributes");
        reserveFor(new int[] {0});
        List<Profile> profiles = describe(0, 1).profiles();
        job.phase("scoring nodes");
        Outliers outliers =
                new Outliers(all.graph(), new Partition(all.communities(), count), Sweep.perThread(job.workers()));
        Vocabulary words = new Vocabulary(profiles, all.encoding().propertyNames(), all.encoding()::caption);
        return outliers.oddest()
                .filter(node -> !presence.isGone(all.nodes().id(node)))
                .limit(limit)
                .mapToObj(node -> {
                    job.checkCancelled();
                    return new Outlier(
                            all.nodes().id(node),
                            profiles.get(all.communities()[node]).id(),
                            outliers.score(node),
                            outliers.linkScore(node),
                            outliers.attributeScore(node),
                            outliers.reason(node, words));
                })
                .toList();
    }
}
