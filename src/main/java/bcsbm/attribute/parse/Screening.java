package bcsbm.attribute.parse;

import bcsbm.attribute.Lists;
import bcsbm.attribute.Numbers;
import bcsbm.attribute.Sample;
import bcsbm.attribute.Terms;
import java.util.DoubleSummaryStatistics;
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

    /** Fewer values than this can all differ by chance. */
    private static final int FEWEST = 5;

    private Screening() {}

    /** Whether a property is called an id, or has values that are ids or names of single nodes. */
    public static boolean identifies(String property, Sample sample, int nodeCount) {
        if (ID.matcher(property).matches()) {
            return true;
        }
        List<Object> values = sample.values();
        if (values.size() < FEWEST || !values.stream().allMatch(Terms::isScalar)) {
            return false;
        }
        long distinct = values.stream().map(Terms::keyOf).distinct().count();
        if (values.stream().allMatch(value -> !(value instanceof Double) && Numbers.isWhole(Numbers.of(value)))) {
            DoubleSummaryStatistics range =
                    values.stream().mapToDouble(Numbers::of).summaryStatistics();
            return distinct == values.size()
                    && range.getMax() - range.getMin() < NUMBERING * sample.scaleTo(nodeCount) * values.size();
        }
        return distinct >= DISTINCT * values.size()
                && 2
                                * values.stream()
                                        .filter(value -> Lists.isString(value) && Scale.of(value) == null)
                                        .count()
                        > values.size()
                && sample.strings().mapToDouble(Words::roughCount).average().orElse(0) <= NAME_WORDS
                && Separators.find(sample.strings().toList(), false).isEmpty();
    }

    /** Whether the sampled nodes have no value, or all the same one. */
    public static boolean isConstant(Sample sample) {
        return sample.values().stream().allMatch(Terms::isScalar)
                && sample.values().stream().map(Terms::keyOf).distinct().count() <= 1;
    }
}
