package bcsbm.store.scan;

import static org.neo4j.token.api.TokenConstants.NO_TOKEN;

import bcsbm.attribute.Origin;
import bcsbm.attribute.Sample;
import bcsbm.store.Cursors;
import bcsbm.store.Tokens;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.LongConsumer;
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
    private final LongConsumer holding;

    /** By key, the positions of the origins that are the node's own property. */
    private final Map<Integer, List<Integer>> byKey = new HashMap<>();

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

    /** {@code holding} is told how many bytes of one node's neighbours are held, as they grow, and throws to refuse. */
    public OriginReader(List<Resolved> origins, Cursors cursors, LongConsumer holding) {
        this.origins = origins;
        this.cursors = cursors;
        this.holding = holding;
        for (int i = 0; i < origins.size(); i++) {
            if (origins.get(i).type() == NO_TOKEN && origins.get(i).key() != NO_TOKEN) {
                byKey.computeIfAbsent(origins.get(i).key(), unseen -> new ArrayList<>())
                        .add(i);
            }
        }
        // Neo4j searches a selection of several keys anew for each property.
        this.ownKeys = byKey.size() > 1
                ? PropertySelection.ALL_PROPERTIES
                : byKey.keySet().stream()
                        .findAny()
                        .map(key -> PropertySelection.selection(key.intValue()))
                        .orElse(PropertySelection.NO_PROPERTIES);
    }

    /** Passes on a node's values from the origins at some positions. A node that is gone has none. */
    public void read(long nodeId, IntPredicate some, Values values) {
        if (!cursors.find(nodeId)) {
            return;
        }
        for (int i = 0; i < origins.size(); i++) {
            int[] labels = origins.get(i).labels();
            wanted.set(
                    i,
                    origins.get(i).key() != NO_TOKEN
                            && some.test(i)
                            && (labels.length == 0 || Tokens.hasAny(cursors.node(), labels)));
        }
        PropertyCursor cursor = cursors.property();
        cursors.node().properties(cursor, ownKeys);
        while (cursor.next()) {
            for (int i : byKey.getOrDefault(cursor.propertyKey(), List.of())) {
                if (wanted.get(i)) {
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
        long bytes = 0;
        for (long other : neighbours.build().sorted().distinct().toArray()) {
            if (other != nodeId && cursors.find(other)) {
                cursors.node().properties(cursors.property(), key);
                if (cursors.property().next()) {
                    Object value =
                            PlainValues.of(cursors.property().propertyValue().asObject());
                    bytes += Sample.bytesOf(value);
                    holding.accept(bytes);
                    values.add(value);
                }
            }
        }
        return Origin.Several.of(values.build());
    }
}
