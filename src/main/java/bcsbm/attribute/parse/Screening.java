package bcsbm.attribute.parse;

import bcsbm.attribute.AttributeSpec;
import bcsbm.attribute.Majority;
import bcsbm.attribute.Numbers;
import bcsbm.attribute.Sample;
import bcsbm.attribute.Terms;
import bcsbm.attribute.missing.Placeholders;
import bcsbm.attribute.notation.NotationInference;
import bcsbm.attribute.text.Words;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** Tells the properties that may say something about communities from those that only name a node. */
public final class Screening {

    /** Such as id, orderID, user_id, tmdbId, uuid or parentIds, but not paid or GRID. */
    private static final Pattern ID =
            Pattern.compile("(?i:(.*[_. -])?(id|uuid|guid|uid)s?)|.*[\\p{Ll}\\d](Id|ID|Uuid|UUID|Guid|GUID)s?");

    /** The share of distinct values from which strings are names. */
    private static final double DISTINCT = 0.9;

    /** Strings of more words than this are text, whose words recur. */
    private static final double NAME_WORDS = 4;

    /** Distinct integers are a numbering if they take up at least half of their range. */
    private static final double NUMBERING = 2;

    /** Or if they have one number of digits, and are at least this large. */
    private static final double LONG_ID = 1e7;

    /** Fewer values than this can all differ by chance. */
    private static final int FEWEST = 5;

    /** Whole numbers with more distinct values than this are quantities, not codes. */
    static final int FEW_VALUES = 20;

    private Screening() {}

    /** Whether a property is called an id, or has values that are ids or names of single nodes. */
    public static boolean identifies(String property, Sample sample) {
        if (ID.matcher(property).matches()) {
            return true;
        }
        Sample known = sample.without(Placeholders.AMONG_NUMBERS::has);
        List<Object> values = known.values();
        if (values.size() < FEWEST || !Majority.most(values, Terms::isScalar)) {
            return false;
        }
        if (Majority.most(values, value -> Numbers.isWhole(Numbers.of(value)))) {
            return isNumbering(
                    values.stream()
                            .mapToDouble(Numbers::of)
                            .filter(Numbers::isWhole)
                            .toArray(),
                    known);
        }
        List<String> strings = known.strings().toList();
        return 2 * strings.size() > values.size()
                && Majority.trimmedMean(strings.stream().mapToDouble(Words::roughCount)) <= NAME_WORDS
                && strings.stream().map(Terms::keyOf).distinct().count() >= DISTINCT * strings.size()
                && NotationInference.of(property, known, AttributeSpec.Hints.NONE)
                                .share()
                        <= 0.5
                && Separators.find(strings, false).isEmpty();
    }

    /** Whether whole numbers all but differ, and either lie close together or are long and of one length. */
    static boolean isNumbering(double[] numbers, Sample sample) {
        double[] sorted = Arrays.stream(numbers).sorted().toArray();
        int strays = sorted.length / 20;
        if (sorted.length < FEWEST || Arrays.stream(sorted).distinct().count() < sorted.length - Math.min(1, strays)) {
            return false;
        }
        double least = sorted[strays];
        double most = sorted[sorted.length - 1 - strays];
        boolean unixTime = (least >= 1e9 && most < 2e9) || (least >= 1e12 && most < 2e12);
        return most - least < NUMBERING * sample.scale() * (sorted.length - 2 * strays)
                || (least >= LONG_ID && haveOneLength(least, most) && !unixTime);
    }

    /** Whether whole numbers have the same number of digits. */
    static boolean haveOneLength(double... numbers) {
        return Arrays.stream(numbers)
                .allMatch(number -> Math.floor(Math.log10(number)) == Math.floor(Math.log10(numbers[0])));
    }

    /** Whether the sampled nodes have no value, or all the same one. */
    public static boolean isConstant(Sample sample) {
        List<Object> values = sample.without(Placeholders.SURE::has).values();
        return values.stream().allMatch(Terms::isScalar)
                && values.stream()
                                .distinct()
                                .map(Terms::keyOf)
                                .distinct()
                                .limit(2)
                                .count()
                        <= 1;
    }
}
