package bcsbm.pipeline;

import bcsbm.BcsbmException;
import bcsbm.Report;
import bcsbm.Wording;
import bcsbm.attribute.AttributePlan;
import bcsbm.attribute.AttributeSpec;
import bcsbm.attribute.Limits;
import bcsbm.attribute.Numbers;
import bcsbm.attribute.Sample;
import bcsbm.attribute.collect.MemoryBudget;
import bcsbm.attribute.parse.Screening;
import bcsbm.config.FitConfig;
import bcsbm.io.GraphSource;
import bcsbm.pipeline.result.Families;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Settles from samples which properties a fit reads, and how. Warnings go to the job. */
final class AttributePlanner {

    /** What a sampled value takes beside itself, in the sample's lists and in their copies. */
    private static final int BYTES_PER_VALUE = 120;

    private final Job job;
    private final MemoryBudget budget;
    private final FitConfig config;
    private final GraphSource source;
    private final List<AttributePlan> plans = new ArrayList<>();
    private final List<AttributeSpec> specs = new ArrayList<>();
    private final List<Candidate> candidates = new ArrayList<>();

    /** By the reason, the properties that {@code '*'} leaves out. */
    private final Map<String, List<String>> leftOut = new TreeMap<>();

    private record Candidate(AttributeSpec spec, Sample sample, boolean named) {}

    /**
     * Both lists are in the order of the names.
     *
     * @param plans those of a weight above 0
     * @param specs all, with their kinds settled
     */
    record Planned(List<AttributePlan> plans, List<AttributeSpec> specs) {}

    private AttributePlanner(Job job, FitConfig config, GraphSource source) {
        this.job = job;
        this.budget = new MemoryBudget(Endpoints.FIXED_BYTES, more -> job.heap().grow(more, "Name fewer attributes"));
        this.config = config;
        this.source = source;
    }

    static Planned plan(Job job, FitConfig config, GraphSource source) {
        AttributePlanner planner = new AttributePlanner(job, config, source);
        job.phase("sampling attributes");
        planner.sampleAll();
        planner.planAll();
        planner.plans.sort(Comparator.comparing(plan -> plan.spec().name()));
        planner.specs.sort(Comparator.comparing(AttributeSpec::name));
        return new Planned(planner.plans, planner.specs);
    }

    /** Reads samples of the named properties, and under {@code '*'} of all others, in one pass. */
    private void sampleAll() {
        List<AttributeSpec> all = new ArrayList<>(config.attributes());
        int named = all.size();
        if (config.allAttributes()) {
            source.propertyNames().stream()
                    .filter(property ->
                            !property.startsWith(FitConfig.RESERVED_PREFIX) && !config.isAttribute(property))
                    .forEach(property -> all.add(new AttributeSpec(property, null, 1)));
        }
        Limits.requireFew(named
                + (int) all.stream()
                        .skip(named)
                        .filter(spec -> isFree(spec.name()))
                        .count());
        List<Sample> samples = all.stream().map(this::emptySample).toList();
        source.sample(all.stream().map(AttributeSpec::origin).toList(), samples);
        Map<String, Sample> others = new TreeMap<>();
        for (int i = 0; i < all.size(); i++) {
            if (i < named) {
                addNamed(all.get(i), samples.get(i));
            } else {
                others.put(all.get(i).name(), samples.get(i));
            }
        }
        if (config.allAttributes()) {
            addOthers(others);
        }
    }

    /** The heap guard is asked as it fills, and a value past the limits is refused at once. */
    private Sample emptySample(AttributeSpec spec) {
        return new Sample(source.nodes().size(), (node, value, bytes) -> {
            if (spec.weight() > 0) {
                Limits.requireShort(value, spec.name(), node, source::nodeName);
            }
            budget.spend(BYTES_PER_VALUE + bytes);
        });
    }

    private boolean isFree(String property) {
        return !property.startsWith(FitConfig.OWN_PREFIX) && !config.uses(property);
    }

