package bcsbm.attribute.parse;

import static bcsbm.Wording.show;
import static bcsbm.attribute.AttributeKind.CATEGORY;
import static bcsbm.attribute.AttributeKind.EMBEDDING;
import static bcsbm.attribute.AttributeKind.NUMBER;
import static bcsbm.attribute.AttributeKind.TEXT;
import static bcsbm.attribute.AttributeKind.TOKENS;
import static bcsbm.attribute.AttributeKind.VECTOR;

import bcsbm.BcsbmException;
import bcsbm.attribute.AttributeKind;
import bcsbm.attribute.Lists;
import bcsbm.attribute.Numbers;
import bcsbm.attribute.Sample;
import bcsbm.attribute.Terms;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Settles from a sample how a property is read, and says so where that is in doubt. */
public final class KindInference {
    /** Whole numbers with more distinct values than this are quantities, not codes. */
    private static final int FEW_VALUES = 20;
    /** The share of values that decides a kind; the rest are taken for typos. */
    private static final double MOST = 0.9;

    private static final double PROSE_WORDS = 5;
    /** Such as 31/01/2024, 2024.1.31, 31 Jan 2024 or January 31, 2024, perhaps with a time. Their order is unsure. */
    private static final Pattern LOCAL_DATE =
            Pattern.compile("(\\d{1,2}([-/.])\\d{1,2}\\2(\\d\\d){1,2}|\\d{4}[-/.]\\d{1,2}[-/.]\\d{1,2}"
                    + "|\\d{1,2}\\.?[- ]\\p{L}{3,9}\\.?[- ](\\d\\d){1,2}|\\p{L}{3,9}\\.? \\d{1,2},? \\d{4})"
                    + "(,? \\d{1,2}:\\d\\d.{0,12})?");

    private final String property;
    private final List<Object> values;
    private final List<String> strings;
    private final Consumer<String> warnings;

    public KindInference(String property, Sample sample, Consumer<String> warnings) {
        this.property = property;
        this.values = sample.values();
        this.strings = sample.strings().toList();
        this.warnings = warnings;
    }

    /** The same sample and kind give the same reading, whether the kind was inferred or given. */
    public Reading reading(@Nullable AttributeKind given) {
        AttributeKind kind = given != null ? given : infer();
        boolean vector = kind == VECTOR || kind == EMBEDDING;
        String separator = vector || kind == TOKENS ? Separators.find(strings, true) : Lists.WHOLE;
        if (!separator.isEmpty()) {
            warnings.accept("Property " + show(property) + " holds lists as strings, which were split at "
                    + show(separator) + ". To keep each string whole, pass " + CATEGORY.mapForm(property) + ".");
        }
        return new Reading(kind, separator, vector ? commonestLength(separator) : 0);
    }

    private AttributeKind infer() {
        if (values.isEmpty()) {
            return CATEGORY;
        }
        if (values.stream().anyMatch(Lists::isList)) {
            return ofLists(Separators.find(strings, true));
        }
        List<String> dates =
                strings.stream().filter(LOCAL_DATE.asMatchPredicate()).toList();
        if (2 * dates.size() > values.size() && share(value -> Scale.of(value) != null) < MOST) {
            return ofLocalDates(dates.stream()
                    .filter(date -> Scale.of(date) == null)
                    .findFirst()
                    .orElse(dates.get(0)));
        }
        if (Separators.areNumbersWithCommas(strings)) {
            String example = strings.stream()
                    .filter(text -> text.contains(","))
                    .findFirst()
                    .orElseThrow();
            throw new BcsbmException("Property " + show(property) + " holds strings such as " + show(example)
                    + ", which may be numbers written with a comma, or lists. Store numbers with a decimal point and no"
                    + " comma, as toFloat(replace(value, ',', '.')) does, or pass " + TOKENS.mapForm(property) + ".");
        }
        String separator = Separators.find(strings, false);
        if (!separator.isEmpty()) {
            return ofLists(separator);
        }
        if (share(value -> Scale.of(value) != null) >= MOST || share(KindInference::isTypedQuantity) > 0.5) {
            return ofQuantities();
        }
        return strings.isEmpty() ? CATEGORY : ofStrings();
    }

    private AttributeKind ofQuantities() {
        if (strings.stream().anyMatch(text -> text.matches("0\\d+"))) {
            return doubt(CATEGORY, "holds digits with leading zeros", NUMBER);
        }
        if (share(KindInference::isInteger) == 0 || values.stream().anyMatch(KindInference::isNoCode)) {
            return strings.isEmpty() ? NUMBER : doubt(NUMBER, "holds numbers or dates as strings", CATEGORY);
        }
        long distinct = distinctCount();
        String holds = strings.isEmpty() ? "holds integers" : "holds integers as strings";
        if (distinct <= 2) {
            return CATEGORY;
        }
        if (distinct <= FEW_VALUES && distinct < values.size()) {
            return doubt(CATEGORY, holds + " with few distinct values", NUMBER);
        }
        if (distinct == values.size()) {
            warnings.accept("Property " + show(property) + " " + holds + " that differ from node to node, and was read"
                    + " as 'number'. If it is an identifier, it says nothing about communities: leave it out. If it is"
                    + " a quantity, pass " + NUMBER.mapForm(property) + ".");
            return NUMBER;
        }
        return doubt(NUMBER, holds + " with many distinct values", CATEGORY);
    }

