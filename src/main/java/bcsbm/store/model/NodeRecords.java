package bcsbm.store.model;

import bcsbm.Wording;
import bcsbm.attribute.Numbers;
import bcsbm.graph.SparseVector;
import bcsbm.model.FittedNode;
import bcsbm.store.Caller;
import bcsbm.store.model.format.Inconsistency;
import bcsbm.store.scan.NodeProperties;
import bcsbm.store.scan.SelectedNodes;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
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

    /** In a model of several layers, the number of ends comes here, then each with its strength. The membership is last. */
    private static final int REST = 3;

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
        SparseVector ends = node.ends();
        int first = hasEnds(header) ? REST + 1 + 2 * ends.size() : REST;
        double[] record = new double[first + membership.length];
        record[REST] = ends.size();
        for (int i = 0; i < ends.size(); i++) {
            record[REST + 1 + 2 * i] = ends.positions()[i];
            record[REST + 2 + 2 * i] = ends.values()[i];
        }
        record[STAMP] = (double) header.stamp();
        record[OUT_STRENGTH] = node.outStrength();
        record[IN_STRENGTH] = node.inStrength();
        System.arraycopy(membership, 0, record, first, membership.length);
        return record;
    }

    private static boolean hasEnds(ModelHeader header) {
        return header.communities().paths().size() > 2;
    }

    static boolean hasStamp(@Nullable Object value, long stamp) {
        return value instanceof double[] record && record.length > STAMP && record[STAMP] == (double) stamp;
    }

    /** The node as this model fitted it, if it did and the node still has one of the model's labels. */
    Optional<FittedNode> of(Node node) {
        Object value = NodeProperties.one(caller, SelectedNodes.id(node), header.nodeProperty());
        return value == null || !SelectedNodes.includes(header.selection(), node)
                ? Optional.empty()
                : decode(SelectedNodes.id(node), value);
    }

    /** Empty if the record is left from a model that this one has replaced. */
    Optional<FittedNode> decode(long node, Object value) {
        if (!(value instanceof double[] record) || record.length <= REST) {
            throw damaged(node, "has been changed");
        }
        if (!hasStamp(record, header.stamp())) {
            if (settled && record[STAMP] < (double) header.stamp()) {
                return Optional.empty();
            }
            throw damaged(node, "comes from another fit");
        }
        SparseVector ends =
                hasEnds(header) ? ends(record).orElseThrow(() -> damaged(node, "has been changed")) : SparseVector.of();
        int first = hasEnds(header) ? REST + 1 + 2 * ends.size() : REST;
        SparseVector membership = header.layout()
                .decode(
                        Arrays.copyOfRange(record, first, record.length),
                        header.communities().count())
                .filter(any -> Arrays.stream(record).allMatch(each -> each >= 0 && Double.isFinite(each)))
                .orElseThrow(() -> damaged(node, "has been changed"));
        return Optional.of(new FittedNode(membership, record[OUT_STRENGTH], record[IN_STRENGTH], ends));
    }

    private Optional<SparseVector> ends(double[] record) {
        double count = record[REST];
        if (!Numbers.isWhole(count) || count < 0 || REST + 1 + 2 * count >= record.length) {
            return Optional.empty();
        }
        int[] ends = IntStream.range(0, (int) count)
                .map(i -> (int) record[REST + 1 + 2 * i])
                .toArray();
        boolean valid = IntStream.range(0, ends.length)
                .allMatch(i -> ends[i] == record[REST + 1 + 2 * i]
                        && ends[i] < header.communities().paths().size()
                        && (i == 0 || ends[i] > ends[i - 1]));
        double[] strengths = IntStream.range(0, ends.length)
                .mapToDouble(i -> record[REST + 2 + 2 * i])
                .toArray();
        return valid ? Optional.of(new SparseVector(ends, strengths)) : Optional.empty();
    }

    private Inconsistency damaged(long node, String how) {
        return new Inconsistency(
                "the property " + Wording.show(header.nodeProperty()) + " of " + caller.nodeName(node) + " " + how);
    }
}
