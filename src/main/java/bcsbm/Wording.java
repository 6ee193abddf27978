package bcsbm;

import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.ToIntFunction;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.jspecify.annotations.Nullable;

/** How values, names and amounts appear in errors and warnings. */
public final class Wording {
    private static final int LONGEST_VALUE = 80;
    private static final int LIST_ELEMENTS = 5;

    private static final int SHORTEST_PART = 4;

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

    /** The configuration that gives a property an option, such as {@code weight: 2}. */
    public static String option(String property, String option) {
        return "attributes: {" + mapKey(property) + ": {" + option + "}}";
    }

    /** A sentence, after a space, that offers the known name most like an unknown one; empty if none is near. */
    public static String suggest(String unknown, Collection<String> known) {
        return nearest(unknown, known).map(Wording::offer).orElse("");
    }

    /** A question, after a space. */
    public static String offer(String name) {
        return " Did you mean " + show(name) + "?";
    }

    /** One that differs in case, by a few slips, or by a part left out or added. */
    public static Optional<String> nearest(String unknown, Collection<String> known) {
        String wanted =
                unknown.substring(0, Math.min(unknown.length(), LONGEST_VALUE)).toLowerCase(Locale.ROOT);
        ToIntFunction<String> edits =
                name -> LevenshteinDistance.getDefaultInstance().apply(wanted, name.toLowerCase(Locale.ROOT));
        return known.stream()
                .sorted()
                .filter(name -> edits.applyAsInt(name) <= (wanted.length() + 2) / 3 - (wanted.length() == 1 ? 1 : 0)
                        || isPartOf(wanted, name)
                        || isPartOf(name, wanted))
                .min(Comparator.comparingInt(edits));
    }

    private static boolean isPartOf(String part, String whole) {
        return part.length() >= SHORTEST_PART && whole.toLowerCase(Locale.ROOT).contains(part.toLowerCase(Locale.ROOT));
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