    private AttributeKind ofLocalDates(String example) {
        warnings.accept("Property " + show(property) + " holds strings such as " + show(example)
                + ", which look like dates but were read as 'category', an attribute per string. To have them"
                + " ordered, store them as dates or as strings like '2024-01-31'.");
        return CATEGORY;
    }

    private AttributeKind ofStrings() {
        double words = strings.stream().mapToDouble(Words::roughCount).average().orElse(0);
        if (words >= PROSE_WORDS) {
            return TEXT;
        }
        boolean varied = 2 * distinctCount() > values.size();
        if (varied && words >= (values.size() > 2 * FEW_VALUES ? 1.5 : 3)) {
            return doubt(TEXT, "holds short phrases that seldom repeat", CATEGORY);
        }
        if (words >= 3) {
            return doubt(CATEGORY, "holds phrases that repeat", TEXT);
        }
        if (varied && share(value -> Scale.of(value) != null) > 0.5) {
            return doubt(CATEGORY, "mixes numbers or dates with other strings", NUMBER);
        }
        if (varied && values.size() >= FEW_VALUES / 2) {
            warnings.accept("Property " + show(property) + " holds strings that seldom repeat, such as "
                    + show(strings.get(0)) + ", and was read as 'category', an attribute per string. If they are"
                    + " quantities or lists, store them as such; if not, pass " + CATEGORY.mapForm(property) + ".");
        }
        return CATEGORY;
    }

    private AttributeKind ofLists(String separator) {
        List<double[]> lists = new ArrayList<>();
        int others = 0;
        for (Object value : values) {
            double[] numbers = Numbers.list(value, separator);
            if (numbers != null) {
                lists.add(numbers);
            } else if (++others > (1 - MOST) * values.size()) {
                return TOKENS;
            }
        }
        long elements = 0;
        long zeros = 0;
        boolean flags = true;
        boolean whole = true;
        for (double[] list : lists) {
            elements += list.length;
            for (double element : list) {
                zeros += element == 0 ? 1 : 0;
                flags &= element == 0 || element == 1 || Double.isNaN(element);
                whole &= Numbers.isWhole(element) || Double.isNaN(element);
            }
        }
        boolean sparse = 2 * zeros > elements;
        boolean equalLengths =
                lists.stream().mapToInt(list -> list.length).distinct().count() == 1;
        int length = commonestLength(separator);
        // Flags of unequal lengths are broken vectors, unless they are short enough to be sets of 0 and 1.
        if (flags && (lists.stream().anyMatch(list -> list.length > 2) || (equalLengths && length == 2))) {
            return VECTOR;
        }
        if (!whole) {
            return sparse ? doubt(EMBEDDING, "holds real vectors that are mostly zero", VECTOR) : EMBEDDING;
        }
        if (sparse && length > 2) {
            return doubt(VECTOR, "holds lists of counts that are mostly zero", EMBEDDING);
        }
        return equalLengths && length > 1 && lists.size() > 1
                ? doubt(TOKENS, "holds lists of whole numbers, all of one length", EMBEDDING)
                : TOKENS;
    }

    private int commonestLength(String separator) {
        Map<Integer, Integer> counts = new TreeMap<>();
        values.forEach(value -> counts.merge(Array.getLength(Lists.of(value, separator)), 1, Integer::sum));
        return counts.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse(0);
    }

    private AttributeKind doubt(AttributeKind chosen, String reason, AttributeKind other) {
        warnings.accept("Property " + show(property) + " " + reason + ", and was read as '" + chosen.label()
                + "'. To settle it, pass " + chosen.mapForm(property) + " or " + other.mapForm(property) + ".");
        return chosen;
    }

    private long distinctCount() {
        return values.stream()
                .filter(Terms::isScalar)
                .map(Terms::keyOf)
                .distinct()
                .count();
    }

    private double share(Predicate<Object> test) {
        return (double) values.stream().filter(test).count() / values.size();
    }

    private static boolean isTypedQuantity(Object value) {
        return !Lists.isString(value) && Scale.of(value) != null;
    }

    /** Typed or spelt without a decimal point. Beside one of these, 1.0 is an integer too. */
    private static boolean isInteger(Object value) {
        return Numbers.isWhole(Numbers.of(value)) && !value.toString().contains(".");
    }

    private static boolean isNoCode(Object value) {
        return Scale.of(value) != null && !Numbers.isWhole(Numbers.of(value));
    }
}
