package bcsbm.store.model.format;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.time.ZonedDateTime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.neo4j.values.storable.DurationValue;
import org.neo4j.values.storable.PointValue;

/**
 * A configuration map as text, because a property cannot hold a map. A filter's value for which JSON has no type is a map from the
 * empty key, which no configuration has, to its type and its text.
 */
public final class ConfigurationJson {
    private static final ObjectMapper JSON = new ObjectMapper().enable(DeserializationFeature.USE_LONG_FOR_INTS);

    private static final String TYPED = "";

    /** By the simple name of a value's class. */
    private static final Map<String, Function<String, Object>> PARSERS = Map.of(
            "Double", Double::valueOf,
            "LocalDate", LocalDate::parse,
            "OffsetTime", OffsetTime::parse,
            "LocalTime", LocalTime::parse,
            "ZonedDateTime", ZonedDateTime::parse,
            "LocalDateTime", LocalDateTime::parse,
            "DurationValue", DurationValue::parse,
            "PointValue", PointValue::parse);

    private ConfigurationJson() {}

    public static String write(Map<String, @Nullable Object> configuration) {
        try {
            return JSON.writeValueAsString(convert(configuration, ConfigurationJson::typed));
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static Map<String, @Nullable Object> read(String json) {
        try {
            Map<String, @Nullable Object> configuration =
                    JSON.readValue(json, new TypeReference<Map<String, @Nullable Object>>() {});
            configuration.replaceAll((key, value) -> convert(value, ConfigurationJson::parsed));
            return configuration;
        } catch (JsonProcessingException e) {
            throw new Inconsistency("its configuration is not JSON");
        }
    }

    /** Replaces each value within maps and lists. */
    private static @Nullable Object convert(@Nullable Object value, UnaryOperator<Object> single) {
        if (value instanceof Map<?, ?> map && !map.containsKey(TYPED)) {
            Map<Object, @Nullable Object> converted = new LinkedHashMap<>();
            map.forEach((key, own) -> converted.put(key, convert(own, single)));
            return converted;
        }
        if (value instanceof List<?> list) {
            return list.stream().map(element -> convert(element, single)).toList();
        }
        return value == null ? null : single.apply(value);
    }

    private static Object typed(Object value) {
        String type = value.getClass().getSimpleName();
        boolean plain = value instanceof Double real ? Double.isFinite(real) : !PARSERS.containsKey(type);
        return plain ? value : Map.of(TYPED, List.of(type, value.toString()));
    }

    private static Object parsed(Object value) {
        return value instanceof Map<?, ?> map && map.get(TYPED) instanceof List<?> typed
                ? Objects.requireNonNull(PARSERS.get(typed.get(0)))
                        .apply(typed.get(1).toString())
                : value;
    }
}
