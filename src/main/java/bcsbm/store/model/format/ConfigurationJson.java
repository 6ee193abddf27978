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
import org.neo4j.kernel.impl.util.ValueUtils;
import org.neo4j.values.storable.DurationValue;
import org.neo4j.values.storable.PointValue;

/**
 * A configuration map as text, because a property cannot hold a map. A filter's value for which JSON has no type is a map from the
 * empty key, which no configuration has, to its type and its text.
 */
public final class ConfigurationJson {
    private static final ObjectMapper JSON = new ObjectMapper().enable(DeserializationFeature.USE_LONG_FOR_INTS);

    private static final String TYPED = "";

    /** By the name that Neo4j gives a type. */
    private static final Map<String, Function<String, Object>> PARSERS = Map.of(
            "Double", Double::valueOf,
            "Date", LocalDate::parse,
            "Time", OffsetTime::parse,
            "LocalTime", LocalTime::parse,
            "DateTime", ZonedDateTime::parse,
            "LocalDateTime", LocalDateTime::parse,
            "Duration", DurationValue::parse,
            "Point", PointValue::parse);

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
        boolean plain = value instanceof Double real
                ? Double.isFinite(real)
                : value instanceof Number || value instanceof String || value instanceof Boolean;
        return plain ? value : Map.of(TYPED, List.of(ValueUtils.of(value).getTypeName(), value.toString()));
    }

    private static Object parsed(Object value) {
        return value instanceof Map<?, ?> map && map.get(TYPED) instanceof List<?> typed
                ? Objects.requireNonNull(PARSERS.get(typed.get(0)))
                        .apply(typed.get(1).toString())
                : value;
    }
}
