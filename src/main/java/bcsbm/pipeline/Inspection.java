package bcsbm.pipeline;

import bcsbm.BcsbmException;
import bcsbm.attribute.AttributeEncoding;
import bcsbm.attribute.Origin;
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
import bcsbm.graph.AttributeMatrix;
import bcsbm.graph.AttributedGraph;
import bcsbm.io.Presence;
import bcsbm.model.AttributeStats;
import bcsbm.model.FittedNode;
import bcsbm.model.LastingModel;
import bcsbm.model.Level;
import bcsbm.model.Placer;
import bcsbm.partition.Hierarchy;
import bcsbm.partition.Partition;
import bcsbm.store.NodeNames;
import bcsbm.store.NodeSet;
import bcsbm.store.Selection;
import bcsbm.store.model.ModelCatalog;
import bcsbm.store.model.StoredModel;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A result, opened for describing and judging: a new fit, or a stored model. A model holds neither links nor single nodes'
 * attributes, so where those are needed its graph is read again, as it is now.
 */
public final class Inspection {

    /** The keys of a stored fit that say, beside its selection, how it has read its graph. */
    private static final List<String> READING_KEYS =
            List.of("method", "attributeWeight", "skipUnplaced", "randomSeed", "weightScale", "nodes");

    private static final int NONE = -1;

    /** The heap of a node's row, with its reason. */
    private static final int BYTES_PER_ROW = 800;

    private final Job job;
    private final LastingModel model;
    private final Members members;
    private final Presence presence;
    private final IntFunction<double[]> stabilities;
    private final LongFunction<Optional<NodeName>> names;
    private @Nullable Placed placed;

