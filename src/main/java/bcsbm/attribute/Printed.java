package bcsbm.attribute;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Lists as programs print them: {@code ["a, b", "c"]}, <code>{a,b}</code>, {@code ('a' 'b')} or {@code POINT (2.4 48.9)}. */
public final class Printed {
    private static final String OPENING = "[({";
    private static final String CLOSING = "])}";
    private static final Pattern START = Pattern.compile("(?:[A-Za-z][\\w=;]{0,23}+(?: [ZM]{1,2})? ?)?[\\[({]");
    private static final Pattern WKT = Pattern.compile("(?i) *(srid=\\d+;)?point( ?[zm]{1,2})? ?\\([-+\\d.e ]+\\) *");

    /** A quote that a letter or a digit follows is an apostrophe, and closes nothing. */
    private static final Pattern QUOTED = Pattern.compile("(?s)([\"'])(?:\\\\.|(?!\\1(?![\\p{L}\\d])).)*+\\1");

    private static final JsonMapper JSON = JsonMapper.builder()
            .enable(JsonReadFeature.ALLOW_SINGLE_QUOTES, JsonReadFeature.ALLOW_BACKSLASH_ESCAPING_ANY_CHARACTER)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .build();

    /** As in array([[1, 2]]), brackets around a lone list are taken off, up to so many pairs. */
    private static final int DEEPEST = 3;

    private Printed() {}

    /** Whether a value is a point in well-known text or GeoJSON, both of which put the longitude first. */
    public static boolean isGeometry(Object value) {
        return value instanceof String text
                && (WKT.matcher(text).matches() || geoJson(text).isArray());
    }

    /** The coordinates of a GeoJSON point, or of a feature that is one, also as Python prints it; else a missing node. */
    private static JsonNode geoJson(String text) {
        if (!text.contains("coordinates")) {
            return MissingNode.getInstance();
        }
        JsonNode object = json(text.replace('(', '[').replace(')', ']'));
        JsonNode geometry = object.has("geometry") ? object.path("geometry") : object;
        return geometry.path("type").asText().equals("Point") || geometry.size() == 1
                ? geometry.path("coordinates")
                : MissingNode.getInstance();
    }

    private static JsonNode json(String text) {
        try {
            return JSON.readTree(text);
        } catch (JsonProcessingException notJson) {
            return MissingNode.getInstance();
        }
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
        JsonNode point = geoJson(text);
        List<String> pieces = pieces(inside(point.isArray() ? point.toString() : text), separator);
        for (int depth = 1;
                depth < DEEPEST && pieces.size() == 1 && opening(pieces.get(0)).equals("[");
                depth++) {
            pieces = pieces(inside(pieces.get(0)), separator);
        }
        return pieces.stream()
                .map(Printed::unquoted)
                .filter(piece -> !piece.isBlank())
                .toArray(String[]::new);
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
        Matcher quoted = QUOTED.matcher(body);
        for (int at = 0; at <= body.length(); at++) {
            if (at == body.length() || (depth == 0 && body.charAt(at) == separator)) {
                pieces.add(body.substring(from, at).trim());
                from = at + 1;
            } else if (quotesClose && opensQuote(body, at)) {
                quotesClose = quoted.region(at, body.length()).lookingAt();
                at = quotesClose ? quoted.end() - 1 : at;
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

    private static String unquoted(String piece) {
        if (!QUOTED.matcher(piece).matches()) {
            return piece;
        }
        String plain = piece.substring(1, piece.length() - 1);
        return plain.contains("\\") ? json(piece).asText(plain) : plain;
    }
}
