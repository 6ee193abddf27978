package bcsbm.attribute;

import bcsbm.Wording;
import java.text.Normalizer;
import java.time.temporal.Temporal;
import java.time.temporal.TemporalAmount;
import java.util.Comparator;
import java.util.Locale;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/** When two values are the same: regardless of case, surrounding space, Unicode form and the type of a number. */
public final class Terms {
    /** Whole numbers first and by size, then the rest by code unit. */
    public static final Comparator<String> ORDER = Comparator.<String>comparingInt(
                    key -> StringUtils.containsOnly(key, "0123456789") ? key.length() : Integer.MAX_VALUE)
            .thenComparing(key -> key);

    private static final Pattern SPACE = Pattern.compile("[\\s\\p{Z}\\u0085\\u200B\\uFEFF]+");
    private static final Pattern WHOLE_WITH_POINT = Pattern.compile("-?\\d+\\.0+");

    private static final Pattern MARKS = Pattern.compile("\\p{M}{2,}+");
    private static final int FIRST_MARK = 0x300;
    private static final int MOST_MARKS = 256;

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
        String text = trim(composed(scalar.toString()));
        return text.endsWith("0")
                        && text.contains(".")
                        && WHOLE_WITH_POINT.matcher(text).matches()
                ? text.substring(0, text.indexOf('.'))
                : text;
    }

    /** In Unicode form NFC. That sorts a letter's marks in quadratic time, so absurdly many are cut short. */
    public static String composed(String text) {
        if (StringUtils.isAsciiPrintable(text)) {
            return text;
        }
        boolean absurd = text.length() > MOST_MARKS
                && text.chars().filter(c -> c >= FIRST_MARK).count() > MOST_MARKS;
        return Normalizer.normalize(
                absurd
                        ? MARKS.matcher(text).replaceAll(run -> run.group()
                                .substring(0, Math.min(MOST_MARKS, run.end() - run.start())))
                        : text,
                Normalizer.Form.NFC);
    }

    /** What equal labels have in common. Through upper case, 'ß' meets 'SS'. */
    public static String key(String label) {
        if (StringUtils.isAsciiPrintable(label)) {
            return label.toLowerCase(Locale.ROOT);
        }
        String folded = Normalizer.normalize(label, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
        return Normalizer.normalize(folded.toUpperCase(Locale.ROOT).toLowerCase(Locale.ROOT), Normalizer.Form.NFC);
    }

    /** What equal scalars have in common; empty if the value is blank or NaN. */
    public static String keyOf(Object scalar) {
        return key(label(scalar));
    }

    public static void requireScalar(Object scalar) {
        if (!isScalar(scalar)) {
            throw new BadValue(
                    "where a string, a number or a date is needed. Give all nodes values of one type: a point"
                            + " needs the kind 'point', and a vector the kind 'embedding'");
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
        return StringUtils.isAsciiPrintable(text) && !text.contains("  ")
                ? text.trim()
                : SPACE.matcher(text).replaceAll(" ").trim();
    }
}
