package bcsbm.attribute;

import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Numbers and lists of numbers, whether typed or left as strings by an import. */
public final class Numbers {
    private static final Pattern DECIMAL = Pattern.compile("[+-]?(\\d++\\.?+\\d*+|\\.\\d++)([eE][+-]?\\d++)?");

    private Numbers() {}

    /** A number, or a string that spells one; otherwise NaN. */
    public static double of(Object value) {
        if (value instanceof Number number) {
            return widen(number);
        }
        if (!Lists.isString(value)) {
            return Double.NaN;
        }
        String text = Terms.trim(value.toString());
        return DECIMAL.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
    }

    /** A 32-bit 0.1 becomes 0.1, not 0.10000000149. */
    static double widen(Number number) {
        return number instanceof Float ? Double.parseDouble(number.toString()) : number.doubleValue();
    }

    public static boolean isWhole(double value) {
        return Double.isFinite(value) && value == Math.rint(value);
    }

    /** The elements as numbers, with booleans as 0 and 1, or null if one is neither. Not to be written. */
    public static double @Nullable [] list(Object value) {
        return list(value, Lists.WHOLE, Numbers::of);
    }

    /** The same of a string that is split, where {@code spelt} reads a number or gives NaN. */
    public static double @Nullable [] list(Object value, String separator, ToDoubleFunction<Object> spelt) {
        if (value instanceof Coordinates coordinates) {
            return coordinates.values();
        }
        Object list = Lists.of(value, separator);
        if (list instanceof double[] doubles) {
            return doubles;
        }
        double[] numbers = new double[Array.getLength(list)];
        if (list instanceof long[] longs) {
            for (int i = 0; i < numbers.length; i++) {
                numbers[i] = (double) longs[i];
            }
        } else if (list instanceof float[] floats) {
            for (int i = 0; i < numbers.length; i++) {
                numbers[i] = floats[i];
            }
        } else if (list instanceof int[] ints) {
            for (int i = 0; i < numbers.length; i++) {
                numbers[i] = ints[i];
            }
        } else {
            for (int i = 0; i < numbers.length; i++) {
                Object element = Array.get(list, i);
                numbers[i] = numberOrFlag(element, spelt);
                if (Double.isNaN(numbers[i]) && !element.toString().equalsIgnoreCase("NaN")) {
                    return null;
                }
            }
        }
        return numbers;
    }

    private static double numberOrFlag(Object element, ToDoubleFunction<Object> spelt) {
        if (element instanceof Number number) {
            return number.doubleValue();
        }
        String text = element.toString().strip();
        if (text.equals("0") || text.equalsIgnoreCase("false")) {
            return 0;
        }
        return text.equals("1") || text.equalsIgnoreCase("true") ? 1 : spelt.applyAsDouble(element);
    }

    /** Of at least one vector, all of one length. */
    public static double[] mean(List<double[]> vectors) {
        double[] mean = new double[vectors.get(0).length];
        vectors.forEach(vector -> Arrays.setAll(mean, i -> mean[i] + vector[i] / vectors.size()));
        return mean;
    }

    public static boolean areFinite(double[] vector) {
        for (double element : vector) {
            if (!Double.isFinite(element)) {
                return false;
            }
        }
        return true;
    }
}
