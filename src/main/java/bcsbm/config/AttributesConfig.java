package bcsbm.config;

import static bcsbm.Wording.mapKey;

import bcsbm.BcsbmException;
import bcsbm.attribute.AttributeKind;
import bcsbm.attribute.AttributeSpec;
import bcsbm.attribute.Origin;
import bcsbm.store.Selection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The {@code attributes} key: a name, a list of names, {@code '*'}, or a map from name to kind or to options. */
final class AttributesConfig {
    private static final double LEAST_WEIGHT = 1e-3;
    private static final double MOST_WEIGHT = 1e3;

    private static final List<String> OPTIONS = Stream.concat(
                    Stream.of("kind", "weight", "labels", "relationship", "property"), HintsConfig.KEYS.stream())
            .toList();

    private AttributesConfig() {}

    /** Whether the graph is to say which properties there are. */
    static boolean takesAll(ConfigMap map) {
        return !(map.get("attributes") instanceof Map<?, ?>)
                && map.names("attributes", List.of()).containsAll(Selection.ALL);
    }

    /** Those that are named, in the order of their names, so that the order in which they were given does not matter. */
    static List<AttributeSpec> parse(ConfigMap map) {
        Stream<AttributeSpec> specs = map.get("attributes") instanceof Map<?, ?> kinds
                ? kinds.entrySet().stream().map(entry -> spec(String.valueOf(entry.getKey()), entry.getValue()))
                : map.names("attributes", List.of()).stream()
                        .filter(name -> !Selection.ALL.contains(name))
                        .map(name -> spec(name, null));
        return specs.sorted(Comparator.comparing(AttributeSpec::name)).toList();
    }

    private static AttributeSpec spec(String property, @Nullable Object value) {
        String key = "attributes." + mapKey(property);
        if (!(value instanceof Map<?, ?> options)) {
            return new AttributeSpec(property, kind(key, value), 1);
        }
        ConfigMap map = ConfigMap.nested(key, options, OPTIONS);
        List<String> labels = SelectionConfig.namesOrAll(map, key + ".labels");
        if (labels.isEmpty()) {
            throw BcsbmException.invalid(key + ".labels", labels, "at least one label; leave it out to read all nodes");
        }
        AttributeKind kind = kind(key + ".kind", map.get(key + ".kind"));
        AttributeSpec.Hints hints = HintsConfig.parse(map, key + ".", kind);
        return new AttributeSpec(
                property,
                kind,
                map.weight(key + ".weight", LEAST_WEIGHT, MOST_WEIGHT),
                new Origin(
                        map.name(key + ".property", property),
                        map.name(key + ".relationship"),
                        labels.equals(Selection.ALL) ? List.of() : labels),
                hints);
    }

    private static @Nullable AttributeKind kind(String key, @Nullable Object value) {
        return value == null || ConfigMap.isAuto(value) ? null : ConfigMap.choice(key, value, AttributeKind.class);
    }

    static Map<String, Object> toMap(List<AttributeSpec> specs) {
        Map<String, Object> map = new TreeMap<>();
        for (AttributeSpec spec : specs) {
            String kind = spec.kind() == null ? "auto" : spec.kind().label();
            Map<String, Object> options = new TreeMap<>(Map.of("kind", kind));
            Origin origin = spec.origin();
            if (spec.weight() != 1) {
                options.put("weight", spec.weight());
            }
            if (!origin.property().equals(spec.name())) {
                options.put("property", origin.property());
            }
            if (origin.relationship() != null) {
                options.put("relationship", origin.relationship());
            }
            if (!origin.labels().isEmpty()) {
                options.put("labels", origin.labels());
            }
            HintsConfig.addTo(options, spec.hints());
            map.put(spec.name(), options.size() == 1 ? kind : options);
        }
        return map;
    }
}
