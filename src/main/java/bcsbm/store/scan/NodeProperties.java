package bcsbm.store.scan;

import static org.neo4j.token.api.TokenConstants.NO_TOKEN;

import bcsbm.store.Caller;
import bcsbm.store.Cursors;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.internal.kernel.api.PropertyCursor;
import org.neo4j.storageengine.api.PropertySelection;

/**
 * Reads single nodes whose lists differ greatly in length. A property cursor keeps a buffer as large as the longest
 * value that it has met, and unpacks all of it for every list of numbers. Read through {@link Node}, which has one
 * cursor per transaction, a model's tables would so slow down the reading and writing of each fitted node.
 */
public final class NodeProperties {
    private NodeProperties() {}

    /** For a node with long values. */
    @SuppressWarnings("try")
    public static Map<String, Object> all(Caller caller, long nodeId) {
        Map<String, Object> values = new HashMap<>();
        // Neo4j pools only the cursors that are closed last, so those that have read are dropped.
        try (Cursors pooled = Cursors.of(caller.kernel());
                Cursors cursors = Cursors.of(caller.kernel())) {
            PropertyCursor cursor = open(cursors, nodeId, PropertySelection.ALL_PROPERTIES);
            while (cursor.next()) {
                values.put(
                        caller.kernel().tokenRead().propertyKeyGetName(cursor.propertyKey()),
                        cursor.propertyValue().asObjectCopy());
            }
        }
        return values;
    }

    /** For a short value, whatever else the transaction has read or replaced. */
    public static @Nullable Object one(Caller caller, long nodeId, String property) {
        int key = caller.kernel().tokenRead().propertyKey(property);
        if (key == NO_TOKEN) {
            return null;
        }
        try (Cursors cursors = Cursors.of(caller.kernel())) {
            PropertyCursor cursor = open(cursors, nodeId, PropertySelection.selection(key));
            return cursor.next() ? cursor.propertyValue().asObjectCopy() : null;
        }
    }

    private static PropertyCursor open(Cursors cursors, long nodeId, PropertySelection selection) {
        if (!cursors.find(nodeId)) {
            throw new NotFoundException("Node " + nodeId + " not found");
        }
        cursors.node().properties(cursors.property(), selection);
        return cursors.property();
    }
}
