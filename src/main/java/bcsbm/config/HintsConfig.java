package bcsbm.config;

import bcsbm.BcsbmException;
import bcsbm.Wording;
import bcsbm.attribute.AttributeKind;
import bcsbm.attribute.AttributeSpec;
import bcsbm.attribute.AttributeSpec.DateOrder;
import bcsbm.attribute.AttributeSpec.Hints;
import bcsbm.attribute.Coordinates;
import bcsbm.attribute.Numbers;
import bcsbm.attribute.Terms;
import bcsbm.attribute.text.Languages;
import bcsbm.store.scan.PlainValues;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The options of an attribute that say how its values are meant. */
final class HintsConfig {
    static final List<String> KEYS =
            List.of("missingValues", "stopWords", "decimalMark", "dateOrder", "period", "metric");

    /** The kinds that an option suits, if not all. */
    private static final Map<String, List<AttributeKind>> KINDS = Map.of(
            "stopWords", List.of(AttributeKind.TEXT),
            "decimalMark", List.of(AttributeKind.NUMBER, AttributeKind.POINT, AttributeKind.EMBEDDING),
            "dateOrder", List.of(AttributeKind.NUMBER),
            "period", List.of(AttributeKind.NUMBER),
            "metric", List.of(AttributeKind.EMBEDDING));

    private HintsConfig() {}

    /** The map's keys are the options after {@code prefix}. They must suit each other, and the kind if that is given. */
    static Hints parse(ConfigMap map, String prefix, @Nullable AttributeKind given) {
        Object missing = map.get(prefix + "missingValues");
        Object stop = map.get(prefix + "stopWords");
        Object mark = map.get(prefix + "decimalMark");
        Object order = map.get(prefix + "dateOrder");
        if (mark != null && !List.of(".", ",").contains(mark.toString())) {
            throw BcsbmException.invalid(prefix + "decimalMark", mark, "'.' or ','");
        }
        Object period = map.get(prefix + "period");
        Object metric = map.get(prefix + "metric");
        if (period != null
                && !(period instanceof Number number
                        && number.doubleValue() > 0
                        && Double.isFinite(number.doubleValue()))) {
            throw BcsbmException.invalid(prefix + "period", period, "a number above 0, such as 360 or 24");
        }
        Hints hints = new Hints(
                missing == null
                        ? null
                        : ConfigMap.asList(missing).stream()
                                .map(value -> missingValue(prefix + "missingValues", value))
                                .toList(),
                stop instanceof String name ? language(prefix + "stopWords", name) : null,
                stop == null || stop instanceof String ? null : map.names(prefix + "stopWords", List.of()),
                mark == null ? null : mark.toString(),
                order == null ? null : ConfigMap.choice(prefix + "dateOrder", order, DateOrder.class),
                period == null ? null : Numbers.of(period),
                metric == null || ConfigMap.isAuto(metric)
                        ? null
                        : ConfigMap.choice(prefix + "metric", metric, AttributeSpec.Metric.class));
        AttributeKind kind = given == null ? hints.kind() : given;
        for (String key : KEYS) {
            Object value = map.get(prefix + key);
            if (kind != null
                    && value != null
                    && !ConfigMap.isAuto(value)
                    && KINDS.containsKey(key)
                    && !KINDS.get(key).contains(kind)) {
                throw BcsbmException.invalid(
                        prefix + key,
                        value,
                        "left out for the kind " + Wording.show(kind.label()) + ", since it is for "
                                + Wording.show(KINDS.get(key).get(0).label()));
            }
        }
        return hints;
    }

    private static String language(String key, String name) {
        return Languages.named(name)
                .orElseThrow(() -> BcsbmException.invalid(
                        key, name, "a list of words, or one of " + String.join(", ", Languages.names())));
    }

    /** In a form that JSON holds: a date as its string, and a point or a vector as its numbers. */
    private static Object missingValue(String key, @Nullable Object given) {
        Object value = given == null ? "" : PlainValues.of(given);
        if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
            return value instanceof Double || value instanceof Float
                    ? (Object) Numbers.of(value)
                    : (Object) number.longValue();
        }
        if (value instanceof Boolean) {
            return value;
        }
        if (Terms.isScalar(value)) {
            return value.toString();
        }
        List<?> list = ConfigMap.asList(value instanceof Coordinates coordinates ? coordinates.values() : value);
        if (!list.stream()
                .allMatch(element -> element instanceof Number number && Double.isFinite(number.doubleValue()))) {
            throw BcsbmException.invalid(
                    "An element of " + key, given, "a string, a number, a date, a point or a list of numbers");
        }
        return list.stream().map(Numbers::of).toList();
    }

    static void addTo(Map<String, Object> options, Hints hints) {
        Optional.ofNullable(hints.missingValues()).ifPresent(values -> options.put("missingValues", values));
        Optional.ofNullable(hints.language()).ifPresent(language -> options.put("stopWords", language));
        Optional.ofNullable(hints.stopWords()).ifPresent(words -> options.put("stopWords", words));
        Optional.ofNullable(hints.decimalMark()).ifPresent(mark -> options.put("decimalMark", mark));
        Optional.ofNullable(hints.dateOrder()).ifPresent(order -> options.put("dateOrder", order.name()));
        Optional.ofNullable(hints.period()).ifPresent(period -> options.put("period", period));
        Optional.ofNullable(hints.metric())
                .ifPresent(metric -> options.put("metric", metric.name().toLowerCase(Locale.ROOT)));
    }
}
