package bcsbm.store;

import static org.neo4j.token.api.TokenConstants.ANY_LABEL;

import bcsbm.BcsbmException;
import java.util.Arrays;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.LongConsumer;
import java.util.stream.LongStream;
import org.neo4j.exceptions.KernelException;
import org.neo4j.internal.kernel.api.IndexQueryConstraints;
import org.neo4j.internal.kernel.api.InternalIndexState;
import org.neo4j.internal.kernel.api.NodeCursor;
import org.neo4j.internal.kernel.api.NodeLabelIndexCursor;
import org.neo4j.internal.kernel.api.TokenPredicate;
import org.neo4j.internal.schema.IndexDescriptor;
import org.neo4j.internal.schema.IndexType;
import org.neo4j.internal.schema.SchemaDescriptors;
import org.neo4j.kernel.api.KernelTransaction;

/** Finds the selected nodes. */
public final class NodeScan {
    private final Caller caller;
    private final KernelTransaction kernel;
    private final Counts counts;
    /** Empty for all. */
    private final int[] labels;

    private final int[] leftOut;

    public NodeScan(Caller caller, Selection selection) {
        this(
                caller,
                Tokens.labels(caller.kernel(), selection),
                Tokens.labelsInUse(
                        caller.kernel(),
                        label -> Selection.MODEL_LABELS.contains(label) || selection.leavesAlone(label)));
    }

    private NodeScan(Caller caller, int[] labels, int[] leftOut) {
        this.caller = caller;
        this.kernel = caller.kernel();
        this.counts = new Counts(kernel);
        this.labels = labels;
        this.leftOut = leftOut;
    }

    /** Passes on the ids of other tools' nodes, which a selection {@link Selection#leavesAlone}. */
    public static void forEachOfTools(Caller caller, Selection selection, LongConsumer found) {
        int[] labels = Tokens.labelsInUse(caller.kernel(), selection::leavesAlone);
        if (labels.length > 0) {
            new NodeScan(caller, labels, new int[0]).forEach(found);
        }
    }

    /** An upper bound, which allocates nothing. */
    public long mostNodes() {
        if (!counts.areExact()) {
            LongAdder visible = new LongAdder();
            forEach(id -> visible.increment());
            return visible.sum();
        }
        long all = counts.nodes(ANY_LABEL);
        return labels.length == 0 ? all : Math.min(all, labelled());
    }

    public NodeSet read() {
        LongStream.Builder found = LongStream.builder();
        forEach(found);
        long[] ids = found.build().toArray();
        if (ids.length == 0) {
            throw new BcsbmException("The database has no nodes to read.");
        }
        return NodeSet.of(ids);
    }

    /** A node may come once for each of its labels. */
    private void forEach(LongConsumer found) {
        try (Cursors cursors = Cursors.of(kernel)) {
            boolean few = labels.length > 0 && labelled() < counts.nodes(ANY_LABEL) / 2;
            if (!few || !readByIndex(cursors, found)) {
                kernel.dataRead().allNodesScan(cursors.node());
                while (cursors.node().next()) {
                    caller.checkRunning();
                    if (isSelected(cursors.node())) {
                        found.accept(cursors.node().nodeReference());
                    }
                }
            }
        } catch (KernelException e) {
            throw new BcsbmException("The nodes could not be read: " + e.getMessage());
        }
    }

    private long labelled() {
        return Arrays.stream(labels).mapToLong(counts::nodes).sum();
    }

    /** Tells whether there was an index to read. */
    private boolean readByIndex(Cursors cursors, LongConsumer found) throws KernelException {
        IndexDescriptor index =
                kernel.schemaRead().index(SchemaDescriptors.ANY_TOKEN_NODE_SCHEMA_DESCRIPTOR, IndexType.LOOKUP);
        if (index.equals(IndexDescriptor.NO_INDEX)
                || kernel.schemaRead().indexGetState(index) != InternalIndexState.ONLINE) {
            return false;
        }
        for (int label : labels) {
            try (NodeLabelIndexCursor hits =
                    kernel.cursors().allocateNodeLabelIndexCursor(kernel.cursorContext(), kernel.memoryTracker())) {
                kernel.dataRead()
                        .nodeLabelScan(
                                kernel.dataRead().tokenReadSession(index),
                                hits,
                                IndexQueryConstraints.unconstrained(),
                                new TokenPredicate(label),
                                kernel.cursorContext());
                while (hits.next()) {
                    caller.checkRunning();
                    if (cursors.find(hits.nodeReference()) && isSelected(cursors.node())) {
                        found.accept(hits.nodeReference());
                    }
                }
            }
        }
        return true;
    }

    private boolean isSelected(NodeCursor node) {
        return (labels.length == 0 || Tokens.hasAny(node, labels)) && !Tokens.hasAny(node, leftOut);
    }
}
