package bcsbm.store.scan;

import static bcsbm.Wording.count;
import static bcsbm.Wording.mapKey;
import static bcsbm.Wording.show;
import static bcsbm.Wording.suggest;
import static org.neo4j.token.api.TokenConstants.NO_TOKEN;

import bcsbm.BcsbmException;
import bcsbm.store.Caller;
import bcsbm.store.Weighting;
import bcsbm.store.Weights;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.neo4j.internal.kernel.api.EntityCursor;
import org.neo4j.internal.kernel.api.PropertyCursor;
import org.neo4j.storageengine.api.PropertySelection;

/** Reads the weights of one scan's relationships, each type from its own property, and notes what is missing. */
public final class LinkWeights {

    private final Caller caller;
    private final Weighting weighting;
    private final LinkScan scan;

    /** Where the weights of a type without a rule of its own come from. */
    private final Source usual;

    /** By the token of a type that has a rule. */
    private final Map<Integer, Source> ofType = new HashMap<>();

    private final Set<Integer> leftOut = new HashSet<>();
    private final Map<String, Source> ofProperty = new TreeMap<>();
    private final Source none = new Source("", "");

    /** A property that some types are weighed by, and what the threads have met of it. */
    private final class Source {

        private final String key;
        private final String property;
        private final PropertySelection selection;
        private final LongAdder relationships = new LongAdder();
        private final LongAdder missing = new LongAdder();

        /** Only where properties are mixed: the sum of the values above 0, exact so that their order does not matter. */
        private BigDecimal sum = BigDecimal.ZERO;

        private long positive;

        Source(String key, String property) {
            int token =
                    property.isEmpty() ? NO_TOKEN : caller.kernel().tokenRead().propertyKey(property);
            this.key = key;
            this.property = property;
            this.selection = token == NO_TOKEN ? PropertySelection.NO_PROPERTIES : PropertySelection.selection(token);
        }

        synchronized void add(double value) {
            sum = sum.add(new BigDecimal(value));
            positive++;
        }

        synchronized double mean() {
            return positive == 0
                    ? 1
                    : sum.divide(BigDecimal.valueOf(positive), MathContext.DECIMAL64)
                            .doubleValue();
        }
    }

    /** One thread's way to the weights. */
    public interface Reader {

        /** As the relationship has it, before its type's factor. It is 0 where that factor is. */
        double weight(EntityCursor relationship, int type);
    }

    public LinkWeights(Caller caller, Weighting weighting, LinkScan scan) {
        this.caller = caller;
        this.weighting = weighting;
        this.scan = scan;
        this.usual = source("relationshipWeightProperty", weighting.property());
        weighting.rules().forEach((type, rule) -> {
            int token = caller.kernel().tokenRead().relationshipType(type);
            if (rule.weight() == 0) {
                leftOut.add(token);
            } else {
                ofType.put(
                        token,
                        source("relationshipTypes." + mapKey(type) + ".weightProperty", weighting.propertyOf(type)));
            }
        });
    }

    private Source source(String key, @Nullable String property) {
        return property == null ? none : ofProperty.computeIfAbsent(property, unseen -> new Source(key, property));
    }

    /** Ratings beside amounts, or beside links that have no weight, have no common unit. */
    private boolean mixed() {
        return ofType.values().stream().distinct().count() > 1;
    }

    public Reader reader(PropertyCursor properties) {
        if (!weighting.weighted()) {
            return (relationship, type) -> 1;
        }
        boolean mixed = mixed();
        return (relationship, type) -> {
            Source source = ofType.getOrDefault(type, usual);
            if (leftOut.contains(type) || source.property.isEmpty()) {
                return leftOut.contains(type) ? 0 : 1;
            }
            source.relationships.increment();
            relationship.properties(properties, source.selection);
            double weight = Weights.MISSING;
            if (properties.next()) {
                weight = Weights.of(
                        properties.propertyValue().asObject(),
                        source.property,
                        () -> caller.relationshipName(relationship.reference()));
            } else {
                source.missing.increment();
            }
            if (mixed && weight > 0) {
                source.add(weight);
            }
            return weight;
        };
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
            if (mixed()) {
                units.put(source.property, Math.max(Double.MIN_NORMAL, source.mean()));
            }
        }
        return weighting.withUnits(units);
    }

    private BcsbmException unknown(Source source) {
        Set<Integer> keys = ConcurrentHashMap.newKeySet();
        scan.forEach(cursors -> (relationship, type, from, to) -> {
            if (ofType.getOrDefault(type, usual).property.equals(source.property)) {
                relationship.properties(cursors.property(), PropertySelection.ALL_PROPERTY_KEYS);
                while (cursors.property().next()) {
                    keys.add(cursors.property().propertyKey());
                }
            }
        });
        return new BcsbmException(
                source.key + ": no selected relationship has the property " + show(source.property) + "."
                        + suggest(
                                source.property,
                                keys.stream()
                                        .map(caller.kernel().tokenRead()::propertyKeyGetName)
                                        .toList()));
    }
}
