package bcsbm.attribute;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Any value as a list: an array as it is, a delimited string in pieces, and any other as a list of one. */
public final class Lists {
    /** The separator of strings that are not lists. */
    public static final String WHOLE = "";

    /** After a separator, it says that the lists are {@link Printed}.  */
    public static final String PRINTED = "()";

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
            return text.isEmpty() || (!Character.isLetterOrDigit(text.charAt(0)) && isBlank(Terms.trim(text)));
        }
        return isList(value) && Array.getLength(value) == 0;
    }

    private static boolean isBlank(String trimmed) {
        return trimmed.isEmpty() || trimmed.equals("[]");
    }

    /** An array, of objects or of primitives. */
    public static Object of(Object value, String separator) {
        if (isList(value)) {
            return value;
        }
        return value instanceof String text && !separator.isEmpty() ? split(text, separator) : new Object[] {value};
    }

    private static boolean isBracketed(String text) {
        return text.startsWith("[") && text.endsWith("]");
    }

    /** The pieces that are not blank, without brackets around the whole or quotes around each. */
    public static String[] split(String text, String separator) {
        String body = Terms.trim(text);
        if (separator.endsWith(PRINTED)) {
            return Printed.split(body, separator.charAt(0));
        }
        if (isBracketed(body)) {
            body = body.substring(1, body.length() - 1);
        }
        List<String> pieces = new ArrayList<>();
        for (int from = 0; from < body.length(); ) {
            int found = body.indexOf(separator, from);
            int to = found < 0 ? body.length() : found;
            String piece = unquote(body.substring(from, to).trim());
            if (!piece.isEmpty()) {
                pieces.add(piece);
            }
            from = to + separator.length();
        }
        return pieces.toArray(String[]::new);
    }

    private static String unquote(String piece) {
        boolean quoted = piece.length() > 1
                && (piece.charAt(0) == '"' || piece.charAt(0) == '\'')
                && piece.charAt(piece.length() - 1) == piece.charAt(0);
        return quoted ? piece.substring(1, piece.length() - 1) : piece;
    }
}
