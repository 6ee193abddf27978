package bcsbm.store.scan;

import static bcsbm.Wording.count;
import static bcsbm.Wording.mapKey;
import static bcsbm.Wording.show;

import bcsbm.BcsbmException;
import bcsbm.Report;
import bcsbm.store.Filter;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Entity;
import org.neo4j.kernel.impl.util.ValueUtils;
import org.neo4j.values.AnyValue;
import org.neo4j.values.SequenceValue;
import org.neo4j.values.storable.BooleanValue;
import org.neo4j.values.storable.Value;
import org.neo4j.values.storable.Values;
import org.neo4j.values.utils.ValueBooleanLogic;

/**
 * Applies a {@link Filter} by Cypher's own comparisons, and remembers enough of what it has met to tell a mistaken filter from a
 * strict one. Any thread may test. They only ever set flags, which are read after the threads have ended.
 */
public final class FilterMatcher {
    /** Cypher's three truth values, so that the least of several is their conjunction and a change of sign is negation. */
    private static final int TRUE = 1;

    private static final int NULL = 0;
    private static final int FALSE = -1;

    private final Filter filter;
    private final List<String> properties;
    private final List<Condition> conditions;
    private final List<Comparison> comparisons = new ArrayList<>();
    private final boolean[] present;
    private final LongAdder rejected = new LongAdder();
    private final LongAdder lacking = new LongAdder();
    private boolean anyPassed;

    /** The properties of a node or a relationship. */
    public interface Properties {
        @Nullable
        Value value(String property);
    }

    private interface Condition {
        int of(@Nullable Value value);
    }

    public FilterMatcher(Filter filter) {
        this.filter = filter;
        this.properties = filter.properties();
        this.conditions = filter.entries().entrySet().stream()
                .map(entry -> condition(filter.key() + "." + mapKey(entry.getKey()), entry.getValue()))
                .toList();
        this.present = new boolean[properties.size()];
    }

    private Condition condition(String key, Object given) {
        if (given instanceof Map<?, ?> operators) {
            return operators.entrySet().stream()
                    .map(entry ->
                            operator(key + "." + entry.getKey(), entry.getKey().toString(), entry.getValue()))
                    .reduce((first, second) -> value -> Math.min(first.of(value), second.of(value)))
                    .orElseThrow();
        }
        Set<AnyValue> wanted = (given instanceof List<?> list ? list : List.of(given))
                .stream().map(ValueUtils::of).collect(Collectors.toSet());
        Set<Object> types = wanted.stream().map(FilterMatcher::typeOf).collect(Collectors.toSet());
        return wanted.isEmpty()
                ? value -> FALSE
                : new Comparison(
                        key,
                        given,
                        FALSE,
                        value -> !types.contains(typeOf(value))
                                ? Values.NO_VALUE
                                : Values.booleanValue(wanted.contains(value)));
    }

    private static Object typeOf(AnyValue value) {
        return value instanceof Value scalar && !(value instanceof SequenceValue) ? scalar.valueGroup() : List.class;
    }

    private Condition operator(String key, String operator, Object operand) {
        if (operator.equals("exists")) {
            return value -> operand.equals(value != null) ? TRUE : FALSE;
        }
        if (operator.equals("not")) {
            Condition opposite = condition(key, operand);
            return value -> -opposite.of(value);
        }
        AnyValue bound = ValueUtils.of(operand);
        return new Comparison(
                key,
                operand,
                NULL,
                switch (operator) {
                    case "gt" -> value -> ValueBooleanLogic.greaterThan(value, bound);
                    case "gte" -> value -> ValueBooleanLogic.greaterThanOrEqual(value, bound);
                    case "lt" -> value -> ValueBooleanLogic.lessThan(value, bound);
                    default -> value -> ValueBooleanLogic.lessThanOrEqual(value, bound);
                });
    }

    /** Its test gives no value where the two do not compare, and the answer is then {@code otherwise}. */
    private final class Comparison implements Condition {
        private final String key;
        private final Object operand;
        private final int otherwise;
        private final UnaryOperator<Value> test;
        private boolean anyCompared;
        private @Nullable Value incomparable;

        Comparison(String key, Object operand, int otherwise, UnaryOperator<Value> test) {
            this.key = key;
            this.operand = operand;
            this.otherwise = otherwise;
            this.test = test;
            comparisons.add(this);
        }

        @Override
        public int of(@Nullable Value value) {
            if (value == null) {
                return NULL;
            }
            if (test.apply(value) instanceof BooleanValue result) {
                if (!anyCompared) {
                    anyCompared = true;
                }
                return result.booleanValue() ? TRUE : FALSE;
            }
            if (incomparable == null) {
                incomparable = value;
            }
            return otherwise;
        }

        void check(String noun, Report report) {
            if (incomparable != null) {
                String clash = key + " is " + show(operand) + ", but " + (anyCompared ? "some" : "all") + " " + noun
                        + "s with that property hold values that Cypher does not compare with it, such as the "
                        + incomparable.getTypeName() + " " + show(incomparable.asObject()) + ".";
                if (!anyCompared) {
                    throw new BcsbmException(clash + " Pass a value of that type, or convert the property.");
                }
                report.warn(clash + " Give the property one type.");
            }
        }
    }

    public boolean passes(Entity entity) {
        return passes(property -> {
            Object value = entity.getProperty(property, null);
            return value == null ? null : value instanceof Value own ? own : Values.of(value);
        });
    }

    public boolean passes(Properties entity) {
        int truth = TRUE;
        boolean lacks = false;
        for (int i = 0; i < present.length; i++) {
            Value value = entity.value(properties.get(i));
            int own = conditions.get(i).of(value);
            truth = Math.min(truth, own);
            lacks |= value == null && own != TRUE;
            if (value != null && !present[i]) {
                present[i] = true;
            }
        }
        if (truth != TRUE) {
            (lacks ? lacking : rejected).increment();
        } else if (!anyPassed) {
            anyPassed = true;
        }
        return truth == TRUE;
    }

    /**
     * Refuses a filter that cannot have been meant, once all nodes or relationships have been tested, and tells what it left out.
     *
     * @param known whether the whole graph knows a property, which is enough for a condition that asks for its absence
     * @param names gives the properties of those that were tested
     * @param whyLacking a sentence, after a space, on why a property may be lacking
     */
    public void check(
            String noun,
            Predicate<String> known,
            Supplier<Collection<String>> names,
            String whyLacking,
            Report report) {
        long leftOut = rejected.sum() + lacking.sum();
        if (!anyPassed && leftOut == 0) {
            return;
        }
        for (int i = 0; i < present.length; i++) {
            String property = properties.get(i);
            if (!present[i] && !(conditions.get(i).of(null) == TRUE && known.test(property))) {
                throw BcsbmException.unknownProperty(filter.key(), noun, property, names.get(), whyLacking);
            }
        }
        comparisons.forEach(comparison -> comparison.check(noun, report));
        if (!anyPassed) {
            throw new BcsbmException(filter.key() + " is " + show(filter.entries()) + ", which leaves none of "
                    + count(leftOut, "selected " + noun) + ".");
        }
        if (leftOut > 0) {
            report.note(filter.key() + " left out " + count(leftOut, noun)
                    + (lacking.sum() == 0
                            ? "."
                            : ", " + lacking.sum() + " of them for lack of a property that it names."));
        }
    }
}
