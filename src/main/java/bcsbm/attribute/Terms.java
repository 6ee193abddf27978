package bcsbm.attribute;

import bcsbm.Wording;
import java.text.Normalizer;
import java.time.temporal.Temporal;
import java.time.temporal.TemporalAmount;
import java.util.Comparator;
import java.util.Locale;
import java.util.regex.Pattern;

/** When two values are the same: regardless of case, surrounding space, Unicode form and the type of a number. */
public final class Terms {
    /** Whole numbers first and by size, then the rest by code unit. */
    public static final Comparator<String> ORDER =
            Comparator.comparingInt(Terms::digitCount).thenComparing(key -> key);

    private static final Pattern SPACE = Pattern.compile("[\\s\\p{Z}\\u0085\\u200B\\uFEFF]+");
    private static final Pattern WHOLE_WITH_POINT = Pattern.compile("-?\\d+\\.0+");

    private Terms() {}

    /** The value as people read it; empty if it is blank or NaN. */
    public static String label(Object scalar) {
        if (scalar instanceof Double || scalar instanceof Float) {
            double value = Numbers.widen((Number) scalar);
            return Double.isFinite(value) ? Wording.number(value) : Double.isNaN(value) ? "" : scalar.toString();
        }
        if (scalar instanceof Long || scalar instanceof Integer) {
            return scalar.toString();
        }
        requireScalar(scalar);
        String text = trim(Normalizer.normalize(scalar.toString(), Normalizer.Form.NFC));
        return WHOLE_WITH_POINT.matcher(text).matches() ? text.substring(0, text.indexOf('.')) : text;
    }

    /** What equal labels have in common. Through upper case, 'ß' meets 'SS'. */
    public static String key(String label) {
        String folded = Normalizer.normalize(label, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
        return Normalizer.normalize(folded.toUpperCase(Locale.ROOT).toLowerCase(Locale.ROOT), Normalizer.Form.NFC);
    }

    /** What equal scalars have in common; empty if the value is blank or NaN. */
    public static String keyOf(Object scalar) {
        return key(label(scalar));
    }

    static void requireScalar(Object scalar) {
        if (!isScalar(scalar)) {
            throw new BadValue("and no attribute kind takes a value of this type. For a point, store its coordinates"
                    + " as a list of floats");
        }
    }

    public static boolean isScalar(Object value) {
        return value instanceof String
                || value instanceof Character
                || value instanceof Number
                || value instanceof Boolean
                || value instanceof Temporal
                || value instanceof TemporalAmount;
    }

    /** Without space of any kind at the ends, and with single spaces within. */
    public static String trim(String text) {
        return SPACE.matcher(text).replaceAll(" ").trim();
    }

    private static int digitCount(String key) {
        for (int i = 0; i < key.length(); i++) {
            if (key.charAt(i) < '0' || key.charAt(i) > '9') {
                return Integer.MAX_VALUE;
            }
        }
        return key.length();
    }
}
