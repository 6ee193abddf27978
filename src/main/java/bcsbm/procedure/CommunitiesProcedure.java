package bcsbm.procedure;

import bcsbm.config.ConfigMap;
import bcsbm.config.FitConfig;
import bcsbm.config.JobConfig;
import bcsbm.config.ModelArguments;
import bcsbm.diagnostics.describe.Members;
import bcsbm.diagnostics.describe.Profile;
import bcsbm.diagnostics.describe.Trait;
import bcsbm.io.Presence;
import bcsbm.model.FittedNode;
import bcsbm.model.LastingModel;
import bcsbm.model.Level;
import bcsbm.model.Side;
import bcsbm.partition.Hierarchy;
import bcsbm.pipeline.FitPipeline;
import bcsbm.pipeline.FitRun;
import bcsbm.pipeline.Job;
import bcsbm.store.Caller;
import bcsbm.store.Selection;
import bcsbm.store.model.ModelCatalog;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.ObjLongConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.NotThreadSafe;
import org.neo4j.procedure.Procedure;

/** Says what each community is about. */
public final class CommunitiesProcedure extends Procedures {
    private static final List<String> KEYS = Stream.concat(
                    FitConfig.KEYS.stream(), Stream.of(ModelArguments.TOP_K, ModelArguments.LEVEL))
            .toList();

    /** A community. Both lists of shares follow the order of these rows, and are null where there are too many.
     * Every row has all the warnings of the call. */
    public record CommunityRow(
            long communityId,
            String name,
            long size,
            List<String> topAttributes,
            List<Map<String, Object>> attributeDetails,
            List<Node> topNodes,
            @Nullable List<Double> linkShares,
            @Nullable List<Double> incomingLinkShares,
            String structure,
            String description,
            long level,
            @Nullable Long parentId,
            Map<String, Long> labelSizes,
            List<String> warnings,
            @Nullable List<Node> members,
            List<Long> childIds) {}

    /** The rows that the caller asks for.  */
    private record Wanted(IntFunction<IntStream> levels, int topK) {}

    @NotThreadSafe
    @Procedure(name = "bcsbm.communities", mode = Mode.READ)
    @Description(
            "Describes each community of the stored model modelName, or else of a fit with the keys of bcsbm.stats."
                    + " topK (10) limits the attributes and nodes of a row; level (0, the finest) chooses a level, or '*' all.")
    public Stream<CommunityRow> communities(@Name(value = "config", defaultValue = "{}") Map<String, Object> values) {
        ConfigMap map = new ConfigMap(values, KEYS);
        Wanted wanted = new Wanted(ModelArguments.levels(map), ModelArguments.topK(map));
        String modelName = map.name("modelName");
        try (Job job = start("bcsbm.communities", JobConfig.parse(map))) {
            return (modelName == null ? ofNewFit(job, map, wanted) : ofStored(job, modelName, map, wanted)).stream();
        }
    }

    private static List<CommunityRow> ofNewFit(Job job, ConfigMap map, Wanted wanted) {
        FitRun run = FitPipeline.compute(job, FitConfig.parse(map));
        Presence presence = run.presence().get();

        return rows(job, run.describe(job).shared(), wanted, nodes -> nodes, visitor -> run.selected()
                .forEach(node -> {
                    job.checkCancelled();
                    if (presence.isStored(run.nodes().id(node))) {
                        visitor.accept(run.node(node), run.nodes().id(node));
                    }
                }));
    }

    private static List<CommunityRow> ofStored(Job job, String modelName, ConfigMap map, Wanted wanted) {
        job.phase("describing communities");
        return new ModelCatalog(job.caller()).read(modelName, model -> {
            ModelArguments.requireAgreement(map, model, job.caller(), job.report());
            return rows(
                    job,
                    model.whole(),
                    wanted,
                    model::namesakes,
                    visitor -> model.forEachFitted(Selection.ALL, (fitted, node) -> {
                        if (!model.isContext(node)) {
                            visitor.accept(fitted, node);
                        }
                    }));
        });
    }

    private static List<CommunityRow> rows(
            Job job,
            LastingModel model,
            Wanted wanted,
            UnaryOperator<List<Node>> namesakes,
            Consumer<ObjLongConsumer<FittedNode>> visitNodes) {
        Hierarchy hierarchy = model.communities().hierarchy();
        int[] numbers = wanted.levels().apply(hierarchy.levelCount()).toArray();
        job.reserveFor(Arrays.stream(numbers)
                .skip(1)
                .mapToLong(hierarchy::communityCount)
                .sum());
        List<Level> levels = Arrays.stream(numbers).mapToObj(model.levels()).toList();
        Members members = new Members(model.communities().count(), Math.max(wanted.topK(), CommunityNames.LEADERS));
        visitNodes.accept(members::add);
        return levels.stream()
                .flatMap(level -> rows(job, model, level, members, wanted, namesakes).stream())
                .toList();
    }

    private static List<CommunityRow> rows(
            Job job,
            LastingModel model,
            Level level,
            Members members,
            Wanted wanted,
            UnaryOperator<List<Node>> namesakes) {
        Caller caller = job.caller();
        Hierarchy hierarchy = model.communities().hierarchy();
        List<List<Long>> leaders = members.leaders(level);
        List<List<Long>> children = hierarchy.childIds(level.number());
        List<Profile> profiles = Profile.allOf(level, model.attributes(), wanted.topK(), job);
        List<String> warnings = job.warnings();
        CommunityNames names = new CommunityNames(profiles);
        return IntStream.range(0, level.count())
                .mapToObj(r -> {
                    Profile profile = profiles.get(r);
                    List<Node> nodes = leaders.get(r).stream()
                            .filter(caller::exists)
                            .map(caller::node)
                            .toList();
                    return new CommunityRow(
                            profile.id(),
                            names.of(profile, namesakes.apply(nodes)),
                            profile.size(),
                            profile.traits().stream().map(Trait::attribute).toList(),
                            profile.traits().stream()
                                    .map(CommunitiesProcedure::details)
                                    .toList(),
                            nodes.stream().limit(wanted.topK()).toList(),
                            shares(level, r, Side.OUT),
                            shares(level, r, Side.IN),
                            profile.structure().label(),
                            profile.description(),
                            level.number(),
                            hierarchy.parentId(level.number(), r),
                            profile.labelSizes(),
                            warnings,
                            level.number() == 0 ? nodes(caller, members.take(r)) : null,
                            children.get(r));
                })
                .toList();
    }

    /** A view, so that only the row at hand has objects for its nodes. */
    private static List<Node> nodes(Caller caller, long[] ids) {
        return new AbstractList<>() {
            @Override
            public Node get(int index) {
                return caller.node(ids[index]);
            }

            @Override
            public int size() {
                return ids.length;
            }
        };
    }

    private static @Nullable List<Double> shares(Level level, int community, Side side) {
        return level.complete()
                ? Arrays.stream(level.links().get(community).spread(side).toDense(level.count()))
                        .boxed()
                        .toList()
                : null;
    }

    private static Map<String, Object> details(Trait trait) {
        Map<String, Object> details = new HashMap<>(Map.of(
                "attribute",
                trait.attribute(),
                "count",
                trait.count(),
                "support",
                trait.support(),
                "lift",
                trait.lift()));
        if (!trait.label().isEmpty()) {
            details.put("label", trait.label());
        }
        return details;
    }
}
