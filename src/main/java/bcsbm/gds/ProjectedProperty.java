package bcsbm.gds;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.neo4j.gds.NodeLabel;
import org.neo4j.gds.api.DefaultValue;
import org.neo4j.gds.api.GraphStore;
import org.neo4j.gds.api.IdMap;
import org.neo4j.gds.api.properties.nodes.NodePropertyValues;

/** A property of the nodes of a {@link Projection}. */
public final class ProjectedProperty {
    private final IdMap nodes;
    private final NodePropertyValues values;

    /** GDS answers for the nodes of other labels too, with the default. */
    private final List<NodeLabel> holders;

    private final boolean ofAll;

    ProjectedProperty(GraphStore store, String key) {
        this.nodes = store.nodes();
        this.values = store.nodeProperty(key).values();

        this.holders = store.schema().nodeSchema().availableLabels().stream()
                .filter(label -> store.hasNodeProperty(label, key))
                .toList();
        this.ofAll = holders.containsAll(nodes.availableNodeLabels());
    }

    /** A number, or GDS's own array of numbers, which is not to be written; null where GDS has its stand-in for none. */
    public @Nullable Object of(int node) {
        if (!(ofAll || holders.stream().anyMatch(label -> nodes.hasLabel(node, label))) || !values.hasValue(node)) {
            return null;
        }
        return switch (values.valueType()) {
            case LONG -> values.longValue(node) == DefaultValue.LONG_DEFAULT_FALLBACK ? null : values.longValue(node);
            case DOUBLE -> Double.isNaN(values.doubleValue(node)) ? null : values.doubleValue(node);
            case LONG_ARRAY -> values.longArrayValue(node);
            case FLOAT_ARRAY -> values.floatArrayValue(node);
            case DOUBLE_ARRAY -> values.doubleArrayValue(node);
            default -> values.getObject(node);
        };
    }

    /** Whether {@code bcsbm.mutate} added it. */
    public boolean isResult() {
        return values instanceof NewProperty.Ours;
    }
}
