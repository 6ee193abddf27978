package bcsbm.attribute.parse;

import bcsbm.attribute.AttributeKind;
import bcsbm.attribute.BadValue;
import bcsbm.attribute.Coordinates;
import bcsbm.attribute.Lists;
import bcsbm.attribute.Numbers;
import bcsbm.attribute.Origin;
import bcsbm.attribute.Printed;
import bcsbm.attribute.Terms;
import bcsbm.attribute.missing.Placeholders;
import bcsbm.attribute.notation.Notation;
import bcsbm.attribute.text.Markup;
import bcsbm.attribute.text.Words;
import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How one property's values are taken apart.
 *
 * @param separator what divides a string into list elements, or {@link Lists#WHOLE}
 * @param length of a vector, an embedding, a point or a tuple; otherwise 0
 */
public record Reading(
        AttributeKind kind,
        String separator,
        int length,
        Notation notation,
        Space space,
        Words words,
        Placeholders placeholders) {
    /** A shorter list of numbers holds measurements or ids, and is not taken for a direction. */
    public static final int SHORTEST_EMBEDDING = 8;

    /** A tuple's value at one position. */
    private record Slot(int position, Object value) {}

    Reading with(Placeholders others) {
        return new Reading(kind, separator, length, notation, space, words, others);
    }

    /**
     * A node's value, or its neighbours' values as one; null if nothing is known. Among categories, tokens and tuples the
     * placeholders are terms, and are found by {@link #placeholderIn}. All others are passed to {@code dropped}.
     */
    public @Nullable Object known(Object value, Consumer<Object> dropped) {
        if (value instanceof Origin.Several several) {
            List<Object> values = several.values().stream()
                    .flatMap(each -> Stream.ofNullable(known(each, dropped)))
                    .toList();
            return values.isEmpty() ? null : join(values);
        }
        if (Lists.isMissing(value)) {
            return null;
        }
        if (isPlaceholder(value)) {
            dropped.accept(value);
            return null;
        }
        return value;
    }

    boolean isPlaceholder(Object value) {
        boolean numbers = !placeholders.numbers().isEmpty();
        return switch (kind) {
            case TOKENS, CATEGORY -> false;
            case TEXT -> placeholders.has(value);
            case TUPLE ->
                placeholders.has(value)
                        || Placeholders.AMONG_NUMBERS.has(value)
                        || (numbers && placeholders.hasAny(elements(value)));
            case NUMBER ->
                (Lists.isString(value) && placeholders.has(value))
                        || (numbers && placeholders.hasNumbers(new double[] {notation.position(value)}));
            case VECTOR, EMBEDDING -> placeholders.has(value) || (numbers && placeholders.hasNumbers(numbers(value)));
            case POINT -> placeholders.has(value) || isNowhere(numbers(value));
        };
    }

    /** A stand-in, or off the globe. */
    private boolean isNowhere(double[] point) {
        return placeholders.hasNumbers(point) || (Numbers.areFinite(point) && !space.holds(point));
    }

    /** Of a vector, an embedding or a point. Not to be written. */
    public double[] numbers(Object value) {
        return kind == AttributeKind.POINT ? space.coordinates(Coordinates.parsed(value), this::vector) : vector(value);
    }

    private double[] vector(Object value) {
        double[] numbers = notation.list(value, separator);
        if (numbers == null) {
            throw new BadValue("which is not a list of numbers or booleans. Correct it, or use the kind 'tokens'");
        }
        if (space != Space.FLAT && numbers.length > length && Printed.isGeometry(value)) {
            // A height says next to nothing beside the distances on the globe.
            return Arrays.copyOf(numbers, length);
        }
        requireLength(numbers.length);
        return numbers;
    }

    private void requireLength(int found) {
        if (found != length) {
            throw new BadValue("of length " + found + ", where other nodes have length " + length
                    + ". Give all the same length, or use the kind 'tokens' if positions mean nothing");
        }
    }

    /** The terms of a known value, as spelt and with repeats: elements, words, positions or slots. */
    public void forEachTerm(Object value, Consumer<Object> term) {
        if (kind == AttributeKind.VECTOR) {
            double[] numbers = numbers(value);
            for (int position = 0; position < length; position++) {
                if (numbers[position] != 0 && !Double.isNaN(numbers[position])) {
                    term.accept(position);
                }
            }
            return;
        }
        Object list = elements(value);
        if (kind == AttributeKind.TUPLE && !(list instanceof Slot[])) {
            requireLength(Array.getLength(list));
            IntStream.range(0, length).forEach(position -> term.accept(new Slot(position, Array.get(list, position))));
            return;
        }
        Consumer<Object> element = kind == AttributeKind.TEXT ? scalar -> Words.forEach(text(scalar), term) : term;
        if (list instanceof Object[] objects) {
            for (Object object : objects) {
                element.accept(object);
            }
        } else if (list instanceof long[] longs) {
            for (long whole : longs) {
                element.accept(whole);
            }
        } else {
            for (int i = 0; i < Array.getLength(list); i++) {
                element.accept(Array.get(list, i));
            }
        }
    }

    /** An entity's semicolon separates nothing. */
    private Object elements(Object value) {
        return Lists.of(separator.isEmpty() ? value : decoded(value), separator);
    }

    private static Object decoded(Object value) {
        return value instanceof String text ? Markup.withoutEntities(text) : value;
    }

    /** A term as people read it; empty if it is blank. A slot is its position, '=' and its value. */
    public String label(Object term) {
        if (term instanceof Slot slot) {
            String value = label(slot.value);
            return value.isEmpty() ? "" : slot.position + "=" + value;
        }
        return Terms.label(kind == AttributeKind.TEXT ? Words.lowerCase(term.toString()) : decoded(term));
    }

    /** What equal terms have in common; empty if the term is blank or a stop word. */
    public String key(Object term) {
        return kind == AttributeKind.TEXT ? words.key(term.toString()) : Terms.key(label(term));
    }

    /** Refuses a term that can have no label. */
    public void check(Object term) {
        Terms.requireScalar(term instanceof Slot slot ? slot.value : term);
    }

    /** The placeholder that a term is or holds, if any. */
    public @Nullable Object placeholderIn(Object term) {
        Object value = term instanceof Slot slot ? slot.value : term;
        return kind != AttributeKind.TEXT && kind != AttributeKind.VECTOR && placeholders.has(value) ? value : null;
    }

    private static String text(Object scalar) {
        return scalar instanceof String text ? text : Terms.label(scalar);
    }

    /** All their terms, the mean of their vectors or points, or the middle one of their numbers. */
    private Object join(List<Object> values) {
        return switch (kind) {
            case TOKENS, CATEGORY, TEXT ->
                values.stream()
                        .map(this::elements)
                        .flatMap(list ->
                                IntStream.range(0, Array.getLength(list)).mapToObj(i -> Array.get(list, i)))
                        .toArray();
            case TUPLE -> values.stream().<Object>mapMulti(this::forEachTerm).toArray(Slot[]::new);
            case VECTOR ->
                Numbers.mean(values.stream()
                        .map(value -> Arrays.stream(numbers(value))
                                .map(x -> x == 0 || Double.isNaN(x) ? 0 : 1)
                                .toArray())
                        .toList());
            case EMBEDDING, POINT ->
                space.mean(values.stream().map(this::numbers).toList());
            case NUMBER -> median(values);
        };
    }

    /** The first value if none is on the scale, so that it is reported. */
    private Object median(List<Object> values) {
        List<Object> sorted = values.stream()
                .filter(value -> !Double.isNaN(notation.position(value)))
                .sorted(Comparator.comparingDouble(notation::position))
                .toList();
        return sorted.isEmpty() ? values.get(0) : sorted.get((sorted.size() - 1) / 2);
    }
}
