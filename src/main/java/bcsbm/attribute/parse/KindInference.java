package bcsbm.attribute.parse;

import static bcsbm.Wording.show;
import static bcsbm.attribute.AttributeKind.CATEGORY;
import static bcsbm.attribute.AttributeKind.EMBEDDING;
import static bcsbm.attribute.AttributeKind.NUMBER;
import static bcsbm.attribute.AttributeKind.POINT;
import static bcsbm.attribute.AttributeKind.TEXT;
import static bcsbm.attribute.AttributeKind.TOKENS;
import static bcsbm.attribute.AttributeKind.TUPLE;
import static bcsbm.attribute.AttributeKind.VECTOR;
import static bcsbm.attribute.parse.Screening.FEW_VALUES;

import bcsbm.BcsbmException;
import bcsbm.Report;
import bcsbm.attribute.AttributeKind;
import bcsbm.attribute.AttributeSpec;
import bcsbm.attribute.Coordinates;
import bcsbm.attribute.Lists;
import bcsbm.attribute.Majority;
import bcsbm.attribute.Numbers;
import bcsbm.attribute.Printed;
import bcsbm.attribute.Sample;
import bcsbm.attribute.Terms;
import bcsbm.attribute.missing.Placeholders;
import bcsbm.attribute.notation.Notation;
import bcsbm.attribute.notation.NotationInference;
import bcsbm.attribute.notation.Scale;
import bcsbm.attribute.text.Markup;
import bcsbm.attribute.text.Words;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** Settles from a sample without placeholders what kind a property is, and says so where that is in doubt. */
final class KindInference {

    private static final double PROSE_WORDS = 5;

    /** Lists say much each, and so many settle a kind. */
    private static final int MOST_LISTS = 1000;

    /** Where this share of the numbers begin with a zero, they are postcodes or the like. */
    private static final double PADDED = 0.03;

    private static final Pattern TOO_MANY_DIGITS = Pattern.compile("\\d{16,}");

    /** Some letters and several numbers. */
    private static final Pattern LIKE_A_DATE =
            Pattern.compile("(?=.{1,80}$)(?=.*\\p{L})(?=.*\\d\\D+\\d)[\\p{L}\\p{M}\\d .,:/+()'-]+");

    private static final Pattern YEAR = Pattern.compile("(?<!\\d)(19|20)\\d\\d(?!\\d)");
    private static final Pattern TIME = Pattern.compile("(?<![\\d:+-])\\d\\d?:\\d\\d");

    /** Such as '1.2k', '10h 17m' or '>5 minutes'. */
    private static final Pattern LIKE_A_NUMBER = Pattern.compile("\\P{L}{0,3}\\d\\S*( \\S+)?");

    /** What a quantity or a list in some form of its own would hold. */
    private static final Pattern NOT_A_NAME = Pattern.compile("[\\d/+:#]");

    private final AttributeSpec spec;
    private final Sample sample;
    private final List<Object> values;
    private final List<String> strings;
    private final Report report;
    private final NotationInference.Result quantities;

    KindInference(AttributeSpec spec, Sample sample, Report report) {
        this.spec = spec;
        this.sample = sample;
        this.values = sample.values().stream().map(Coordinates::parsed).toList();
        this.strings = Majority.of(values, Coordinates::isPoint) > 0.5
                ? List.of()
                : sample.strings().toList();
        this.report = report;
        this.quantities = NotationInference.of(spec.name(), sample, spec.hints());
    }

    /** The same sample and kind give the same reading, whether the kind was inferred or given. */
    Reading reading() {
        AttributeKind given = spec.kind() != null ? spec.kind() : spec.hints().kind();
        AttributeKind kind = given != null ? given : told(guess());
        boolean byPosition = kind == VECTOR || kind == EMBEDDING || kind == POINT || kind == TUPLE;
        String separator = byPosition || kind == TOKENS ? Separators.find(strings, true) : Lists.WHOLE;
        if (!separator.isEmpty()) {
            report.note("Property " + show(spec.name()) + " holds lists as strings, which were split at "
                    + show(separator.substring(0, 1)) + ". To keep each string whole, pass "
                    + CATEGORY.mapForm(spec.name()) + ".");
        }
        Notation notation = kind == NUMBER ? ofNumber() : byPosition ? ofList(kind, separator) : Notation.NONE;
        ListInference lists = new ListInference(byPosition ? values : List.of(), separator, notation);
        Space space = kind == POINT ? lists.space(spec.name()) : Space.FLAT;
        return new Reading(
                kind,
                separator,
                space == Space.FLAT ? lists.length() : 2,
                notation,
                space,
                kind == TEXT ? Words.of(spec.hints()) : Words.NONE,
                Placeholders.NONE);
    }

