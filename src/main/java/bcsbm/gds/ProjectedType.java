package bcsbm.gds;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.neo4j.gds.RelationshipType;
import org.neo4j.gds.api.CompositeRelationshipIterator;
import org.neo4j.gds.api.GraphStore;
import org.neo4j.gds.api.schema.RelationshipPropertySchema;

/** The relationships of one type in a {@link Projection}. An undirected one is there from both its ends. */
public final class ProjectedType {
    private final String name;
    private final boolean undirected;
    private final long count;
    private final CompositeRelationshipIterator plain;
    private final Map<String, Weighted> byProperty = new HashMap<>();

    /** Takes a relationship. Its weight is NaN if it has none. */
    public interface Visitor {
        void visit(int source, int target, double weight);
    }

    /** {@code absent} is what stands for no weight, beside NaN. */
    private record Weighted(CompositeRelationshipIterator relationships, double absent) {}

    ProjectedType(GraphStore store, RelationshipType type) {
        this.name = type.name();
        this.undirected = store.schema().relationshipSchema().isUndirected(type);
        this.count = store.relationshipCount(type);
        this.plain = store.getCompositeRelationshipIterator(type, List.of());
        for (String key : store.relationshipPropertyKeys(type)) {
            double absent = absent(store.relationshipPropertyValues(type, key).propertySchema());
            byProperty.put(key, new Weighted(store.getCompositeRelationshipIterator(type, List.of(key)), absent));
        }
    }

    /** The least or the greatest of no weights is infinite. The aggregation's class differs between GDS's releases. */
    private static double absent(RelationshipPropertySchema property) {
        try {
            return switch (String.valueOf(
                    RelationshipPropertySchema.class.getMethod("aggregation").invoke(property))) {
                case "MIN" -> Double.POSITIVE_INFINITY;
                case "MAX" -> Double.NEGATIVE_INFINITY;
                default -> Double.NaN;
            };
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(e.toString(), e);
        }
    }

    public String name() {
        return name;
    }

    public boolean isUndirected() {
        return undirected;
    }

    public long count() {
        return count;
    }

    public List<String> propertyNames() {
        return List.copyOf(byProperty.keySet());
    }

    /** For one thread: given a node, it visits the relationships from it, weighed by a property if the type has that. */
    public IntConsumer reader(@Nullable String property, Visitor visitor) {
        Weighted chosen = byProperty.getOrDefault(property, new Weighted(plain, Double.NaN));
        CompositeRelationshipIterator own = chosen.relationships.concurrentCopy();
        CompositeRelationshipIterator.RelationshipConsumer consumer = (source, target, values) -> {
            double weight = values.length == 0 || values[0] == chosen.absent ? Double.NaN : values[0];
            visitor.visit((int) source, (int) target, weight);
            return true;
        };
        return node -> own.forEachRelationship(node, consumer);
    }
}
