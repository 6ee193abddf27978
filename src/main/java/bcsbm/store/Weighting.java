package bcsbm.store;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * How relationships become the weights of links.
 *
 * @param property that of every type without one of its own
 * @param rules by type
 * @param counts whether repeats add up where there is no property
 * @param units by property, what its values are divided by; none unless several properties are mixed
 */
public record Weighting(@Nullable String property, Map<String, Rule> rules, boolean counts, Map<String, Double> units) {

    /** What is given for one type: a factor, and perhaps a property. */
    public record Rule(double weight, @Nullable String property) {

        public static final Rule NONE = new Rule(1, null);
    }

    public Weighting {
        rules = Collections.unmodifiableMap(new TreeMap<>(rules));
        units = Collections.unmodifiableMap(new TreeMap<>(units));
    }

    /** The same for all types. */
    public static Weighting by(@Nullable String property) {
        return new Weighting(property, Map.of(), false, Map.of());
    }

    /** Whether links can differ in weight. */
    public boolean weighted() {
        return counts || property != null || !rules.values().stream().allMatch(Rule.NONE::equals);
    }

    public @Nullable String propertyOf(String type) {
        String own = rules.getOrDefault(type, Rule.NONE).property();
        return own == null ? property : own;
    }

    public boolean reads(String name) {
        return name.equals(property) || rules.values().stream().anyMatch(rule -> name.equals(rule.property()));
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

    /** The factor that the user gave a type. */
    public double weightOf(String type) {
        return rules.getOrDefault(type, Rule.NONE).weight();
    }

    public Weighting withUnits(Map<String, Double> means) {
        return new Weighting(property, rules, counts, means);
    }
}
