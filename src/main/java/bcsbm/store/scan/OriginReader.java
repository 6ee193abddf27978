package bcsbm.store.scan;

import static org.neo4j.token.api.TokenConstants.NO_TOKEN;

import bcsbm.attribute.Origin;
import bcsbm.store.Cursors;
import bcsbm.store.Tokens;
import java.util.BitSet;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Direction;
import org.neo4j.internal.kernel.api.PropertyCursor;
import org.neo4j.kernel.api.KernelTransaction;
import org.neo4j.storageengine.api.PropertySelection;
import org.neo4j.storageengine.api.RelationshipSelection;

/** One thread's way to the values that attributes are made of: the nodes' own, and those that their neighbours hold. */
public final class OriginReader {

    private final List<Resolved> origins;
    private final Cursors cursors;
    private final PropertySelection ownKeys;
    private final BitSet wanted = new BitSet();

    /** An origin in Neo4j's numbers. */
    public record Resolved(int key, int type, int[] labels) {

        /** Refuses a label or a type that nothing has. */
        public static Resolved of(KernelTransaction kernel, Origin origin) {
            String type = origin.relationship();
            return new Resolved(
                    kernel.tokenRead().propertyKey(origin.property()),
                    type == null ? NO_TOKEN : Tokens.types(kernel, "attributes", List.of(type))[0],
                    Tokens.labels(kernel, "attributes", origin.labels()));
        }
    }

    /** Takes a value, and the position of its origin. */
    public interface Values {
        void accept(int origin, Object value);
    }

    public OriginReader(List<Resolved> origins, Cursors cursors) {
        this.origins = origins;
        this.cursors = cursors;
        int[] keys = origins.stream()
                .filter(origin -> origin.type() == NO_TOKEN && origin.key() != NO_TOKEN)
                .mapToInt(Resolved::key)
                .distinct()
                .toArray();
        this.ownKeys = keys.length == 0 ? PropertySelection.NO_PROPERTIES : PropertySelection.selection(keys);
    }

    /** Passes on a node's values. One that is gone has none. */
    public void read(long nodeId, Values values) {
        if (!cursors.find(nodeId)) {
            return;
        }
        for (int i = 0; i < origins.size(); i++) {
            int[] labels = origins.get(i).labels();
            wanted.set(
                    i,
                    origins.get(i).key() != NO_TOKEN && (labels.length == 0 || Tokens.hasAny(cursors.node(), labels)));
        }
        PropertyCursor cursor = cursors.property();
        cursors.node().properties(cursor, ownKeys);
        while (cursor.next()) {
            for (int i = 0; i < origins.size(); i++) {
                if (origins.get(i).key() == cursor.propertyKey()
                        && origins.get(i).type() == NO_TOKEN
                        && wanted.get(i)) {
                    // While another transaction rewrites a node, its chain of records can show a key twice.
                    wanted.clear(i);
                    values.accept(i, PlainValues.of(cursor.propertyValue().asObject()));
                }
            }
        }
        for (int i = wanted.nextSetBit(0); i >= 0; i = wanted.nextSetBit(i + 1)) {
            Origin.Several held = origins.get(i).type() == NO_TOKEN ? null : ofNeighbours(nodeId, origins.get(i));
            if (held != null) {
                values.accept(i, held);
            }
        }
    }

    private Origin.@Nullable Several ofNeighbours(long nodeId, Resolved origin) {
        LongStream.Builder neighbours = LongStream.builder();
        if (cursors.find(nodeId)) {
            cursors.node()
                    .relationships(cursors.traversal(), RelationshipSelection.selection(origin.type(), Direction.BOTH));
            while (cursors.traversal().next()) {
                neighbours.add(cursors.traversal().otherNodeReference());
            }
        }
        PropertySelection key = PropertySelection.selection(origin.key());
        Stream.Builder<Object> values = Stream.builder();
        for (long other : neighbours.build().sorted().distinct().toArray()) {
            if (other != nodeId && cursors.find(other)) {
                cursors.node().properties(cursors.property(), key);
                if (cursors.property().next()) {
                    values.add(PlainValues.of(cursors.property().propertyValue().asObject()));
                }
            }
        }
        return Origin.Several.of(values.build());
    }
}
