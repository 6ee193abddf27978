package bcsbm.store.scan;

import static bcsbm.Wording.count;
import static bcsbm.Wording.mapKey;
import static bcsbm.Wording.show;

import bcsbm.BcsbmException;
import bcsbm.store.Weighting;
import bcsbm.store.Weights;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.neo4j.values.storable.Value;

/** Reads the weights of one scan's relationships, each type from its own property, and notes what is missing. */
public final class LinkWeights {

    private final Weighting weighting;
    private final Relationships selected;
    private final boolean weighted;

    /** Ratings beside amounts, or beside links that have no weight, have no common unit. */
    private final boolean mixed;

    /** Where the weights of a type without a rule of its own come from. */
    private final Source usual;

    /** By the number of a type that has a rule. */
    private final Map<Integer, Source> ofType = new HashMap<>();

    /** The same for the sign of its factor. */
    private final Map<Integer, Double> signs = new HashMap<>();

    private final Map<String, Source> ofProperty = new TreeMap<>();
    private final Source none = new Source("", "");

    /** A property that some types are weighed by, and what the threads have met of it. */
    private static final class Source {

        private final String key;
        private final String property;
        private final LongAdder relationships = new LongAdder();
        private final LongAdder missing = new LongAdder();

        /** Only where properties are mixed: the sum of the values other than 0, without their sign, exact so that their order does not matter. */
        private BigDecimal sum = BigDecimal.ZERO;

        private long counted;

        Source(String key, String property) {
            this.key = key;
            this.property = property;
        }

        synchronized void add(double value) {
            sum = sum.add(new BigDecimal(value));
            counted++;
        }

        synchronized double mean() {
            return counted == 0
                    ? 1
                    : sum.divide(BigDecimal.valueOf(counted), MathContext.DECIMAL64)
                            .doubleValue();
        }
    }

    public LinkWeights(Weighting weighting, Relationships selected) {
        this.weighting = weighting;
        this.selected = selected;
        this.weighted = weighting.weighted();
        this.usual = source("relationshipWeightProperty", weighting.property());
        weighting.rules().forEach((type, rule) -> {
            int token = selected.type(type);
            signs.put(token, Math.signum(rule.weight()));
            if (rule.weight() != 0) {
                ofType.put(
                        token,
                        source("relationshipTypes." + mapKey(type) + ".weightProperty", weighting.propertyOf(type)));
            }
        });
        this.mixed = ofType.values().stream().distinct().count() > 1;
    }

    private Source source(String key, @Nullable String property) {
        return property == null ? none : ofProperty.computeIfAbsent(property, unseen -> new Source(key, property));
    }

    /** As the relationship has it, with only the sign of its type's factor. Any thread may ask. */
    public double weight(Relationships.Current relationship, int type) {
        if (!weighted) {
            return 1;
        }
        Source source = ofType.getOrDefault(type, usual);
        double sign = signs.getOrDefault(type, 1.0);
        if (sign == 0 || source.property.isEmpty()) {
            return sign;
        }
        source.relationships.increment();
        Value value = relationship.value(source.property);
        if (value == null) {
            source.missing.increment();
        }
        double weight =
                value == null ? Weights.MISSING : Weights.of(value.asObject(), source.property, relationship::name);
        if (mixed && weight != 0) {
            source.add(Math.abs(weight));
        }
        return sign * weight;
    }

    /** The weighting with the unit of each property. Refuses a property that no relationship of its types has. */
    public Weighting finish(Consumer<String> warnings) {
        Map<String, Double> units = new HashMap<>();
        for (Source source : ofProperty.values()) {
            long missing = source.missing.sum();
            if (missing > 0 && missing == source.relationships.sum()) {
                throw unknown(source);
            }
            if (missing > 0) {
                warnings.accept("Property " + show(source.property) + " is missing on " + count(missing, "relationship")
                        + "; the weight there is 1.");
            }
            if (mixed) {
                units.put(source.property, Math.max(Double.MIN_NORMAL, source.mean()));
            }
        }
        return weighting.withUnits(units);
    }

    private BcsbmException unknown(Source source) {
        Set<String> names = selected.propertyNames(
                type -> ofType.getOrDefault(type, usual).property.equals(source.property));
        return BcsbmException.unknownProperty(
                source.key, "relationship", source.property, names, selected.whyLacking());
    }
}