    private void addNamed(AttributeSpec spec, Sample sample) {
        if (!sample.isPresent()) {
            throw source.unknownProperty("attributes", spec.origin());
        }
        if (spec.weight() > 0) {
            candidates.add(new Candidate(spec, sample, true));
        } else {
            specs.add(spec);
        }
    }

    private void warnOfFiller(Candidate candidate, Report report) {
        Object filler = source.filler(candidate.spec.origin().property());
        double[] numbers = filler == null ? null : Numbers.list(filler);
        if (numbers != null
                && candidate.spec.hints().missingValues() == null
                && candidate.sample.values().stream().anyMatch(value -> Arrays.equals(Numbers.list(value), numbers))) {
            report.warn(
                    Report.Cause.GUESSED,
                    "Nodes without " + Wording.show(candidate.spec.name()) + " have the projection's defaultValue, "
                            + Wording.show(filler) + ", as if it were their own. If it means \"not known\", project"
                            + " the property without one; if not, pass "
                            + Wording.option(candidate.spec.name(), "missingValues: []") + ".",
                    "");
        }
    }

    private void planAll() {
        Report found = new Report();

        for (Candidate candidate : candidates) {
            job.checkCancelled();
            Report trial = new Report();
            try {
                AttributePlan plan = new AttributePlan(candidate.spec, candidate.sample, source::nodeName, trial);
                plans.add(plan);
                specs.add(plan.spec());
                found.addAll(trial);
                warnOfFiller(candidate, found);
            } catch (BcsbmException unreadable) {
                if (candidate.named) {
                    throw unreadable;
                }
                leaveOut(candidate.spec.name(), "as unreadable (name one to see why)");
            }
        }
        if (config.allAttributes()) {
            tellWhatWasTaken();
        }
        job.report().addAll(found);
    }

    /** Every property that may say something. */
    private void addOthers(Map<String, Sample> samples) {
        Set<String> known = new HashSet<>(source.resultProperties());
        known.addAll(List.of(FitConfig.DEFAULT_WRITE_PROPERTY, config.output().writeProperty()));
        Set<String> results = new Families(samples).results(known);
        if (config.graph().graphName() != null) {
            // A projection may have taken a result's ids without the memberships that show what they are.
            source.stored()
                    .ifPresent(stored -> results.addAll(
                            Families.read(stored, Sample.few(source.nodes().size(), any -> true))
                                    .results(known)));
        }
        samples.forEach((property, sample) -> {
            if (isFree(property) && results.contains(property)) {
                leaveOut(property, "as the results of other fits");
            } else if (isFree(property)) {
                screen(property, sample);
            }
        });
    }

    private void tellWhatWasTaken() {
        StringBuilder warning = new StringBuilder("attributes '*' took ")
                .append(
                        specs.isEmpty()
                                ? "no property"
                                : list(specs.stream()
                                        .map(AttributeSpec::name)
                                        .sorted()
                                        .toList()))
                .append('.');
        leftOut.forEach((reason, properties) -> warning.append(" Left out ")
                .append(reason)
                .append(": ")
                .append(list(properties))
                .append('.'));
        job.report().warn(Report.Cause.GUESSED, warning.toString(), "");
    }

    private void screen(String property, Sample sample) {
        job.checkCancelled();
        if (Screening.identifies(property, sample)) {
            leaveOut(property, "as ids or names");
        } else if (Screening.isConstant(sample)) {
            leaveOut(property, "for having only one value");
        } else {
            candidates.add(new Candidate(new AttributeSpec(property, null, 1), sample, false));
        }
    }

    private void leaveOut(String property, String reason) {
        leftOut.computeIfAbsent(reason, unseen -> new ArrayList<>()).add(property);
    }

    private static String list(List<String> properties) {
        return properties.stream().map(Wording::show).collect(Collectors.joining(", "));
    }
}
