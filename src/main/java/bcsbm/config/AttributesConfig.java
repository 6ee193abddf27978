package bcsbm.config;

import static bcsbm.Wording.mapKey;

import bcsbm.attribute.AttributeKind;
import bcsbm.attribute.AttributeSpec;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The {@code attributes} key: a name, a list of names, or a map from name to kind or to {@code {kind, weight}}. */
final class AttributesConfig {
    private static final double LEAST_WEIGHT = 1e-3;
    private static final double MOST_WEIGHT = 1e3;

    private AttributesConfig() {}

    /** In the order of their names, so that the order in which they were given does not matter. */
    static List<AttributeSpec> parse(ConfigMap map) {
        Stream<AttributeSpec> specs = map.get("attributes") instanceof Map<?, ?> kinds
                ? kinds.entrySet().stream().map(entry -> spec(String.valueOf(entry.getKey()), entry.getValue()))
                : map.names("attributes", List.of()).stream().map(name -> spec(name, null));
        return specs.sorted(Comparator.comparing(AttributeSpec::property)).toList();
    }

    private static AttributeSpec spec(String property, @Nullable Object value) {
        String key = "attributes." + mapKey(property);
        if (!(value instanceof Map<?, ?> options)) {
            return new AttributeSpec(property, kind(key, value), 1);
        }
        Map<String, Object> qualified = new TreeMap<>();
        options.forEach((option, setting) -> qualified.put(key + "." + option, setting));
        ConfigMap map = new ConfigMap(qualified, List.of(key + ".kind", key + ".weight"));
        boolean leftOut = map.get(key + ".weight") instanceof Number weight && weight.doubleValue() == 0;
        return new AttributeSpec(
                property,
                kind(key + ".kind", map.get(key + ".kind")),
                leftOut ? 0 : map.number(key + ".weight", 1, LEAST_WEIGHT, MOST_WEIGHT));
    }

    private static @Nullable AttributeKind kind(String key, @Nullable Object value) {
        return value == null || ConfigMap.isAuto(value) ? null : ConfigMap.choice(key, value, AttributeKind.class);
    }

    static Map<String, Object> toMap(List<AttributeSpec> specs) {
        Map<String, Object> map = new TreeMap<>();
        for (AttributeSpec spec : specs) {
            String kind = spec.kind() == null ? "auto" : spec.kind().label();
            map.put(spec.property(), spec.weight() == 1 ? kind : Map.of("kind", kind, "weight", spec.weight()));
        }
        return map;
    }
}
