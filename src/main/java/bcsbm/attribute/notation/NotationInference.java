package bcsbm.attribute.notation;

import static bcsbm.Wording.show;

import bcsbm.BcsbmException;
import bcsbm.Report;
import bcsbm.Wording;
import bcsbm.attribute.AttributeKind;
import bcsbm.attribute.AttributeSpec;
import bcsbm.attribute.AttributeSpec.DateOrder;
import bcsbm.attribute.Lists;
import bcsbm.attribute.Majority;
import bcsbm.attribute.Sample;
import java.time.temporal.ChronoField;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Settles how a property writes numbers or dates. The values that can be read in only one way vote on the others. */
public final class NotationInference {
    /** No single value settles a notation, unless it is this share of them all. */
    private static final double LONE_SHARE = 0.05;

    /** The winner needs this many times the votes of the loser. */
    private static final int LEAD = 9;

    /** Such as 101,205,333, which may as well be a list of ids. */
    private static final Pattern TRIPLES = Pattern.compile("\\d{3}([, ]\\d{3})*");

    private static final Pattern DATE_LIKE_A_NUMBER = Pattern.compile("(19|20)\\d{6}(\\d{6})?|\\d\\d\\.(19|20)\\d\\d");
    private static final Pattern PAIR = Pattern.compile("\\d+,\\d+|\\(\\d+,\\d+\\)");
    private static final double MOSTLY_TRIPLES = 0.8;

    /** Strings such as '20210115' are dates if this share of them are in the calendar. */
    private static final double MOSTLY_COMPACT = 0.95;

    /** If less than this share of the first few values can be read, the rest need not be tried. */
    private static final double HOPELESS = 0.25;

    private static final int GLANCE = 100;
    private static final int MOST_ELEMENTS = 1000;

    /** The 28th, read as a year. */
    private static final int LAST_DAYS_AS_YEAR = 2028;

    private final String property;
    private final List<String> strings;
    private final AttributeSpec.Hints hints;

    /**
     * The likeliest notation.
     *
     * @param share of the values that it reads
     * @param example one that can as well be read in another way, or empty if there is no doubt
     * @param doubt the sentence that says so
     * @param cure the sentence that says how to settle it
     */
    public record Result(Notation notation, double share, String example, String doubt, String cure) {
        /** The notation, with a warning of any doubt, or an error if that is {@code refused}. */
        public Notation checked(boolean refused, Report report) {
            if (!example.isEmpty() && refused) {
                throw new BcsbmException(doubt + " " + cure);
            }
            if (!example.isEmpty() && !example.contains(" ")) {
                report.warn(
                        Report.Cause.GUESSED,
                        doubt + " It was read as " + Wording.number(notation.position(example)) + ". " + cure,
                        "");
            }
            return notation;
        }
    }

    /** How two ways of reading fare: the strings that only one reads, and those that they read differently. */
    private record Votes(long first, long second, List<String> open, int total) {
        static Votes of(List<String> strings, ToDoubleFunction<String> first, ToDoubleFunction<String> second) {
            long[] votes = new long[2];
            List<String> open = new ArrayList<>();
            for (String text : strings) {
                double one = first.applyAsDouble(text);
                double other = second.applyAsDouble(text);
                if (Double.isNaN(one) != Double.isNaN(other)) {
                    votes[Double.isNaN(one) ? 1 : 0]++;
                } else if (Double.compare(one, other) != 0) {
                    open.add(text);
                }
            }
            return new Votes(votes[0], votes[1], open, strings.size());
        }

        boolean settle() {
            long most = Math.max(first, second);
            return open.isEmpty()
                    || (most > LEAD * Math.min(first, second) && (most > 1 || most >= LONE_SHARE * total));
        }
    }

    private NotationInference(String property, Sample sample, AttributeSpec.Hints hints) {
        this.property = property;
        this.strings = sample.strings()
                .filter(text -> text.codePoints().anyMatch(Character::isDigit))
                .toList();
        this.hints = hints;
    }

    public static Result of(String property, Sample sample, AttributeSpec.Hints hints) {
        Result glance = ofAll(property, sample.first(GLANCE), hints);
        return glance.share < HOPELESS || sample.values().size() <= GLANCE ? glance : ofAll(property, sample, hints);
    }

    /** Of the numbers that lists hold as strings, by the first of them. */
    public static Result ofElements(
            String property, AttributeKind kind, Sample lists, String separator, AttributeSpec.Hints hints) {
        Sample elements = new Sample(MOST_ELEMENTS);
        lists.values().stream()
                .limit(MOST_ELEMENTS)
                .flatMap(value -> Lists.of(value, separator) instanceof String[] pieces
                        ? Stream.of(pieces).limit(GLANCE)
                        : Stream.empty())
                .limit(MOST_ELEMENTS)
                .forEach(element -> elements.add(0, element));
        return new NotationInference(property, elements, hints)
                .ofNumbers(elements, "", "kind: '" + kind.label() + "', ");
    }

    private static Result ofAll(String property, Sample sample, AttributeSpec.Hints hints) {
        NotationInference inference = new NotationInference(property, sample, hints);
        List<String> strings = inference.strings;
        if (hints.decimalMark() == null
                && strings.size() == sample.values().size()
                && strings.stream().anyMatch(DATE_LIKE_A_NUMBER.asMatchPredicate())) {
            Result compact = inference.ofTimes(Scale.DATE, sample);
            if (compact.share >= MOSTLY_COMPACT) {
                return compact;
            }
        }
        Result best = inference.ofNumbers(sample, inference.unit(), "");
        for (Scale scale : List.of(Scale.DATE, Scale.TIME, Scale.DURATION)) {
            Result other = best.share > 0.5 ? best : inference.ofTimes(scale, sample);
            best = other.share > best.share ? other : best;
        }
        return best;
    }

