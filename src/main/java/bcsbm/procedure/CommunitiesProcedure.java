package bcsbm.procedure;

import bcsbm.config.ConfigMap;
import bcsbm.config.FitConfig;
import bcsbm.config.JobConfig;
import bcsbm.config.ModelArguments;
import bcsbm.diagnostics.describe.Described;
import bcsbm.diagnostics.describe.Neighbour;
import bcsbm.diagnostics.describe.Profile;
import bcsbm.diagnostics.describe.Trait;
import bcsbm.model.Level;
import bcsbm.model.Side;
import bcsbm.pipeline.Inspection;
import bcsbm.pipeline.Job;
import bcsbm.store.Caller;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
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

    /** A community. The lists of shares follow the order of these rows, and are null where there are too many.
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
            List<Long> childIds,
            @Nullable Double stability,
            @Nullable Double conductance,
            List<Map<String, @Nullable Object>> topNeighbours,
            @Nullable Map<String, List<Double>> linkSharesByType,
            @Nullable Map<String, List<Double>> incomingLinkSharesByType) {}

    @NotThreadSafe
    @Procedure(name = "bcsbm.communities", mode = Mode.READ)
    @Description(
            "Describes each community of the stored model modelName, or else of a fit with the keys of bcsbm.stats."
                    + " topK (10) limits the attributes and nodes of a row; level (0, the finest) chooses a level, or '*' all;"
                    + " nameProperty names the nodes.")
    public Stream<CommunityRow> communities(@Name(value = "config", defaultValue = "{}") Map<String, Object> values) {
        ConfigMap map = new ConfigMap(values, KEYS);
        IntFunction<IntStream> levels = ModelArguments.levels(map);
        int topK = ModelArguments.topK(map);
        try (Job job = start("bcsbm.communities", JobConfig.parse(map))) {
            return Inspection.with(job, map, topK, false, result -> {
                        int[] numbers =
                                levels.apply(result.hierarchy().levelCount()).toArray();
                        result.reserveFor(numbers);
                        return Arrays.stream(numbers)
                                .mapToObj(number -> result.describe(number, topK))
                                .flatMap(level -> rows(job, result, level))
                                .toList();
                    })
                    .stream();
        }
    }

    private static Stream<CommunityRow> rows(Job job, Inspection result, Described described) {
        Caller caller = job.caller();
        Level level = described.level();
        List<List<Long>> leaders = result.members().leaders(level);
        List<List<Long>> children = result.hierarchy().childIds(level.number());
        List<Level.OfType> types = level.complete() ? level.byType() : List.of();
        List<String> warnings = job.warnings();
        return IntStream.range(0, level.count()).mapToObj(r -> {
            Profile profile = described.profiles().get(r);
            Level.Links links = level.links().get(r);
            return new CommunityRow(
                    profile.id(),
                    profile.name(),
                    profile.size(),
                    profile.traits().stream().map(Trait::attribute).toList(),
                    profile.traits().stream()
                            .map(trait -> details("attribute", trait))
                            .toList(),
                    leaders.get(r).stream()
                            .filter(caller::exists)
                            .map(caller::node)
                            .toList(),
                    level.complete() ? shares(level, links, Side.OUT) : null,
                    level.complete() ? shares(level, links, Side.IN) : null,
                    links.structure().label(),
                    profile.description(),
                    level.number(),
                    result.hierarchy().parentId(level.number(), r),
                    profile.labelSizes(),
                    warnings,
                    level.number() == 0 ? nodes(caller, result.members().take(r)) : null,
                    children.get(r),
                    described.stability(r),
                    level.conductance(r),
                    profile.neighbours().stream()
                            .filter(each -> !result.presence().isGone(each.nodeId()))
                            .map(each -> details(caller, result, each))
                            .toList(),
                    level.complete() ? shares(level, types, r, Side.OUT) : null,
                    level.complete() ? shares(level, types, r, Side.IN) : null);
        });
    }

    /** A view, so that only the row at hand has objects for its nodes. */
    private static List<Node> nodes(Caller caller, long[] ids) {
        return view(ids.length, index -> caller.node(ids[index]));
    }

    private static <T> List<T> view(int size, IntFunction<T> elements) {
        return new AbstractList<>() {
            @Override
            public T get(int index) {
                return elements.apply(index);
            }

            @Override
            public int size() {
                return size;
            }
        };
    }

    /** A view too, since each row has one for each type. */
    private static List<Double> shares(Level level, Level.Links links, Side side) {
        return view(level.count(), links.spread(side)::get);
    }

    private static Map<String, List<Double>> shares(Level level, List<Level.OfType> types, int community, Side side) {
        return types.stream()
                .filter(type -> !type.name().isEmpty())
                .collect(Collectors.toMap(
                        Level.OfType::name, type -> shares(level, type.links().get(community), side)));
    }

    private static Map<String, @Nullable Object> details(Caller caller, Inspection result, Neighbour neighbour) {
        Map<String, @Nullable Object> details = new HashMap<>(details("type", neighbour.trait()));
        details.put("node", node(caller, result.presence(), neighbour.nodeId()));
        details.put("nodeId", neighbour.nodeId());
        details.put("name", result.nameOf(neighbour.nodeId()).orElse(null));
        return details;
    }

    /** What the trait is of goes under {@code key}. */
    private static Map<String, Object> details(String key, Trait trait) {
        Map<String, Object> details = new HashMap<>(Map.of(
                key, trait.attribute(), "count", trait.count(), "support", trait.support(), "lift", trait.lift()));
        if (!trait.label().isEmpty()) {
            details.put("label", trait.label());
        }
        return details;
    }
}
