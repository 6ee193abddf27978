package bcsbm.attribute.parse;

import bcsbm.attribute.AttributeKind;
import bcsbm.attribute.Lists;
import bcsbm.attribute.Numbers;
import bcsbm.attribute.Terms;
import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * How one property's values are taken apart.
 *
 * @param separator what divides a string into list elements, or {@link Lists#WHOLE}
 * @param length of a vector or an embedding; otherwise 0
 */
public record Reading(AttributeKind kind, String separator, int length) {
    /** The terms of a value that is not missing, as spelt and with repeats: elements, words or positions. */
    public void forEachTerm(Object value, Consumer<Object> term) {
        if (kind == AttributeKind.VECTOR) {
            double[] numbers = Numbers.vector(value, separator, length);
            for (int position = 0; position < length; position++) {
                if (numbers[position] != 0 && !Double.isNaN(numbers[position])) {
                    term.accept(position);
                }
            }
            return;
        }
        Consumer<Object> element = kind == AttributeKind.TEXT ? scalar -> Words.forEach(text(scalar), term) : term;
        Object list = Lists.of(value, separator);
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

    private static String text(Object scalar) {
        return scalar instanceof String text ? text : Terms.label(scalar);
    }

    /** Several nodes' values as one: all their terms, the mean of their vectors, or the middle one of their numbers. */
    public Object join(List<Object> values) {
        return switch (kind) {
            case TOKENS, CATEGORY, TEXT ->
                values.stream()
                        .map(value -> Lists.of(value, separator))
                        .flatMap(list ->
                                IntStream.range(0, Array.getLength(list)).mapToObj(i -> Array.get(list, i)))
                        .toArray();
            case VECTOR, EMBEDDING -> mean(values);
            case NUMBER -> median(values);
        };
    }

    private double[] mean(List<Object> values) {
        double[] mean = new double[length];
        for (Object value : values) {
            double[] numbers = Numbers.vector(value, separator, length);
            Arrays.setAll(
                    mean,
                    i -> mean[i]
                            + (kind == AttributeKind.EMBEDDING
                                    ? numbers[i] / values.size()
                                    : numbers[i] == 0 || Double.isNaN(numbers[i]) ? 0 : 1));
        }
        return mean;
    }

    /** The first value if none is a number, so that it is reported. */
    private static Object median(List<Object> values) {
        List<Object> sorted = values.stream()
                .filter(value -> Scale.of(value) != null)
                .sorted(Comparator.comparingDouble(
                        value -> Objects.requireNonNull(Scale.of(value)).position(value)))
                .toList();
        return sorted.isEmpty() ? values.get(0) : sorted.get((sorted.size() - 1) / 2);
    }
}
