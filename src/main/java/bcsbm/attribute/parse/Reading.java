package bcsbm.attribute.parse;

import bcsbm.attribute.AttributeKind;
import bcsbm.attribute.Lists;
import bcsbm.attribute.Numbers;
import bcsbm.attribute.Terms;
import java.lang.reflect.Array;
import java.util.function.Consumer;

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
}
