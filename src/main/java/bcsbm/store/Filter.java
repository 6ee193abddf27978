package bcsbm.store;

import static bcsbm.BcsbmException.invalid;
import static bcsbm.Wording.mapKey;
import static bcsbm.Wording.show;

import bcsbm.BcsbmException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.neo4j.kernel.impl.util.ValueUtils;
import org.neo4j.values.AnyValue;
import org.neo4j.values.SequenceValue;
import org.neo4j.values.storable.BooleanValue;
import org.neo4j.values.storable.DurationValue;
import org.neo4j.values.storable.IntegralValue;
import org.neo4j.values.storable.NoValue;
import org.neo4j.values.storable.NumberValue;
import org.neo4j.values.storable.PointValue;
import org.neo4j.values.storable.TemporalValue;
import org.neo4j.values.storable.TextValue;
import org.neo4j.values.storable.Value;

/**
 * Conditions on the properties of a node or a relationship, all of which must hold. A filter is data, and never the text of a query.
 *
 * @param key where the configuration has it
 * @param entries by property: a value, a list of values, or a map from {@link #OPERATORS} to their operands
 */
public record Filter(String key, Map<String, Object> entries) {
    public static final Filter NONE = new Filter("", Map.of());

    private static final List<String> OPERATORS = List.of("gt", "gte", "lt", "lte", "not", "exists");

    /** Checks what a user has given, and brings its values into one form, whichever client sent them. */
    public static Filter of(String key, @Nullable Object given) {
        if (!(Objects.requireNonNullElse(given, Map.of()) instanceof Map<?, ?> map)) {
            throw invalid(key, given, "a map from property to condition, such as {country: 'LV', amount: {gte: 100}}");
        }
        Map<String, Object> entries = new TreeMap<>();
        map.forEach((name, condition) -> {
            if (name.toString().isBlank()) {
                throw invalid("A key of " + key, name, "the name of a property");
            }
            entries.put(name.toString(), condition(key + "." + mapKey(name.toString()), condition));
        });
        return entries.isEmpty() ? NONE : new Filter(key, Collections.unmodifiableMap(entries));
    }

    private static Object condition(String key, @Nullable Object given) {
        if (!(given instanceof Map<?, ?> operators) || operators.isEmpty()) {
            return operand(key, given);
        }
        Map<String, Object> checked = new TreeMap<>();
        operators.forEach((name, operand) -> {
            String operator = name.toString();
            if (!OPERATORS.contains(operator)) {
                throw new BcsbmException(key + " has the unknown operator " + show(operator) + ". The operators are "
                        + String.join(", ", OPERATORS) + ". For equality, give the value or a list of values itself.");
            }
            String path = key + "." + operator;
            if (operator.equals("exists") && !(operand instanceof Boolean)) {
                throw invalid(path, operand, "true or false");
            }
            checked.put(operator, operator.equals("not") ? condition(path, operand) : operand(path, operand));
        });
        return checked;
    }

    private static Object operand(String key, @Nullable Object given) {
        return plain(key, ValueUtils.of(given), given);
    }

    private static Object plain(String key, AnyValue value, @Nullable Object given) {
        if (value instanceof SequenceValue list) {
            return StreamSupport.stream(list.spliterator(), false)
                    .map(element -> plain(key, element, given))
                    .toList();
        }
        if (value instanceof NumberValue number) {
            return number instanceof IntegralValue ? (Object) number.longValue() : (Object) number.doubleValue();
        }
        if (value instanceof TextValue text) {
            return text.stringValue();
        }
        if (value instanceof BooleanValue
                || value instanceof TemporalValue<?, ?>
                || value instanceof DurationValue
                || value instanceof PointValue) {
            return ((Value) value).asObjectCopy();
        }
        throw invalid(
                key,
                given,
                value instanceof NoValue
                        ? "without null, which compares with nothing. For a missing property, pass {exists: false}"
                        : "a number, string, boolean, temporal value or point, a list of those, or a map of "
                                + String.join(", ", OPERATORS));
    }

    public boolean isEmpty() {
        return entries.isEmpty();
    }

    /** As the configuration has it: null if there is no condition. */
    public @Nullable Map<String, Object> toMap() {
        return isEmpty() ? null : entries;
    }

    /** In the order of their names. */
    public List<String> properties() {
        return List.copyOf(entries.keySet());
    }
}
