package bcsbm.pipeline;

import bcsbm.BcsbmException;
import bcsbm.Wording;
import bcsbm.attribute.AttributePlan;
import bcsbm.attribute.AttributeSpec;
import bcsbm.attribute.Origin;
import bcsbm.attribute.Sample;
import bcsbm.attribute.parse.Screening;
import bcsbm.config.FitConfig;
import bcsbm.config.OutputConfig;
import bcsbm.io.GraphSource;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Settles from samples which properties a fit reads, and how. Warnings go to the job. */
final class AttributePlanner {

    /** How every property that this plugin writes by default begins. */
    private static final String OURS = "bcsbm";

    private final Job job;
    private final FitConfig config;
    private final GraphSource source;
    private final List<AttributePlan> plans = new ArrayList<>();
    private final List<AttributeSpec> specs = new ArrayList<>();

    /**
     * Both lists are in the order of the names.
     *
     * @param plans those of a weight above 0
     * @param specs all, with their kinds settled
     */
    record Planned(List<AttributePlan> plans, List<AttributeSpec> specs) {}

    private AttributePlanner(Job job, FitConfig config, GraphSource source) {
        this.job = job;
        this.config = config;
        this.source = source;
    }

    static Planned plan(Job job, FitConfig config, GraphSource source) {
        AttributePlanner planner = new AttributePlanner(job, config, source);
        config.attributes().forEach(planner::addNamed);
        if (config.allAttributes()) {
            planner.addOthers();
        }
        planner.plans.sort(Comparator.comparing(plan -> plan.spec().name()));
        planner.specs.sort(Comparator.comparing(AttributeSpec::name));
        return new Planned(planner.plans, planner.specs);
    }

    private void addNamed(AttributeSpec spec) {
        Sample sample = source.sample(spec.origin());
        if (!sample.isPresent()) {
            throw source.unknownProperty("attributes", spec.origin());
        }
        if (spec.weight() > 0) {
            add(spec, sample, job::warn);
        } else {
            specs.add(spec);
        }
    }

    private void add(AttributeSpec spec, Sample sample, Consumer<String> warnings) {
        AttributePlan plan = new AttributePlan(spec, sample, source.nodes().size(), source::nodeName, warnings);
        plans.add(plan);
        specs.add(plan.spec());
    }

    /** Takes every property that may say something, and says which. */
    private void addOthers() {
        Set<String> results = new HashSet<>(source.resultProperties());
        String membership = config.output().membershipProperty();
        if (membership != null) {
            results.add(OutputConfig.idsProperty(membership));
        }
        Map<String, List<String>> leftOut = new TreeMap<>();
        for (String property : source.propertyNames()) {
            if (!property.startsWith(OURS) && !config.uses(property) && !results.contains(property)) {
                tryToAdd(property).ifPresent(reason -> leftOut.computeIfAbsent(reason, unseen -> new ArrayList<>())
                        .add(property));
            }
        }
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
        job.warn(warning.toString());
    }

    /** The reason, if the property is left out. */
    private Optional<String> tryToAdd(String property) {
        Sample sample = source.sample(Origin.own(property));
        if (Screening.identifies(property, sample, source.nodes().size())) {
            return Optional.of("as ids or names");
        }
        if (Screening.isConstant(sample)) {
            return Optional.of("for having only one value");
        }
        List<String> warnings = new ArrayList<>();
        try {
            add(new AttributeSpec(property, null, 1), sample, warnings::add);
        } catch (BcsbmException unreadable) {
            return Optional.of("as unreadable (name one to see why)");
        }
        warnings.forEach(job::warn);
        return Optional.empty();
    }

    private static String list(List<String> properties) {
        return properties.stream().map(Wording::show).collect(Collectors.joining(", "));
    }
}
