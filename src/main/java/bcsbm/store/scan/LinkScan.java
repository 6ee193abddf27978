package bcsbm.store.scan;

import static org.neo4j.token.api.TokenConstants.ANY_LABEL;
import static org.neo4j.token.api.TokenConstants.ANY_RELATIONSHIP_TYPE;

import bcsbm.compute.Workers;
import bcsbm.store.Caller;
import bcsbm.store.Cursors;
import bcsbm.store.NodeSet;
import bcsbm.store.Readers;
import bcsbm.store.Selection;
import bcsbm.store.Tokens;
import java.util.Arrays;
import java.util.function.Function;
import org.neo4j.graphdb.Direction;
import org.neo4j.internal.kernel.api.EntityCursor;
import org.neo4j.internal.kernel.api.PartitionedScan;
import org.neo4j.internal.kernel.api.Read;
import org.neo4j.internal.kernel.api.RelationshipScanCursor;
import org.neo4j.internal.kernel.api.RelationshipTraversalCursor;
import org.neo4j.kernel.api.KernelTransaction;
import org.neo4j.storageengine.api.RelationshipSelection;

/** Visits each relationship of the selected types between selected nodes once, in no fixed order. */
public final class LinkScan {
    /** Following a node's relationships costs about this many times as much as passing them in a scan of the store. */
    private static final int TRAVERSAL_COST = 10;

    private static final int RELATIONSHIPS_PER_TASK = 1 << 16;
    private static final int NODES_PER_TASK = 1 << 10;

    private final KernelTransaction kernel;
    private final NodeSet nodes;
    private final Workers workers;
    private final int[] labels;
    private final int[] types;
    private final boolean allTypes;

    /** Takes one task's relationships, on one thread. */
    public interface Visitor {
        void visit(EntityCursor relationship, int type, int source, int target);

        /** The task has no more. */
        default void finish() {}
    }

    public LinkScan(Caller caller, Selection selection, NodeSet nodes, Workers workers) {
        this.kernel = caller.kernel();
        this.nodes = nodes;
        this.workers = workers;
        this.allTypes = selection.allTypes();
        this.labels = selection.allLabels() ? new int[] {ANY_LABEL} : Tokens.labels(kernel, selection);
        this.types = allTypes
                ? new int[] {ANY_RELATIONSHIP_TYPE}
                : Tokens.types(kernel, "relationshipTypes", selection.types());
    }

    /** An upper bound from Neo4j's counts. */
    public long most() {
        Read read = kernel.dataRead();
        long most = 0;
        for (int type : types) {
            long from = 0;
            long to = 0;
            for (int label : labels) {
                from += read.countsForRelationship(label, type, ANY_LABEL);
                to += read.countsForRelationship(ANY_LABEL, type, label);
            }
            most += Math.min(read.countsForRelationship(ANY_LABEL, type, ANY_LABEL), Math.min(from, to));
        }
        return most;
    }

    /** At least as many as the selected relationships have. */
    public int typeCount() {
        return allTypes ? Tokens.typeCount(kernel) : types.length;
    }

    /** Whether {@link #most} is the number itself. */
    public boolean mostIsExact() {
        return nodes.size() == kernel.dataRead().countsForNode(ANY_LABEL);
    }

    public void forEach(Function<Cursors, Visitor> visitors) {
        if (types.length == 0) {
            return;
        }
        long stored = kernel.dataRead().relationshipsGetCount();
        if (TRAVERSAL_COST * (most() + nodes.size()) < stored) {
            traverse(visitors);
        } else {
            scan(visitors, stored);
        }
    }

    private void scan(Function<Cursors, Visitor> visitors, long stored) {
        PartitionedScan<RelationshipScanCursor> partitions = kernel.dataRead()
                .allRelationshipsScan((int) (stored / RELATIONSHIPS_PER_TASK + 1), kernel.cursorContext());
        boolean parallel = Readers.parallel(kernel, workers);
        Readers.forEach(kernel, workers, parallel ? partitions.getNumberOfPartitions() : 1, (cursors, task) -> {
            RelationshipScanCursor relationship = cursors.scan();
            if (cursors.context() == null) {
                cursors.read().allRelationshipsScan(relationship);
            } else if (!partitions.reservePartition(relationship, cursors.context())) {
                return;
            }
            Visitor visitor = visitors.apply(cursors);
            for (long seen = 1; relationship.next(); seen++) {
                if (allTypes || Arrays.binarySearch(types, relationship.type()) >= 0) {
                    visit(
                            relationship,
                            relationship.type(),
                            relationship.sourceNodeReference(),
                            relationship.targetNodeReference(),
                            visitor);
                }
                if (seen % NODES_PER_TASK == 0) {
                    workers.monitor().checkCancelled();
                    if (!parallel) {
                        workers.monitor().progress((double) seen / (double) stored);
                    }
                }
            }
            visitor.finish();
        });
    }

    private void traverse(Function<Cursors, Visitor> visitors) {
        RelationshipSelection outgoing = allTypes
                ? RelationshipSelection.selection(Direction.OUTGOING)
                : RelationshipSelection.selection(types, Direction.OUTGOING);
        Readers.forEach(kernel, workers, (nodes.size() - 1) / NODES_PER_TASK + 1, (cursors, task) -> {
            Visitor visitor = visitors.apply(cursors);
            int first = task * NODES_PER_TASK;
            for (int node = first; node < nodes.size() && node - first < NODES_PER_TASK; node++) {
                if (cursors.find(nodes.id(node))) {
                    cursors.node().relationships(cursors.traversal(), outgoing);
                    while (cursors.traversal().next()) {
                        workers.monitor().checkCancelled();
                        RelationshipTraversalCursor found = cursors.traversal();
                        visit(found, found.type(), found.sourceNodeReference(), found.targetNodeReference(), visitor);
                    }
                }
            }
            visitor.finish();
        });
    }

    private void visit(EntityCursor relationship, int type, long from, long to, Visitor visitor) {
        int source = nodes.indexOf(from);
        int target = nodes.indexOf(to);
        if (source != NodeSet.ABSENT && target != NodeSet.ABSENT) {
            visitor.visit(relationship, type, source, target);
        }
    }
}
