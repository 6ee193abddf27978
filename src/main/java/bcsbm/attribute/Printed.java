package bcsbm.attribute;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Lists as programs print them: {@code ["a, b", "c"]}, <code>{a,b}</code>, {@code ('a' 'b')} or {@code POINT (2.4 48.9)}. */
public final class Printed {
    private static final String OPENING = "[({";
    private static final String CLOSING = "])}";
    private static final Pattern START = Pattern.compile("(?:[A-Za-z][\\w=;]{0,23}+ ?)?[\\[({]");
    private static final Pattern GEO_JSON =
            Pattern.compile("\\{ ?(?:.type.: ?.Point., ?)?.coordinates.: ?\\[([^]]*+)](?:, ?.type.: ?.Point.)? ?}");
    private static final Pattern ESCAPE = Pattern.compile("\\\\(?:u(\\p{XDigit}{4})|([\"'/\\\\]))");

    /** As in array([[1, 2]]), brackets around a lone list are taken off, up to so many pairs. */
    private static final int DEEPEST = 3;

    private Printed() {}

    /** Beside '[]', which {@link Lists#isMissing} knows. */
    public static boolean isEmpty(Object value) {
        return value.equals("{}") || value.equals("()");
    }

    /** What comes before the elements of a trimmed text, up to its bracket; empty if it is in no brackets. */
    public static String opening(String text) {
        Matcher start = START.matcher(text);
        boolean closed = start.lookingAt()
                && OPENING.indexOf(text.charAt(start.end() - 1)) == CLOSING.indexOf(text.charAt(text.length() - 1));
        return closed ? start.group() : "";
    }

    /** The pieces that are not blank. A separator within quotes or inner brackets divides nothing. */
    static String[] split(String text, char separator) {
        Matcher point = GEO_JSON.matcher(text);
        List<String> pieces = pieces(point.matches() ? point.group(1) : inside(text), separator);
        for (int depth = 1; depth < DEEPEST && pieces.size() == 1 && isList(pieces.get(0)); depth++) {
            pieces = pieces(inside(pieces.get(0)), separator);
        }
        return pieces.stream()
                .map(Printed::unquoted)
                .filter(piece -> !piece.isBlank())
                .toArray(String[]::new);
    }

    private static boolean isList(String piece) {
        return opening(piece).equals("[");
    }

    private static String inside(String text) {
        int from = opening(text).length();
        return from == 0 ? text : text.substring(from, text.length() - 1);
    }

    private static List<String> pieces(String body, char separator) {
        List<String> pieces = new ArrayList<>();
        int from = 0;
        int depth = 0;
        // After a quote that never closes, the others are plain characters, or each would search the whole rest.
        boolean quotesClose = true;
        for (int at = 0; at <= body.length(); at++) {
            if (at == body.length() || (depth == 0 && body.charAt(at) == separator)) {
                pieces.add(body.substring(from, at).trim());
                from = at + 1;
            } else if (quotesClose && opensQuote(body, at)) {
                int end = endOfQuote(body, at);
                quotesClose = end >= 0;
                at = Math.max(at, end);
            } else if (OPENING.indexOf(body.charAt(at)) >= 0) {
                depth++;
            } else if (depth > 0 && CLOSING.indexOf(body.charAt(at)) >= 0) {
                depth--;
            }
        }
        pieces.removeIf(String::isEmpty);
        return pieces;
    }

    /** An apostrophe or an inch sign follows a letter or a digit. */
    private static boolean opensQuote(String text, int at) {
        return (text.charAt(at) == '"' || text.charAt(at) == '\'')
                && (at == 0 || !Character.isLetterOrDigit(text.charAt(at - 1)));
    }

    /** Or -1. */
    private static int endOfQuote(String text, int start) {
        for (int at = start + 1; at < text.length(); at += text.charAt(at) == '\\' ? 2 : 1) {
            if (text.charAt(at) == text.charAt(start)
                    && (at + 1 == text.length() || !Character.isLetterOrDigit(text.charAt(at + 1)))) {
                return at;
            }
        }
        return -1;
    }

    private static String unquoted(String piece) {
        if (!opensQuote(piece, 0) || endOfQuote(piece, 0) != piece.length() - 1) {
            return piece;
        }
        return ESCAPE.matcher(piece.substring(1, piece.length() - 1))
                .replaceAll(escape -> Matcher.quoteReplacement(
                        escape.group(1) == null
                                ? escape.group(2)
                                : Character.toString(Integer.parseInt(escape.group(1), 16))));
    }
}
