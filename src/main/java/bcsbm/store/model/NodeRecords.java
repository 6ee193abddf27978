package bcsbm.store.model;

import bcsbm.Wording;
import bcsbm.graph.SparseVector;
import bcsbm.model.FittedNode;
import bcsbm.store.Caller;
import bcsbm.store.NodeProperties;
import bcsbm.store.model.format.Inconsistency;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;

/**
 * What a model keeps on each fitted node: one list of floats, under a property that no other model or fit writes. It
 * starts with the model's stamp, so that the record of an earlier fit under the same name is told apart.
 */
final class NodeRecords {
    private static final int STAMP = 0;
    private static final int OUT_STRENGTH = 1;
    private static final int IN_STRENGTH = 2;
    private static final int MEMBERSHIP = 3;

    private final Caller caller;
    private final ModelHeader header;
    private final boolean settled;

    /** Until the model is {@code settled}, an older stamp may be a replacement that is still being committed. */
    NodeRecords(Caller caller, ModelHeader header, boolean settled) {
        this.caller = caller;
        this.header = header;
        this.settled = settled;
    }

    /** The two properties that models of this name use. A fit in batches fills the one that is not being read. */
    static List<String> properties(String modelName) {
        return List.of("bcsbmModel:" + modelName, "bcsbmModel2:" + modelName);
    }

    static double[] encode(ModelHeader header, FittedNode node) {
        double[] membership =
                header.layout().encode(node.membership(), header.communities().count());
        double[] record = new double[MEMBERSHIP + membership.length];
        record[STAMP] = (double) header.stamp();
        record[OUT_STRENGTH] = node.outStrength();
        record[IN_STRENGTH] = node.inStrength();
        System.arraycopy(membership, 0, record, MEMBERSHIP, membership.length);
        return record;
    }

    static boolean hasStamp(@Nullable Object value, long stamp) {
        return value instanceof double[] record && record.length > STAMP && record[STAMP] == (double) stamp;
    }

    /** The node as this model fitted it, if it did and the node still has one of the model's labels. */
    Optional<FittedNode> of(Node node) {
        Object value = NodeProperties.one(caller, SelectedNodes.id(node), header.nodeProperty());
        if (value == null || !SelectedNodes.includes(header.selection(), node)) {
            return Optional.empty();
        }
        if (!(value instanceof double[] record) || record.length <= MEMBERSHIP) {
            throw damaged(node, "has been changed");
        }
        if (!hasStamp(record, header.stamp())) {
            if (settled && record[STAMP] < (double) header.stamp()) {
                return Optional.empty();
            }
            throw damaged(node, "comes from another fit");
        }
        SparseVector membership = header.layout()
                .decode(
                        Arrays.copyOfRange(record, MEMBERSHIP, record.length),
                        header.communities().count())
                .filter(any -> Arrays.stream(record).allMatch(each -> each >= 0 && Double.isFinite(each)))
                .orElseThrow(() -> damaged(node, "has been changed"));
        return Optional.of(new FittedNode(membership, record[OUT_STRENGTH], record[IN_STRENGTH]));
    }

    private Inconsistency damaged(Node node, String how) {
        return new Inconsistency(
                "the property " + Wording.show(header.nodeProperty()) + " of node " + node.getElementId() + " " + how);
    }
}
