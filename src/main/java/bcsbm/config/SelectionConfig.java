package bcsbm.config;

import static bcsbm.Wording.mapKey;

import bcsbm.BcsbmException;
import bcsbm.store.Filter;
import bcsbm.store.Orientation;
import bcsbm.store.Selection;
import bcsbm.store.Weighting;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The keys that say which nodes and relationships to read, and how. */
public final class SelectionConfig {

    public static final List<String> KEYS = List.of(
            "nodeLabels",
            "nodeFilter",
            "nodes",
            "relationshipTypes",
            "relationshipFilter",
            "relationshipWeightProperty",
            "aggregation",
            "orientation");

    /** Those of a fit alone. */
    static final List<String> FIT_KEYS = List.of("contextNodeLabels", "schema", "weightScale");

    private static final double LEAST_WEIGHT = 1e-6;
    private static final double MOST_WEIGHT = 1e6;

    private enum Aggregation {
        SINGLE,
        COUNT
    }

    private enum SchemaChoice {
        USE,
        IGNORE
    }

    private SelectionConfig() {}

    /** Labels and types have layers if the method {@code takesLayers}, and the user has nothing against it. */
    public static Selection parse(ConfigMap map, boolean takesLayers) {
        List<String> labels = namesOrAll(map, "nodeLabels");
        if (labels.isEmpty()) {
            throw BcsbmException.invalid("nodeLabels", labels, "at least one label; leave it out to select all nodes");
        }
        List<String> context = map.names("contextNodeLabels", List.of());
        for (String label : context) {
            if (Selection.ALL.contains(label) || labels.contains(label)) {
                throw BcsbmException.invalid(
                        "contextNodeLabels", context, "names of labels that are not in nodeLabels");
            }
        }
        Map<String, Weighting.Rule> rules = new TreeMap<>();
        List<String> types;
        if (map.get("relationshipTypes") instanceof Map<?, ?> given) {
            given.forEach((type, options) -> rules.put(type(type), rule(type(type), options)));
            types = List.copyOf(rules.keySet());
        } else {
            types = namesOrAll(map, "relationshipTypes");
        }
        boolean counts = map.choice("aggregation", Aggregation.SINGLE) == Aggregation.COUNT;
        return new Selection(
                labels,
                context,
                types,
                Filter.of("nodeFilter", map.get("nodeFilter")),
                Filter.of("relationshipFilter", map.get("relationshipFilter")),
                map.choice("orientation", Orientation.UNDIRECTED),
                new Weighting(map.name("relationshipWeightProperty"), rules, counts),
                map.choice("schema", SchemaChoice.USE) == SchemaChoice.USE && takesLayers);
    }

    /** As {@link #parse}, with the keys of a fit alone. */
    static Selection parseForFit(ConfigMap map, boolean takesLayers) {
        Selection selection = parse(map, takesLayers);
        return selection.with(selection.weighting().with(map.choice("weightScale", Weighting.Scale.AUTO)));
    }

    /** Whether the user asked for layers in so many words. */
    static boolean asksForSchema(ConfigMap map) {
        return map.choice("schema", SchemaChoice.IGNORE) == SchemaChoice.USE;
    }

    /** A name or a list of them, where {@code '*'} and nothing stand for all. */
    public static List<String> namesOrAll(ConfigMap map, String key) {
        List<String> names = map.names(key, Selection.ALL);
        return names.containsAll(Selection.ALL) ? Selection.ALL : names;
    }

    private static String type(Object key) {
        String type = String.valueOf(key);
        if (type.isBlank() || Selection.ALL.contains(type)) {
            throw BcsbmException.invalid("A key of relationshipTypes", type, "the name of one type");
        }
        return type;
    }

    private static Weighting.Rule rule(String type, @Nullable Object value) {
        String key = "relationshipTypes." + mapKey(type);
        if (!(Objects.requireNonNullElse(value, Map.of()) instanceof Map<?, ?> options)) {
            throw BcsbmException.invalid(key, value, "a map such as {}, {weight: 2} or {weightProperty: 'rating'}");
        }
        ConfigMap map = ConfigMap.nested(key, options, List.of("weight", "weightProperty", "filter", "splitBy"));
        boolean negative = map.get(key + ".weight") instanceof Number weight && weight.doubleValue() < 0;
        return new Weighting.Rule(
                negative
                        ? map.number(key + ".weight", -1, -MOST_WEIGHT, -LEAST_WEIGHT)
                        : map.weight(key + ".weight", LEAST_WEIGHT, MOST_WEIGHT),
                map.name(key + ".weightProperty"),
                Filter.of(key + ".filter", map.get(key + ".filter")),
                map.name(key + ".splitBy"));
    }

    static void addTo(Map<String, @Nullable Object> map, Selection selection) {
        Weighting weighting = selection.weighting();
        Map<String, Object> rules = new TreeMap<>();
        weighting.rules().forEach((type, rule) -> {
            Map<String, Object> options = new TreeMap<>(Map.of("weight", rule.weight()));
            Optional.ofNullable(rule.property()).ifPresent(property -> options.put("weightProperty", property));
            Optional.ofNullable(rule.filter().toMap()).ifPresent(filter -> options.put("filter", filter));
            Optional.ofNullable(rule.splitBy()).ifPresent(property -> options.put("splitBy", property));
            rules.put(type, options);
        });
        map.put("nodeFilter", selection.nodeFilter().toMap());
        map.put("relationshipFilter", selection.relationshipFilter().toMap());
        map.put("nodeLabels", selection.nodeLabels());
        map.put("relationshipTypes", rules.isEmpty() ? selection.types() : rules);
        map.put("relationshipWeightProperty", weighting.property());
        map.put("aggregation", (weighting.counts() ? Aggregation.COUNT : Aggregation.SINGLE).name());
        map.put("orientation", selection.orientation().name());
    }

    static void addFitKeysTo(Map<String, @Nullable Object> map, Selection selection) {
        map.put("weightScale", ConfigMap.label(selection.weighting().scale()));
        map.put("contextNodeLabels", selection.contextLabels());
        map.put("schema", ConfigMap.label(selection.layered() ? SchemaChoice.USE : SchemaChoice.IGNORE));
    }
}
