package bcsbm.attribute.parse;

import bcsbm.Report;
import bcsbm.attribute.AttributeSpec;
import bcsbm.attribute.BadValue;
import bcsbm.attribute.Numbers;
import bcsbm.attribute.Sample;
import bcsbm.attribute.Terms;
import bcsbm.attribute.missing.Placeholders;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Settles how a property is read. Words for "not known" are set aside first; what else stands for it depends on the kind. */
public final class Readings {
    private Readings() {}

    /** A reading, and the part of the sample that it finds to be known. */
    public record Settled(Reading reading, Sample sample) {}

    /** {@code coinciding} holds the forms that other properties have shown to be placeholders. */
    public static Settled of(AttributeSpec spec, Sample sample, Set<String> coinciding, Report report) {
        List<Object> given = spec.hints().missingValues();
        Reading reading =
                given == null ? byDefault(spec, sample, coinciding, report) : asGiven(spec, sample, given, report);
        return new Settled(reading, sample.without(value -> isPlaceholder(reading, value)));
    }

    /** A value of the wrong shape stays, to be refused with its node's name. */
    private static boolean isPlaceholder(Reading reading, Object value) {
        try {
            return reading.isPlaceholder(value);
        } catch (BadValue bad) {
            return false;
        }
    }

    private static Reading asGiven(AttributeSpec spec, Sample sample, List<Object> given, Report report) {
        Placeholders placeholders = new Placeholders(
                given.stream().filter(Terms::isScalar).map(Placeholders::formOf).collect(Collectors.toSet()),
                given.stream()
                        .filter(List.class::isInstance)
                        .map(list -> ((List<?>) list)
                                .stream().mapToDouble(Numbers::of).toArray())
                        .toList());
        Sample rest = sample.without(placeholders::hasAny);
        Reading reading = new KindInference(spec, rest, report).reading();
        return reading.with(placeholders.with(List.of(), PlaceholderSearch.positions(reading, given)));
    }

    private static Reading byDefault(AttributeSpec spec, Sample sample, Set<String> coinciding, Report report) {
        PlaceholderSearch search = new PlaceholderSearch(spec, sample, coinciding);
        Reading reading = new KindInference(spec, search.unsuspected(), report).reading();
        return reading.with(search.under(reading));
    }
}