    private String unit() {
        List<String> units = strings.stream()
                .map(NumberText::unitOf)
                .filter(each -> !each.isEmpty())
                .toList();
        return Majority.commonest(units.stream())
                .filter(unit -> Collections.frequency(units, unit) > Math.max(1, Majority.STRAY * strings.size()))
                .orElse("");
    }

    /** A doubt is settled by the decimal mark, beside the {@code other} options. */
    private Result ofNumbers(Sample sample, String unit, String other) {
        Votes votes = Votes.of(
                strings, text -> NumberText.parse(text, false, unit), text -> NumberText.parse(text, true, unit));
        boolean comma = hints.decimalMark() == null ? votes.second > votes.first : ",".equals(hints.decimalMark());
        Notation notation = new Notation(Scale.NUMBER, comma, unit, DateOrder.DMY);
        Optional<String> open = hints.decimalMark() != null
                ? Optional.empty()
                : listLike(votes)
                        .or(this::pairLike)
                        .or(() -> votes.settle() || areFixedPoint(votes)
                                ? Optional.empty()
                                : Optional.of(votes.open.get(0)));
        return result(
                notation,
                sample,
                open,
                "may have decimals or thousands, or be lists",
                "To settle it, pass " + Wording.option(property, other + "decimalMark: ','") + ", or '.', or "
                        + AttributeKind.TOKENS.mapForm(property) + ".");
    }

    /** A program that writes three decimals writes them always, and nothing else that has to be read has a comma. */
    private boolean areFixedPoint(Votes votes) {
        return votes.second == 0
                && votes.open.stream().noneMatch(text -> text.contains(","))
                && (votes.open.size() > MOSTLY_TRIPLES * strings.size() || votes.open.size() < 2);
    }

    private Optional<String> listLike(Votes votes) {
        if (votes.first == 0 && votes.second > 1) {
            return Optional.empty();
        }
        List<String> triples =
                strings.stream().filter(TRIPLES.asMatchPredicate()).toList();
        List<String> several =
                triples.stream().filter(text -> text.length() > 3).toList();
        return triples.size() >= MOSTLY_TRIPLES * strings.size() && several.size() > 1
                ? Optional.of(several.get(0))
                : Optional.empty();
    }

    /** Such as 3,17 beside 5,2 and 4,10. Decimals are padded or trimmed, and now and then begin with a zero. */
    private Optional<String> pairLike() {
        List<String> seconds = strings.stream()
                .filter(PAIR.asMatchPredicate())
                .map(text -> text.substring(text.indexOf(',') + 1).replace(")", ""))
                .toList();
        boolean unlikeDecimals = seconds.stream().noneMatch(digits -> digits.length() > 1 && digits.startsWith("0"))
                && seconds.stream().filter(digits -> digits.length() == 1).count() > 1
                && seconds.stream()
                                .filter(digits -> digits.length() > 1 && digits.endsWith("0"))
                                .count()
                        > 1;
        return strings.stream().filter(PAIR.asMatchPredicate()).findFirst().filter(example -> unlikeDecimals);
    }

    private Result ofTimes(Scale scale, Sample sample) {
        DateOrder order = Objects.requireNonNullElse(hints.dateOrder(), DateOrder.DMY);
        Optional<String> open = Optional.empty();
        if (scale == Scale.DATE && hints.dateOrder() == null) {
            Votes votes = Votes.of(strings, text -> date(text, DateOrder.DMY), text -> date(text, DateOrder.MDY));
            // Those who write dates with dots put the day first.
            boolean dotted = votes.second == 0
                    && votes.open.stream().noneMatch(text -> text.contains("/") || text.contains("-"));
            order = votes.second > votes.first ? DateOrder.MDY : DateOrder.DMY;
            if (yearComesFirst(order)) {
                order = DateOrder.YMD;
            } else if (!votes.settle() && !dotted) {
                open = Optional.of(votes.open.get(0));
            }
        }
        return result(
                new Notation(scale, false, "", order),
                sample,
                open,
                "may have the day or the month first",
                "To have them read as dates, pass " + Wording.option(property, "dateOrder: 'DMY'")
                        + ", or 'MDY' or 'YMD'.");
    }

    private static double date(String text, DateOrder order) {
        return Scale.DATE.position(DateText.parse(text, order));
    }

    /** Of 21/01/15. Read as years, the days of a month reach its end, and are spread much wider than the true years. */
    private boolean yearComesFirst(DateOrder other) {
        int[] first = years(DateOrder.YMD);
        int[] last = years(other);
        boolean likeDays = Arrays.stream(last).max().orElse(0) >= LAST_DAYS_AS_YEAR
                && Arrays.stream(last).distinct().count()
                        > 2 * Arrays.stream(first).distinct().count() + 2;
        return first.length > last.length + Math.max(1, LONE_SHARE * last.length)
                || (first.length >= last.length && likeDays);
    }

    private int[] years(DateOrder order) {
        return strings.stream()
                .map(text -> DateText.parse(text, order))
                .filter(date -> !Double.isNaN(Scale.DATE.position(date)))
                .mapToInt(date -> ((Temporal) date).get(ChronoField.YEAR))
                .toArray();
    }

    private Result result(Notation notation, Sample sample, Optional<String> open, String doubt, String cure) {
        long read = sample.values().stream()
                .filter(value -> !Double.isNaN(notation.position(value)))
                .count();
        return new Result(
                notation,
                (double) read / Math.max(1, sample.values().size()),
                open.orElse(""),
                "Property " + show(property) + " holds strings such as " + show(open.orElse("")) + ", which " + doubt
                        + ".",
                cure);
    }
}
