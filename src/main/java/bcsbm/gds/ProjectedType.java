package bcsbm.gds;

import java.util.List;
import java.util.function.IntConsumer;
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
    private final CompositeRelationshipIterator full;
    private final List<String> propertyNames;

    /** For each property, what stands for no value, beside NaN. */
    private final double[] absent;

    /** Takes a relationship, and values for {@link #value} that are good until the next. */
    public interface Visitor {
        void visit(int source, int target, double[] values);
    }

    ProjectedType(GraphStore store, RelationshipType type) {
        this.name = type.name();
        this.undirected = store.schema().relationshipSchema().isUndirected(type);
        this.count = store.relationshipCount(type);
        this.plain = store.getCompositeRelationshipIterator(type, List.of());
        this.propertyNames = List.copyOf(store.relationshipPropertyKeys(type));
        this.full = store.getCompositeRelationshipIterator(type, propertyNames);
        this.absent = propertyNames.stream()
                .mapToDouble(key ->
                        absent(store.relationshipPropertyValues(type, key).propertySchema()))
                .toArray();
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
        return propertyNames;
    }

    /** That of a property among the values of a relationship, or NaN if it has none. */
    public double value(String property, double[] values) {
        int position = propertyNames.indexOf(property);
        return position < 0 || values[position] == absent[position] ? Double.NaN : values[position];
    }

    /** For one thread: given a node, it visits the relationships from it, with their values if asked. */
    public IntConsumer reader(boolean withValues, Visitor visitor) {
        CompositeRelationshipIterator own = (withValues ? full : plain).concurrentCopy();
        CompositeRelationshipIterator.RelationshipConsumer consumer = (source, target, values) -> {
            visitor.visit((int) source, (int) target, values);
            return true;
        };
        return node -> own.forEachRelationship(node, consumer);
    }
}
