package bcsbm.store.scan;

import static bcsbm.Wording.mapKey;
import static bcsbm.Wording.show;

import bcsbm.BcsbmException;
import bcsbm.attribute.Terms;
import bcsbm.graph.Pooling;
import bcsbm.graph.Schema.Relation;
import bcsbm.store.Weighting;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.neo4j.values.storable.Value;

/** Gives the {@link Relation} of each relationship of one scan a small number. Any thread may ask. */
public final class Relations {
    /** The most values that a type can be split by. With both signs, each still has a layer. */
    private static final int MOST_VALUES = Pooling.MOST_LAYERS / 2;

    /** The bits of a number. The rest is the type's number, or else the position among the {@link #splits}. */
    private static final int NEGATIVE = 1;

    private static final int SPLIT = 2;
    private static final int FLAGS = 2;

    private final Relationships selected;
    private final Map<Integer, Splitter> splitters = new TreeMap<>();
    private final List<Relation> splits = new ArrayList<>();

    /** {@code positions} has those of the property's values, by their spellings. */
    private record Splitter(String type, String property, Map<String, Integer> positions, Map<String, Integer> byKey) {
        String key() {
            return "relationshipTypes." + mapKey(type) + ".splitBy";
        }
    }

    public Relations(Weighting weighting, Relationships selected) {
        this.selected = selected;
        weighting.rules().forEach((type, rule) -> {
            if (rule.splitBy() != null) {
                splitters.put(
                        selected.type(type),
                        new Splitter(type, rule.splitBy(), new ConcurrentHashMap<>(), new HashMap<>()));
            }
        });
    }

    /** The {@link Relation#split} of a relationship with this value of a property; empty if the value is missing or blank. */
    public static String split(String property, @Nullable Object value, Supplier<String> relationship) {
        if (value != null && !Terms.isScalar(value)) {
            throw new BcsbmException("Property " + show(property) + " of " + relationship.get() + " is " + show(value)
                    + ", but splitBy needs a single string, number, boolean or date.");
        }
        String label = value == null ? "" : Terms.label(value);
        return label.isEmpty() ? "" : property + "=" + label;
    }

    public int numberOf(Relationships.Current relationship, int type, boolean negative) {
        int number = type << FLAGS;
        Splitter splitter = splitters.get(type);
        if (splitter != null) {
            Value value = relationship.value(splitter.property);
            String split = split(splitter.property, value == null ? null : value.asObject(), relationship::name);
            number = splitter.positions.computeIfAbsent(split, unseen -> position(splitter, split)) << FLAGS | SPLIT;
        }
        return number | (negative ? NEGATIVE : 0);
    }

    /** Values are the same as categories are. The first spelling in the alphabet names them, whichever a thread met first. */
    private synchronized int position(Splitter splitter, String split) {
        int position = splitter.byKey.computeIfAbsent(Terms.key(split), unseen -> splits.size());
        Relation relation = new Relation(splitter.type, split, false);
        if (position == splits.size()) {
            splits.add(relation);
        }
        splits.set(position, Collections.min(List.of(relation, splits.get(position))));
        if (splitter.byKey.size() > MOST_VALUES) {
            throw new BcsbmException(splitter.key() + " is " + show(splitter.property) + ", which has more than "
                    + MOST_VALUES + " values, and each would be a layer. Split by a coarser property.");
        }
        return position;
    }

    /** Refuses a property that no relationship of its type has. */
    public void check() {
        splitters.forEach((type, splitter) -> {
            if (splitter.byKey.keySet().equals(Set.of(""))) {
                throw BcsbmException.unknownProperty(
                        splitter.key(),
                        "relationship",
                        splitter.property,
                        selected.propertyNames(type::equals),
                        selected.whyLacking());
            }
        });
    }

    /** Once the scan has ended. */
    public Relation of(int number) {
        Relation positive =
                (number & SPLIT) == 0 ? Relation.of(selected.typeName(number >> FLAGS)) : splits.get(number >> FLAGS);
        return new Relation(positive.type(), positive.split(), (number & NEGATIVE) != 0);
    }
}