    /** The order in a date has no default. */
    private Notation ofNumber() {
        Scale scale = quantities.notation().scale();
        if (spec.hints().period() != null && (scale == Scale.DATE || scale == Scale.DURATION)) {
            throw new BcsbmException(
                    "Property " + show(spec.name()) + " holds " + scale.noun()
                            + "s, and period is for numbers. Leave it out, or store the part that wraps around, such as the hour or the month.");
        }
        boolean refused = scale != Scale.NUMBER || Majority.of(strings, text -> text.contains(",")) > 0.5;
        return quantities.checked(refused, report);
    }

    /** Only where the size of a number counts does a doubt about it matter. */
    private Notation ofList(AttributeKind kind, String separator) {
        NotationInference.Result found =
                NotationInference.ofElements(spec.name(), kind, sample, separator, spec.hints());
        return kind == EMBEDDING || kind == POINT
                ? found.checked(found.example().contains(","), report)
                : found.notation();
    }

    private AttributeKind told(Guess guess) {
        if (guess.doubt() != null) {
            report.warn(
                    Report.Cause.GUESSED,
                    "Property " + show(spec.name()) + " " + guess.doubt() + ", and was read as '"
                            + guess.kind().label() + "' rather than '"
                            + guess.other().label() + "'.",
                    "To settle a kind, pass " + guess.kind().mapForm(spec.name()) + " or "
                            + guess.other().mapForm(spec.name()) + ".");
        }
        return guess.kind();
    }

    private Guess guess() {
        if (values.isEmpty()) {
            return Guess.sure(CATEGORY);
        }
        if (Majority.of(values, value -> Coordinates.isPoint(value) || Printed.isGeometry(value)) > 0.5) {
            return Guess.sure(POINT);
        }
        if (Majority.of(values, Coordinates::isVector) > 0.5) {
            return Guess.sure(EMBEDDING);
        }
        if (Majority.of(values, Lists::isList) > Majority.STRAY) {
            return ofLists(Separators.find(strings, true));
        }
        boolean spacedList = quantities.notation().scale() == Scale.NUMBER
                && quantities.example().contains(" ");
        if ((quantities.share() >= 1 - Majority.STRAY && !spacedList)
                || Majority.of(values, this::isTypedQuantity) > 0.5) {
            return ofQuantities();
        }
        if (Majority.most(strings, KindInference::looksLikeADate)
                && (distinct() > FEW_VALUES / 2 || meanWords() >= 3)) {
            return warned(
                    CATEGORY,
                    "holds strings that look like dates, such as " + show(strings.get(0))
                            + ", in a spelling that is not read, and was read as 'category'. Convert them with date(), datetime() or apoc.date.parse(); if they are no dates, pass "
                            + CATEGORY.mapForm(spec.name()) + " or 'text'.");
        }
        boolean markup = Majority.of(strings, Markup::hasTags) > Majority.STRAY;
        String separator = markup ? Lists.WHOLE : Separators.find(strings, false);
        if (!separator.isEmpty()) {
            return ofLists(separator);
        }
        return strings.isEmpty() ? Guess.sure(CATEGORY) : ofStrings(markup);
    }

    /** It has one year or one time of day, where a list would have several. */
    private static boolean looksLikeADate(String text) {
        return LIKE_A_DATE.matcher(text).matches()
                && Math.max(
                                YEAR.matcher(text).results().count(),
                                TIME.matcher(text).results().count())
                        == 1
                && 5 * text.chars().filter(Character::isDigit).count()
                        >= text.chars().filter(Character::isLetter).count();
    }

    /** The finding continues the sentence "Property p ". */
    private Guess warned(AttributeKind kind, String finding) {
        report.warn(Report.Cause.GUESSED, "Property " + show(spec.name()) + " " + finding, "");
        return Guess.sure(kind);
    }

    private Guess ofLists(String separator) {
        Notation notation = ofList(TOKENS, separator);
        return new ListInference(sample.first(MOST_LISTS).values(), separator, notation).guess();
    }

