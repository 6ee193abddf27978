package bcsbm.gds;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.neo4j.gds.api.DefaultValue;
import org.neo4j.gds.api.properties.nodes.DoubleArrayNodePropertyValues;
import org.neo4j.gds.api.properties.nodes.DoubleNodePropertyValues;
import org.neo4j.gds.api.properties.nodes.FilteredNodePropertyValuesMarker;
import org.neo4j.gds.api.properties.nodes.LongArrayNodePropertyValues;
import org.neo4j.gds.api.properties.nodes.LongNodePropertyValues;
import org.neo4j.gds.api.properties.nodes.NodePropertyValues;

/** Values for the nodes of a {@link Projection}: integers, floats, or lists of either. They hold nothing else alive. */
public final class NewProperty {
    private final NodePropertyValues values;

    /** Tells our results from other properties. */
    interface Ours {}

    /** Takes each node's value, or null. At least one has a value, and all are of one type. */
    public NewProperty(@Nullable Object[] byNode) {
        if (Arrays.stream(byNode).anyMatch(double[].class::isInstance)) {
            values = new FloatLists(Arrays.copyOf(byNode, byNode.length, double[][].class));
        } else if (Arrays.stream(byNode).anyMatch(long[].class::isInstance)) {
            values = new IntegerLists(Arrays.copyOf(byNode, byNode.length, long[][].class));
        } else if (Arrays.stream(byNode).anyMatch(Double.class::isInstance)) {
            values = new Floats(Arrays.stream(byNode)
                    .mapToDouble(value -> value == null ? Double.NaN : (Double) value)
                    .toArray());
        } else {
            values = new Integers(Arrays.stream(byNode)
                    .mapToLong(value -> value == null ? DefaultValue.LONG_DEFAULT_FALLBACK : (Long) value)
                    .toArray());
        }
    }

    NodePropertyValues values() {
        return values;
    }

    /** The marker keeps GDS from writing its stand-in to the nodes that have no value. */
    private record Integers(long[] byNode) implements LongNodePropertyValues, FilteredNodePropertyValuesMarker, Ours {
        @Override
        public long longValue(long node) {
            return byNode[(int) node];
        }

        @Override
        public boolean hasValue(long node) {
            return longValue(node) != DefaultValue.LONG_DEFAULT_FALLBACK;
        }

        @Override
        public long nodeCount() {
            return byNode.length;
        }
    }

    private record Floats(double[] byNode) implements DoubleNodePropertyValues, FilteredNodePropertyValuesMarker, Ours {
        @Override
        public double doubleValue(long node) {
            return byNode[(int) node];
        }

        @Override
        public boolean hasValue(long node) {
            return !Double.isNaN(doubleValue(node));
        }

        @Override
        public long nodeCount() {
            return byNode.length;
        }
    }

    private record IntegerLists(long[][] byNode) implements LongArrayNodePropertyValues, Ours {
        @Override
        public long[] longArrayValue(long node) {
            return byNode[(int) node];
        }

        @Override
        public long nodeCount() {
            return byNode.length;
        }
    }

    private record FloatLists(double[][] byNode) implements DoubleArrayNodePropertyValues, Ours {
        @Override
        public double[] doubleArrayValue(long node) {
            return byNode[(int) node];
        }

        @Override
        public long nodeCount() {
            return byNode.length;
        }
    }
}
