package bcsbm.config;

import static bcsbm.BcsbmException.invalid;
import static bcsbm.Wording.show;

import bcsbm.BcsbmException;
import bcsbm.Wording;
import bcsbm.attribute.Numbers;
import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A user's configuration map. A null value stands for the default. An error names key, value and what is allowed. */
public final class ConfigMap {
    private final Map<String, Object> values;

    /** Refuses any key that is not among {@code keys}. */
    public ConfigMap(@Nullable Map<String, Object> values, Collection<String> keys) {
        this.values = Objects.requireNonNullElse(values, Map.of());
        for (String key : new TreeSet<>(this.values.keySet())) {
            if (!keys.contains(key)) {
                throw new BcsbmException("Unknown configuration key " + show(key) + "." + ForeignKeys.advice(key, keys)
                        + " This procedure takes " + String.join(", ", keys) + ".");
            }
        }
    }

    /** The options of one entry of a map. Their keys are {@code key}, a dot and the option, as errors name them. */
    static ConfigMap nested(String key, Map<?, ?> options, List<String> names) {
        Map<String, Object> qualified = new TreeMap<>();
        options.forEach((option, setting) -> qualified.put(key + "." + option, setting));
        return new ConfigMap(
                qualified, names.stream().map(name -> key + "." + name).toList());
    }

    public @Nullable Object get(String key) {
        return values.get(key);
    }

    boolean isExplicitNull(String key) {
        return values.containsKey(key) && values.get(key) == null;
    }

    /** Any type of number, if it is whole: JavaScript clients send 3 as 3.0. */
    long whole(String key, long fallback, long least, long most) {
        Object value = get(key);
        if (value == null) {
            return fallback;
        }
        if (!isWhole(value, least, most)) {
            throw invalid(key, value, "an integer" + (least == Long.MIN_VALUE ? "" : " from " + least + " to " + most));
        }
        return ((Number) value).longValue();
    }

    int integer(String key, int fallback, int least, int most) {
        return (int) whole(key, fallback, least, most);
    }

    static boolean isWhole(Object value, long least, long most) {
        return value instanceof Number number
                && Numbers.isWhole(number.doubleValue())
                && Math.abs(number.doubleValue()) <= 0x1p63
                && number.longValue() >= least
                && number.longValue() <= most;
    }

    double number(String key, double fallback, double least, double most) {
        Object value = get(key);
        if (value == null) {
            return fallback;
        }
        if (value instanceof Number number && number.doubleValue() >= least && number.doubleValue() <= most) {
            return number.doubleValue();
        }
        throw invalid(key, value, "a number from " + Wording.number(least) + " to " + Wording.number(most));
    }

    boolean flag(String key) {
        Object value = Objects.requireNonNullElse(get(key), false);
        if (value instanceof Boolean flag) {
            return flag;
        }
        throw invalid(key, value, "true or false");
    }

    /** A factor that is 1 by default, and may be 0 to leave something out. */
    double weight(String key, double least, double most) {
        return get(key) instanceof Number weight && weight.doubleValue() == 0 ? 0 : number(key, 1, least, most);
    }

    /** A constant by its name, in any case. */
    public <E extends Enum<E>> E choice(String key, E fallback) {
        Object value = get(key);
        return value == null ? fallback : choice(key, value, fallback.getDeclaringClass());
    }

    static <E extends Enum<E>> E choice(String key, Object value, Class<E> type) {
        for (E constant : type.getEnumConstants()) {
            if (value instanceof String text && constant.name().equalsIgnoreCase(text)) {
                return constant;
            }
        }
        throw invalid(
                key,
                value,
                Arrays.stream(type.getEnumConstants())
                        .map(constant -> show(label(constant)))
                        .collect(Collectors.joining(", ", "one of ", "")));
    }

    static boolean isAuto(Object value) {
        return value instanceof String text && text.equalsIgnoreCase("auto");
    }

    static String label(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    public @Nullable String name(String key) {
        Object value = get(key);
        return value == null ? null : asName(key, value, "a name that is not blank");
    }

    public String name(String key, String fallback) {
        return Objects.requireNonNullElse(name(key), fallback);
    }

    /** A name or a list of names, without repeats. */
    List<String> names(String key, List<String> fallback) {
        Object value = get(key);
        if (value == null) {
            return fallback;
        }
        List<?> list = asList(value);
        return list.stream()
                .map(name -> asName(list.size() > 1 ? "An element of " + key : key, name, "a name or a list of names"))
                .distinct()
                .toList();
    }

    /** A list or an array as it is, and any other value as a list of one. */
    static List<?> asList(Object value) {
        if (value instanceof List<?> list) {
            return list;
        }
        return value.getClass().isArray()
                ? IntStream.range(0, Array.getLength(value))
                        .mapToObj(i -> Array.get(value, i))
                        .toList()
                : List.of(value);
    }

    private static String asName(String key, @Nullable Object value, String allowed) {
        if (value instanceof String || value instanceof Character) {
            String name = value.toString();
            if (!name.isBlank() && name.indexOf('\0') < 0) {
                return name;
            }
        }
        throw invalid(key, value, allowed);
    }
}