    private Guess ofQuantities() {
        Notation notation = quantities.notation();
        if (notation.scale() != Scale.NUMBER) {
            if (quantities.example().isEmpty()) {
                return Guess.sure(NUMBER);
            }
            report.warn(
                    Report.Cause.GUESSED, quantities.doubt() + " It was read as 'category'. " + quantities.cure(), "");
            return Guess.sure(CATEGORY);
        }
        long padded = strings.stream().filter(text -> text.matches("0\\d+")).count();
        if (padded > Math.max(1, PADDED * values.size())) {
            return new Guess(CATEGORY, "holds digits with leading zeros", NUMBER);
        }
        double[] numbers = values.stream()
                .mapToDouble(notation::position)
                .filter(x -> !Double.isNaN(x))
                .toArray();
        double[] whole = Arrays.stream(numbers).filter(Numbers::isWhole).toArray();
        if (whole.length < (1 - Majority.STRAY) * numbers.length
                || !notation.unit().isEmpty()) {
            return Guess.sure(NUMBER);
        }
        if (values.stream().filter(Lists::isList).count() > 1) {
            return Guess.sure(TOKENS);
        }
        long distinct = Arrays.stream(whole).distinct().count();
        if (distinct <= 2 && Arrays.stream(numbers).distinct().count() <= FEW_VALUES) {
            return Guess.sure(CATEGORY);
        }
        if (distinct <= FEW_VALUES
                && distinct < (1 - Majority.STRAY) * whole.length
                && numbers.length - whole.length <= FEW_VALUES) {
            return new Guess(CATEGORY, "holds whole numbers with few distinct values", NUMBER);
        }

        if (Majority.of(strings, TOO_MANY_DIGITS.asMatchPredicate()) > 0.5) {
            return new Guess(NUMBER, "holds more digits than a number keeps", CATEGORY);
        }
        if (Screening.isNumbering(whole, sample)) {
            return warned(
                    NUMBER,
                    "numbers the nodes, and was read as 'number'. If it is an identifier, it says nothing about communities: leave it out. If it is a quantity, pass "
                            + NUMBER.mapForm(spec.name()) + ".");
        }
        // Codes such as postcodes have one number of digits, and quantities of that size seldom have.
        boolean codeLike = whole[0] >= 10_000 && Screening.haveOneLength(whole) && 2 * distinct < whole.length;
        return codeLike ? new Guess(NUMBER, "holds long whole numbers that repeat", CATEGORY) : Guess.sure(NUMBER);
    }

    private double meanWords() {
        return Majority.trimmedMean(strings.stream().mapToDouble(Words::roughCount));
    }

    private long distinct() {
        return strings.stream().map(Terms::keyOf).distinct().count();
    }

    private Guess ofStrings(boolean markup) {
        double words = meanWords();
        if (words >= PROSE_WORDS || markup) {
            return Guess.sure(TEXT);
        }
        long distinct = distinct();
        boolean varied = 2 * distinct > values.size();
        boolean numeric = distinct > FEW_VALUES && Majority.most(strings, LIKE_A_NUMBER.asMatchPredicate());
        if (varied && !numeric && words >= (values.size() > 2 * FEW_VALUES ? 1.5 : 3)) {
            return new Guess(TEXT, "holds short phrases that seldom repeat", CATEGORY);
        }
        if (words >= 3) {
            return new Guess(CATEGORY, "holds phrases that repeat", TEXT);
        }
        if (varied && quantities.share() > 0.5) {
            return new Guess(CATEGORY, "mixes numbers or dates with other strings", NUMBER);
        }
        if (numeric
                || (varied
                        && values.size() >= FEW_VALUES / 2
                        && Majority.of(strings, NOT_A_NAME.asPredicate()) > 0.5)) {
            return warned(
                    CATEGORY,
                    "holds strings that seldom repeat, such as " + show(strings.get(0))
                            + ", and was read as 'category'. If they are numbers, dates or lists, convert them, as with toFloat(), date() or split(); if not, pass "
                            + CATEGORY.mapForm(spec.name()) + ".");
        }
        return Guess.sure(CATEGORY);
    }

    private boolean isTypedQuantity(Object value) {
        return !Lists.isString(value) && !Double.isNaN(quantities.notation().position(value));
    }
}
