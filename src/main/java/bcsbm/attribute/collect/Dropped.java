package bcsbm.attribute.collect;

import bcsbm.Report;
import bcsbm.Wording;
import bcsbm.attribute.AttributeSpec;
import java.util.Comparator;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Counts the placeholders that one property has held. Any thread may add to it. */
public final class Dropped implements Consumer<Object> {
    private static final int NAMED = 5;

    /** Past so many distinct ones, as of points that are off the globe, the rest go under one name. */
    private static final int MOST = 1000;

    private final Map<String, LongAdder> counts = new ConcurrentHashMap<>();

    @Override
    public void accept(Object value) {
        counter(value).increment();
    }

    LongAdder counter(Object value) {
        return counts.computeIfAbsent(counts.size() < MOST ? Wording.show(value) : "others", unseen -> new LongAdder());
    }

    /** Warns, unless the user has named them. */
    public void tell(AttributeSpec spec, Report report) {
        long total = counts.values().stream().mapToLong(LongAdder::sum).sum();
        if (total == 0) {
            return;
        }
        String values = counts.entrySet().stream()
                .sorted(Comparator.<Map.Entry<String, LongAdder>>comparingLong(
                                each -> -each.getValue().sum())
                        .thenComparing(Map.Entry::getKey))
                .limit(NAMED)
                .map(Map.Entry::getKey)
                .collect(Collectors.joining(", ", "", counts.size() > NAMED ? " and others" : ""));
        String finding = "In property " + Wording.show(spec.name()) + ", read " + values + " as missing, "
                + Wording.count(total, "time") + ".";
        if (spec.hints().missingValues() == null) {
            report.warn(
                    Report.Cause.PLACEHOLDERS,
                    finding,
                    "To keep such values, pass " + Wording.option(spec.name(), "missingValues: []")
                            + ", or list there those that mean \"not known\".");
        } else {
            report.note(finding);
        }
    }
}
