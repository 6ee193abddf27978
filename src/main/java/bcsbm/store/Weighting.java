package bcsbm.store;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How relationships become the weights of links.
 *
 * @param property that of every type without one of its own
 * @param rules by type
 * @param counts whether repeats add up where there is no property
 * @param units by property, what its values are divided by; none unless several properties are mixed
 * @param dampings by property, or by "" for counts of repeats: those that are on a logarithmic scale
 */
public record Weighting(
        @Nullable String property,
        Map<String, Rule> rules,
        boolean counts,
        Scale scale,
        Map<String, Double> units,
        Map<String, Damping> dampings) {
    /** Which weights to damp. */
    public enum Scale {
        /** Those with a heavy tail. */
        AUTO,
        LINEAR,
        LOG
    }

    /** A link whose relationships sum to x weighs factor · ln(1 + x / knee). */
    public record Damping(double knee, double factor) {
        public double of(double sum) {
            double ratio = sum / knee;
            return Math.min(
                    Double.MAX_VALUE,
                    factor * (Double.isFinite(ratio) ? Math.log1p(ratio) : Math.log(sum) - Math.log(knee)));
        }
    }

    /**
     * What is given for one type.
     *
     * @param weight a factor, which may be negative
     * @param property that of its weights
     * @param splitBy the property each of whose values is a layer
     */
    public record Rule(
            double weight,
            @Nullable String property,
            Filter filter,
            @Nullable String splitBy) {
        public static final Rule NONE = new Rule(1, null, Filter.NONE, null);
    }

    public Weighting {
        rules = Collections.unmodifiableMap(new TreeMap<>(rules));
        units = Collections.unmodifiableMap(new TreeMap<>(units));
        dampings = Collections.unmodifiableMap(new TreeMap<>(dampings));
    }

    /** Linear, and before the graph has settled any unit. */
    public Weighting(@Nullable String property, Map<String, Rule> rules, boolean counts) {
        this(property, rules, counts, Scale.LINEAR, Map.of(), Map.of());
    }

    /** The same for all types. */
    public static Weighting by(@Nullable String property) {
        return new Weighting(property, Map.of(), false);
    }

    /** Whether links can differ in weight. */
    public boolean weighted() {
        return counts
                || property != null
                || rules.values().stream().anyMatch(rule -> rule.weight != 1 || rule.property != null);
    }

    /** The number of types that are split by a property. */
    public int splitCount() {
        return (int)
                rules.values().stream().filter(rule -> rule.splitBy != null).count();
    }

    public Rule ruleOf(String type) {
        return rules.getOrDefault(type, Rule.NONE);
    }

    public @Nullable String propertyOf(String type) {
        String own = ruleOf(type).property();
        return own == null ? property : own;
    }

    /** All that weights are read from. */
    public List<String> properties() {
        return Stream.concat(Stream.of(property), rules.values().stream().map(Rule::property))
                .flatMap(Stream::ofNullable)
                .toList();
    }

    /** Whether the repeats of a type add up, or count once. */
    public boolean adds(String type) {
        return counts || propertyOf(type) != null;
    }

    /** What a type's values are divided by. */
    public double unitOf(String type) {
        String name = propertyOf(type);
        return name == null ? 1 : units.getOrDefault(name, 1.0);
    }

    /** The factor that the user gave a type, without its sign. */
    public double weightOf(String type) {
        return Math.abs(ruleOf(type).weight());
    }

    /** The key of a type among the {@link #dampings}. */
    public String sourceOf(String type) {
        return Objects.requireNonNullElse(propertyOf(type), "");
    }

    /** Null where a type's weights count as they are. */
    public @Nullable Damping dampingOf(String type) {
        return adds(type) ? dampings.get(sourceOf(type)) : null;
    }

    public Weighting with(Scale other) {
        return new Weighting(property, rules, counts, other, units, dampings);
    }

    public Weighting withUnits(Map<String, Double> means) {
        return new Weighting(property, rules, counts, scale, means, dampings);
    }

    public Weighting withDampings(Map<String, Damping> settled) {
        return new Weighting(property, rules, counts, scale, units, settled);
    }
}
