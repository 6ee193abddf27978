package bcsbm.attribute.parse;

import static bcsbm.Wording.show;

import bcsbm.Report;
import bcsbm.Wording;
import bcsbm.attribute.AttributeKind;
import bcsbm.attribute.AttributeSpec;
import bcsbm.attribute.BadValue;
import bcsbm.attribute.Numbers;
import bcsbm.attribute.Sample;
import bcsbm.attribute.missing.Placeholders;
import bcsbm.attribute.missing.Sentinels;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Settles how a property is read: first its kind, from the values that cannot be placeholders, and then its placeholders. */
public final class Readings {
    /** So many values are enough to tell whether lists hold numbers, and whether one value is common. */
    private static final int GLANCE = 200;

    /** A value stands out if it is this many times as common as the others are on average. */
    private static final int COMMON = 5;

    private Readings() {}

    /** A reading, and the part of the sample that it finds to be known. */
    public record Settled(Reading reading, Sample sample) {}

    public static Settled of(AttributeSpec spec, Sample sample, Report report) {
        List<Object> given = spec.hints().missingValues();
        Placeholders suspects = given == null
                ? Placeholders.AMONG_NUMBERS
                : Placeholders.NONE.with(given.stream()
                        .map(value -> value instanceof List<?> list
                                ? list.stream().mapToDouble(Numbers::of).toArray()
                                : value)
                        .toList());
        Sample rest = sample.without(suspects::hasAny);
        Reading plain = new KindInference(spec, rest, report).reading();
        Reading reading = plain.with(
                given == null ? byDefault(plain, rest) : suspects.with(asNumbers(plain, positions(plain, given))));
        Sample known = sample.without(value -> isPlaceholder(reading, value));
        if (given == null) {
            noteSuspect(spec.name(), reading, known.first(GLANCE).values(), report);
        }
        return new Settled(reading, known);
    }

    /** A value of the wrong shape stays, to be refused with its node's name. */
    private static boolean isPlaceholder(Reading reading, Object value) {
        try {
            return reading.isPlaceholder(value);
        } catch (BadValue bad) {
            return false;
        }
    }

    /** Only what can mean nothing else in a property of this kind. */
    private static Placeholders byDefault(Reading reading, Sample sample) {
        return switch (reading.kind()) {
            case TEXT -> Placeholders.SURE;
            case CATEGORY ->
                Placeholders.SURE.with(sentinels(reading, sample).boxed().toList());
            case NUMBER -> Placeholders.AMONG_NUMBERS.with(asNumbers(reading, sentinels(reading, sample)));
            case POINT ->
                Placeholders.AMONG_NUMBERS.with(reading.space() == Space.FLAT ? List.of() : List.of(new double[2]));
            case VECTOR, EMBEDDING, TUPLE, TOKENS -> ofLists(reading, sample);
        };
    }

    private static DoubleStream sentinels(Reading reading, Sample sample) {
        double[] values = positions(reading, sample.values()).toArray();
        return switch (reading.notation().scale()) {
            case NUMBER -> Sentinels.ofNumbers(values);
            case DATE -> Sentinels.ofDates(values);
            case TIME, DURATION -> DoubleStream.empty();
        };
    }

    /** Zeros are impossible as a direction, and as a long list where no other list has a zero. */
    private static Placeholders ofLists(Reading reading, Sample sample) {
        List<Object> values = sample.first(GLANCE).values();
        List<double[]> lists = values.stream()
                .flatMap(value -> Stream.ofNullable(reading.notation().list(value, reading.separator())))
                .toList();
        Placeholders words = 2 * lists.size() > values.size() ? Placeholders.AMONG_NUMBERS : Placeholders.SURE;
        boolean zeros = (reading.kind() == AttributeKind.EMBEDDING && reading.length() >= Reading.SHORTEST_EMBEDDING)
                || (reading.length() > 3 && ListInference.zerosStandApart(lists));
        return zeros ? words.with(List.of(new double[reading.length()])) : words;
    }

    private static DoubleStream positions(Reading reading, List<Object> values) {
        return values.stream().mapToDouble(reading.notation()::position).filter(Double::isFinite);
    }

    private static List<double[]> asNumbers(Reading reading, DoubleStream positions) {
        return reading.kind() == AttributeKind.NUMBER
                ? positions.mapToObj(position -> new double[] {position}).toList()
                : List.of();
    }

    /** Says how to declare a value that was kept: a word such as 'NA', or one that stands out among many. */
    private static void noteSuspect(String property, Reading reading, List<Object> values, Report report) {
        Map<Integer, List<Object>> equal =
                values.stream().collect(Collectors.groupingBy(value -> Arrays.deepHashCode(new Object[] {value})));
        boolean varied = equal.size() > 2 * Screening.FEW_VALUES;
        equal.values().stream()
                .filter(same -> (varied && same.size() * equal.size() > COMMON * values.size())
                        || Placeholders.AMONG_NUMBERS.has(same.get(0)))
                .map(same -> same.get(0))
                .filter(value -> !reading.placeholders().has(value))
                .findFirst()
                .ifPresent(value -> report.note("In property " + show(property) + ", " + show(value)
                        + " counts as a value. If it means \"not known\", list it in "
                        + Wording.option(property, "missingValues: […]") + "."));
    }
}
