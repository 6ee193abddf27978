package bcsbm.config;

import static bcsbm.Wording.show;

import bcsbm.BcsbmException;
import bcsbm.Report;
import bcsbm.attribute.AttributeSpec;
import bcsbm.store.Caller;
import bcsbm.store.model.ModelHeader;
import bcsbm.store.model.StoredModel;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;

/** The arguments that the model procedures share. A node is given as itself, its id or its element id. */
public final class ModelArguments {
    public static final String TOP_K = "topK";

    public static final String LEVEL = "level";

    private static final int DEFAULT_TOP_K = 10;

    private ModelArguments() {}

    public static String name(@Nullable String modelName) {
        if (modelName == null) {
            throw BcsbmException.invalid("modelName", null, "the name of a stored model");
        }
        return modelName;
    }

    public static int topK(ConfigMap map) {
        return topK(map, DEFAULT_TOP_K);
    }

    public static int topK(ConfigMap map, int fallback) {
        return map.integer(TOP_K, fallback, 1, Integer.MAX_VALUE);
    }

    /** Gives the levels that are asked for, out of so many. */
    public static IntFunction<IntStream> levels(ConfigMap map) {
        Object value = Objects.requireNonNullElse(map.get(LEVEL), 0);
        if (value.equals("*")) {
            return count -> IntStream.range(0, count);
        }
        if (!ConfigMap.isWhole(value, 0, Integer.MAX_VALUE)) {
            throw BcsbmException.invalid(LEVEL, value, "an integer from 0, or '*' for all levels");
        }
        int level = ((Number) value).intValue();
        return count -> {
            if (level >= count) {
                throw BcsbmException.invalid(
                        LEVEL,
                        level,
                        count == 1
                                ? "0, the only level of these communities"
                                : "an integer from 0 to " + (count - 1) + ", the coarsest level of these communities");
            }
            return IntStream.of(level);
        };
    }

    /** One node or at least one in a list, each as an id or an element id, which outlive the transaction. Null stays null. */
    static @Nullable List<Object> references(String key, @Nullable Object value) {
        if (value != null && ConfigMap.asList(value).isEmpty()) {
            throw BcsbmException.invalid(
                    key, value, "at least one node; leave it out to select by labels and filters alone");
        }
        return value == null
                ? null
                : ConfigMap.asList(value).stream()
                        .map(node -> reference("An element of " + key, node))
                        .toList();
    }

    @SuppressWarnings("removal")
    private static Object reference(String key, @Nullable Object value) {
        if (value instanceof String elementId) {
            return elementId;
        }
        if (value instanceof Node node) {
            return node.getId();
        }
        if (value != null && ConfigMap.isWhole(value, 0, Long.MAX_VALUE)) {
            return ((Number) value).longValue();
        }
        throw BcsbmException.invalid(key, value, "a node, its id or its element id");
    }

    /** The ids of one node, or of a list of them. */
    public static List<Long> nodes(Caller caller, String key, @Nullable Object value) {
        List<?> list = value == null ? Collections.singletonList(null) : ConfigMap.asList(value);
        return list.stream()
                .map(node -> node(caller, Objects.equals(node, value) ? key : "An element of " + key, node))
                .toList();
    }

    public static long node(Caller caller, String key, @Nullable Object value) {
        long id = id(caller, key, value);
        if (id < 0 || !caller.exists(id)) {
            String shown = show(value instanceof Node node ? node.getElementId() : value);
            throw new BcsbmException(key + " is " + shown + ", but this database has no such node.");
        }
        return id;
    }

    @SuppressWarnings("removal")
    private static long id(Caller caller, String key, @Nullable Object value) {
        Object reference = reference(key, value);
        try {
            return reference instanceof Long id
                    ? id
                    : caller.transaction()
                            .getNodeByElementId(reference.toString())
                            .getId();
        } catch (NotFoundException | IllegalArgumentException e) {
            return -1;
        }
    }

    /**
     * The configuration of the fit may be passed again, but a key that asks for another fit is not ignored. Other kinds and
     * options for the same attributes get a warning.
     */
    public static void requireAgreement(ConfigMap map, StoredModel model, Caller caller, Report report) {
        ModelHeader header = model.header();
        List<String> given = FitConfig.KEYS.stream()
                .filter(key -> map.get(key) != null
                        && !JobConfig.KEYS.contains(key)
                        && !List.of("samplingSize", GraphConfig.BUDGETED, "overwrite", OutputConfig.NAME_PROPERTY)
                                .contains(key))
                .toList();
        Map<String, @Nullable Object> fitted = given.contains("nodes") ? model.configuration() : header.configuration();
        Map<String, Object> merged = new HashMap<>();
        FitConfig.KEYS.forEach(key -> merged.put(key, given.contains(key) ? map.get(key) : fitted.get(key)));
        merged.remove("nodes");
        FitConfig config = FitConfig.parse(merged);
        Map<String, @Nullable Object> asked = config.toMap(0);
        for (String key : given) {
            Object stored = fitted.getOrDefault(key, key.equals("stabilityRuns") ? 0L : null);

            boolean agrees =
                    switch (key) {
                        case "attributes" ->
                            config.allAttributes() || names(asked.get(key)).equals(names(stored));
                        case "nodes" ->
                            stored instanceof List<?> ids
                                    && new HashSet<>(nodes(caller, key, map.get(key))).containsAll(ids);
                        default -> Objects.equals(asked.get(key), stored);
                    };
            if (!agrees) {
                throw new BcsbmException(key + " is " + show(map.get(key)) + ", but model " + show(header.name())
                        + " was fitted with " + show(stored) + ". Leave out " + key
                        + " to describe the stored model, or modelName to fit anew.");
            }
        }
        List<String> others = given.contains("attributes") && map.get("attributes") instanceof Map<?, ?>
                ? readOtherwise(
                        config.attributes(),
                        AttributesConfig.parse(new ConfigMap(
                                Collections.singletonMap("attributes", fitted.get("attributes")), FitConfig.KEYS)))
                : List.of();
        if (!others.isEmpty()) {
            report.warn("Model " + show(header.name()) + " read " + String.join(" and ", others)
                    + ", so what attributes says"
                    + " was ignored. Leave out attributes to describe the stored model, or modelName to fit anew.");
        }
    }

    /** Both lists have the same names, in order. */
    private static List<String> readOtherwise(List<AttributeSpec> asked, List<AttributeSpec> stored) {
        return IntStream.range(0, asked.size())
                .filter(i -> {
                    AttributeSpec own = asked.get(i);
                    AttributeSpec fitted = stored.get(i);
                    return !fitted.equals(own.kind() == null ? own.with(fitted.kind()) : own);
                })
                .mapToObj(stored::get)
                .map(spec -> show(spec.name()) + " as "
                        + show(AttributesConfig.toMap(List.of(spec)).get(spec.name())))
                .toList();
    }

    private static Set<?> names(@Nullable Object attributes) {
        return attributes instanceof Map<?, ?> kinds ? kinds.keySet() : Set.of();
    }
}
