package bcsbm.store.write;

import static bcsbm.Wording.show;

import bcsbm.Report;
import bcsbm.store.Caller;
import bcsbm.store.Cursors;
import bcsbm.store.NodeSet;
import bcsbm.store.Tokens;
import bcsbm.store.write.NodeWriter.Column;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.neo4j.common.EntityType;
import org.neo4j.internal.schema.IndexDescriptor;
import org.neo4j.internal.schema.IndexType;
import org.neo4j.values.storable.NumberValue;

/** Neo4j leaves a list of another length out of a vector index, takes a sparse membership for a vector, and says nothing. */
public final class VectorIndexes {
    /** Of the nodes that an index covers, so many are looked at. */
    private static final int LOOKED_AT = 200;

    private VectorIndexes() {}

    /** Warns of each index that will lack some of the nodes, or compare sparse memberships, once these columns are written. */
    public static void check(Caller caller, NodeSet nodes, List<Column> columns, Report report) {
        for (Iterator<IndexDescriptor> all = caller.kernel().schemaRead().indexesGetAllNonLocking(); all.hasNext(); ) {
            IndexDescriptor index = all.next();
            if (index.getIndexType() != IndexType.VECTOR
                    || index.schema().entityType() != EntityType.NODE
                    || !(index.getIndexConfig().asMap().get("vector.dimensions") instanceof NumberValue dimensions)) {
                continue;
            }
            String property = caller.kernel()
                    .tokenRead()
                    .propertyKeyGetName(index.schema().getPropertyIds()[0]);
            boolean sparse = columns.stream()
                    .anyMatch(column -> column.property().equals(property + "Ids") && column.value() != null);
            columns.stream()
                    .filter(column -> column.property().equals(property) && column.value() != null)
                    .flatMap(column ->
                            lengths(caller, nodes, column, index.schema().getEntityTokenIds()).stream())
                    .filter(length -> sparse || length != dimensions.longValue())
                    .findFirst()
                    .ifPresent(
                            length -> report.warn(
                                    sparse
                                            ? "The vector index " + show(index.getName()) + " takes " + show(property)
                                                    + " for vectors, but it holds only the largest shares of each node, whose positions mean nothing. Pass membershipTopK: 'all'."
                                            : "The vector index " + show(index.getName()) + " has "
                                                    + dimensions.longValue()
                                                    + " dimensions, but " + show(property) + " now has " + length
                                                    + ", so the index leaves those nodes out."
                                                    + " Create it anew with that `vector.dimensions`, or keep the length with communityCount."));
        }
    }

    private static List<Integer> lengths(Caller caller, NodeSet nodes, Column column, int[] labels) {
        List<Integer> lengths = new ArrayList<>();
        int[] sorted = Arrays.stream(labels).sorted().toArray();
        try (Cursors cursors = Cursors.of(caller.kernel())) {
            for (int node = 0; node < nodes.size() && lengths.size() < LOOKED_AT; node++) {
                caller.checkRunning();
                if (column.covers().test(node)
                        && cursors.find(nodes.id(node))
                        && Tokens.hasAny(cursors.node(), sorted)) {
                    lengths.add(
                            Objects.requireNonNull(column.value()).apply(node) instanceof double[] list
                                    ? list.length
                                    : 1);
                }
            }
        }
        return lengths;
    }
}