    /** A graph with each node's community, or {@link #NONE}, and the heap that stays in use beside it. */
    private record Placed(
            NodeSet nodes, AttributedGraph graph, AttributeEncoding encoding, int[] communities, long heldBytes) {}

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
                    of(job, run, run.describe(job), leaders, names::of).withNodesOf(run));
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
            inspection.withNodesOf(run);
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

    private Inspection withNodesOf(FitRun run) {
        for (int node = 0; node < run.nodes().size(); node++) {
            job.checkCancelled();
            if (presence.isStored(run.nodes().id(node))) {
                FittedNode fitted = run.node(node);
                members.add(run.nodes().id(node), fitted.community(), fitted.standing(), !run.isSelected(node));
            }
        }
        placed = new Placed(
                run.nodes(),
                heeded(run.graph(), run.config()),
                run.encoding(),
                run.detection().partition().labels(),
                run.heldBytes());
        return this;
    }

    private static AttributedGraph heeded(AttributedGraph graph, FitConfig config) {
        return config.settings().attributeWeight() > 0 ? graph : graph.with(AttributeMatrix.none(graph.nodeCount()));
    }

    private static Inspection of(Job job, StoredModel stored, List<String> chosen, int leaders, boolean judged) {
        if (!chosen.isEmpty()) {
            FitPlan.checkNames(Endpoints.source(job, reading(stored, false).graph(), 0), chosen);
        }
        List<String> properties = chosen.isEmpty() ? OutputConfig.nameProperties(stored.header()) : chosen;
        Inspection inspection = new Inspection(
                job,
                stored.whole(),
                leaders,
                new Presence(true, job.caller()::exists),
                stored::stabilities,
                new NodeNames(job.caller(), properties)::of);
        if (judged) {
            inspection.read(stored, true);
            return inspection;
        }
        stored.forEachFitted(
                Selection.ALL,
                (fitted, node) ->
                        inspection.members.add(node, fitted.community(), fitted.standing(), stored.isContext(node)));
        try {
            if (stored.communities().census().schema().kinds().size() > 1) {
                inspection.read(stored, false);
            }
        } catch (BcsbmException unreadable) {
            // A model outlives its graph, and says the rest without it.
            job.warn("topNeighbours is empty, since the model's graph cannot be read now. " + unreadable.getMessage());
        }
        return inspection;
    }

    /** That of a fit which reads what the model did, and needs next to no heap for its communities. */
    private static FitConfig reading(StoredModel stored, boolean withAttributes) {
        Map<String, @Nullable Object> fitted = stored.configuration();
        Map<String, Object> keys = new HashMap<>(Map.of("communityCount", 1));
        READING_KEYS.forEach(key -> keys.put(key, fitted.get(key)));
        keys.put("attributes", withAttributes ? fitted.get("attributes") : null);
        keys.put("skipUnplaced", withAttributes ? fitted.get("skipUnplaced") : null);
        FitConfig config = FitConfig.parse(keys);
        Selection selection = stored.header().selection();
        return config.with(
                selection.with(selection
                        .weighting()
                        .with(config.graph().selection().weighting().scale())),
                config.attributes(),
                1);
    }

    /** Where nodes are to be {@code judged}, it reads their attributes too, and places those that are new. */
    private void read(StoredModel stored, boolean judged) {
        FitPlan plan = job.quietly(() -> FitPlan.of(job, reading(stored, judged)));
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
                .read(List.of(Origin.own(stored.header().nodeProperty())), (node, property, record) -> stored.fitted(
                                nodes.id(node), record)
                        .ifPresent(fitted -> {
                            communities[node] = fitted.community();
                            standings[node] = fitted.standing();
                        }));
        Placer placer = stored.communities().placer();
        for (int node = 0; judged && node < communities.length; node++) {
            if (communities[node] == NONE) {
                communities[node] =
                        placer.place(stored.evidence(nodes.id(node))).argmax();
            } else {
                members.add(
                        nodes.id(node),
                        communities[node],
                        standings[node],
                        read.graph().layers().kinds().isContext(node));
            }
        }
        AttributedGraph graph =
                read.graph().with(weighed(read, stored.header().reader().propertyNames()));
        placed = new Placed(
                nodes,
                heeded(graph, plan.config()),
                read.encoding(),
                communities,
                read.need()
                        .bytesBeside(
                                graph.layers().linkCount(), model.communities().hierarchy(), false));
    }

    /** With the weight that the model gave each property. Its {@code properties} differ from those read only if the graph has changed. */
    private AttributeMatrix weighed(ReadGraph read, List<String> properties) {
        AttributeMatrix matrix = read.graph().attributes();
        List<String> now = read.encoding().propertyNames();
        Map<Integer, Double> weights = model.attributes().stream()
                .collect(Collectors.toMap(AttributeStats::property, AttributeStats::weight, (first, same) -> first));
        return matrix.scaled(IntStream.range(0, now.size())
                .mapToDouble(p -> {
                    Double fitted = weights.get(now.equals(properties) ? p : properties.indexOf(now.get(p)));
                    return fitted == null ? 1 : fitted / matrix.weight(p);
                })
                .toArray());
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
                : new Neighbour.Finder(placed.graph.layers(), placed.communities, placed.nodes::id);
        return new Described(
                level,
                new Describer(model.attributes(), members, neighbours, names).profiles(level, limit, job),
                stabilities.apply(number));
    }

    /** At most {@code limit} nodes, oddest first. */
    public List<Outlier> outliers(int limit) {
        Placed all = Objects.requireNonNull(placed);
        int count = model.communities().count();
        long rows = (long) BYTES_PER_ROW * Math.min(limit, all.nodes.size());
        job.heap()
                .reserve(
                        all.heldBytes
                                + Outliers.peakBytes(
                                        all.graph, count, job.workers().concurrency())
                                + rows,
                        "up to",
                        "Lower topK, select fewer nodes, relationships or attributes");
        List<Profile> profiles = describe(0, 1).profiles();
        job.phase("scoring nodes");
        Outliers outliers = new Outliers(all.graph, new Partition(all.communities, count), job.workers());
        Vocabulary words = new Vocabulary(profiles, all.encoding.propertyNames(), all.encoding::caption);
        return outliers.oddest()
                .filter(node -> !presence.isGone(all.nodes.id(node)))
                .limit(limit)
                .mapToObj(node -> {
                    job.checkCancelled();
                    return new Outlier(
                            all.nodes.id(node),
                            profiles.get(all.communities[node]).id(),
                            outliers.score(node),
                            outliers.linkScore(node),
                            outliers.attributeScore(node),
                            outliers.reason(node, words));
                })
                .toList();
    }
}
