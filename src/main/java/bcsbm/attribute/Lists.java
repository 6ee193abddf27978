package bcsbm.attribute;

import java.lang.reflect.Array;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Any value as a list: an array as it is, a delimited string in pieces, and any other as a list of one. */
public final class Lists {
    /** The separator of strings that are not lists. */
    public static final String WHOLE = "";

    /** After a separator, it says that the lists are {@link Printed}.  */
    public static final String PRINTED = "()";

    private static final Set<String> BLANKS = Set.of("", "[]", "{}", "()");

    private Lists() {}

    public static boolean isList(Object value) {
        return value.getClass().isArray();
    }

    public static boolean isString(Object value) {
        return value instanceof String || value instanceof Character;
    }

    /** Absent, NaN, blank or an empty list. */
    public static boolean isMissing(@Nullable Object value) {
        if (value == null) {
            return true;
        }
        if (value instanceof Number number) {
            return Double.isNaN(number.doubleValue());
        }
        if (isString(value)) {
            String text = value.toString();
            return text.isEmpty() || (!Character.isLetterOrDigit(text.charAt(0)) && BLANKS.contains(Terms.trim(text)));
        }
        return isList(value) && Array.getLength(value) == 0;
    }

    /** An array, of objects or of primitives. */
    public static Object of(Object value, String separator) {
        if (isList(value)) {
            return value;
        }
        return value instanceof String text && !separator.isEmpty() ? split(text, separator) : new Object[] {value};
    }

    /** The pieces that are not blank, without brackets around the whole or quotes around each. */
    public static String[] split(String text, String separator) {
        String body = Terms.trim(text);
        if (separator.endsWith(PRINTED)) {
            return Printed.split(body, separator.charAt(0));
        }
        boolean bracketed = body.startsWith("[") && body.endsWith("]");
        return Stream.of(StringUtils.splitByWholeSeparator(
                        bracketed ? body.substring(1, body.length() - 1) : body, separator))
                .map(piece -> unquote(piece.trim()))
                .filter(piece -> !piece.isEmpty())
                .toArray(String[]::new);
    }

    private static String unquote(String piece) {
        return piece.startsWith("'") ? StringUtils.unwrap(piece, '\'') : StringUtils.unwrap(piece, '"');
    }
}
