package bcsbm;

import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.StringJoiner;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.jspecify.annotations.Nullable;

/** How values, names and amounts appear in errors and warnings. */
public final class Wording {
    private static final int LONGEST_VALUE = 80;
    private static final int LIST_ELEMENTS = 5;

    private Wording() {}

    /** A user's value, on one line and cut short. Strings are quoted. */
    public static String show(@Nullable Object value) {
        if (value != null && value.getClass().isArray()) {
            StringJoiner elements = new StringJoiner(", ", "[", Array.getLength(value) > LIST_ELEMENTS ? ", …]" : "]");
            for (int i = 0; i < Math.min(Array.getLength(value), LIST_ELEMENTS); i++) {
                elements.add(show(Array.get(value, i)));
            }
            return elements.toString();
        }
        String text = String.valueOf(value);
        if (text.codePointCount(0, text.length()) > LONGEST_VALUE) {
            text = text.substring(0, text.offsetByCodePoints(0, LONGEST_VALUE)) + "…";
        }
        text = text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " ");
        return value instanceof CharSequence || value instanceof Character ? "'" + text + "'" : text;
    }

    /** A name as a Cypher map key, for a user to copy. */
    public static String mapKey(String name) {
        return name.matches("[A-Za-z_][A-Za-z0-9_]*") ? name : "`" + name.replace("`", "``") + "`";
    }

    /** A sentence, after a space, that offers the known name most like an unknown one; empty if none is known. */
    public static String suggest(String unknown, Collection<String> known) {
        String wanted =
                unknown.substring(0, Math.min(unknown.length(), LONGEST_VALUE)).toLowerCase(Locale.ROOT);
        LevenshteinDistance edits = LevenshteinDistance.getDefaultInstance();
        return known.stream()
                .sorted()
                .min(Comparator.comparing(name -> edits.apply(wanted, name.toLowerCase(Locale.ROOT))))
                .map(name -> " Did you mean " + show(name) + "?")
                .orElse("");
    }

    /** As in "1 node" and "2 nodes". */
    public static String count(long amount, String noun) {
        return amount + " " + noun + (amount == 1 ? "" : "s");
    }

    /** A finite number without an exponent or trailing zeros, unless it is very large or small. */
    public static String number(double value) {
        double size = Math.abs(value);
        boolean plain = value == 0 || (size >= 1e-6 && size < 1e18);
        return plain ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString() : Double.toString(value);
    }

    public static String bytes(long bytes) {
        String[] units = {"KiB", "MiB", "GiB", "TiB", "PiB"};
        double amount = bytes / 1024.0;
        int unit = 0;
        while (amount >= 1024 && unit < units.length - 1) {
            amount /= 1024;
            unit++;
        }
        return String.format(Locale.ROOT, "%.1f %s", amount, units[unit]);
    }
}
