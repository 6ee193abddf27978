package bcsbm.store.scan;

import static org.neo4j.token.api.TokenConstants.ANY_LABEL;
import static org.neo4j.token.api.TokenConstants.ANY_RELATIONSHIP_TYPE;
import static org.neo4j.token.api.TokenConstants.NO_TOKEN;

import bcsbm.compute.Workers;
import bcsbm.store.Caller;
import bcsbm.store.Counts;
import bcsbm.store.Cursors;
import bcsbm.store.NodeSet;
import bcsbm.store.Readers;
import bcsbm.store.Selection;
import bcsbm.store.Tokens;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Direction;
import org.neo4j.internal.kernel.api.EntityCursor;
import org.neo4j.internal.kernel.api.PartitionedScan;
import org.neo4j.internal.kernel.api.RelationshipScanCursor;
import org.neo4j.internal.kernel.api.RelationshipTraversalCursor;
import org.neo4j.kernel.api.KernelTransaction;
import org.neo4j.storageengine.api.RelationshipSelection;
import org.neo4j.values.storable.Value;

/** The selected relationships of the database. */
public final class LinkScan implements Relationships {
    /** Following a node's relationships costs about this many times as much as passing them in a scan of the store. */
    private static final int TRAVERSAL_COST = 10;

    private static final int RELATIONSHIPS_PER_TASK = 1 << 16;
    private static final int NODES_PER_TASK = 1 << 10;

    private final Caller caller;
    private final KernelTransaction kernel;
    private final Counts counts;
    private final NodeSet nodes;
    private final Workers workers;
    private final int[] types;
    private final boolean allTypes;
    private final List<String> properties;

    /** From the {@link Counts}, and so not to be shown unless they are exact. */
    private final long bound;

    /** The share of the nodes with their labels that are selected. */
    private final double share;

    /** By type, what a caller who may not see everything does see. It takes a pass, and is kept. */
    private @Nullable Map<Integer, LongAdder> visible;

    public LinkScan(Caller caller, Selection selection, NodeSet nodes, Workers workers) {
        this.caller = caller;
        this.kernel = caller.kernel();
        this.counts = new Counts(kernel);
        this.nodes = nodes;
        this.workers = workers;
        this.allTypes = selection.allTypes();
        this.types = allTypes
                ? new int[] {ANY_RELATIONSHIP_TYPE}
                : Tokens.types(kernel, "relationshipTypes", selection.types());
        int[] labels = selection.allLabels() ? new int[] {ANY_LABEL} : Tokens.labels(kernel, selection);
        this.bound = bound(labels);
        this.share = Math.min(
                1,
                nodes.size()
                        / (double) Math.min(
                                counts.nodes(ANY_LABEL),
                                Arrays.stream(labels).mapToLong(counts::nodes).sum()));
        this.properties = selection.relationshipProperties();
    }

    private long bound(int[] labels) {
        long most = 0;
        for (int type : types) {
            long from = 0;
            long to = 0;
            for (int label : labels) {
                caller.checkRunning();
                from += counts.relationships(label, type, ANY_LABEL);
                to += counts.relationships(ANY_LABEL, type, label);
            }
            most += Math.min(counts.relationships(ANY_LABEL, type, ANY_LABEL), Math.min(from, to));
        }
        return most;
    }

    @Override
    public long most() {
        return counts.areExact()
                ? bound
                : visible().values().stream().mapToLong(LongAdder::sum).sum();
    }

    @Override
    public long count() {
        return !counts.areExact() || nodes.size() == counts.nodes(ANY_LABEL) ? most() : Relationships.super.count();
    }

    @Override
    public int typeCount() {
        if (!allTypes) {
            return types.length;
        }
        return counts.areExact() ? Tokens.typeCount(kernel) : visible().size();
    }

    private Map<Integer, LongAdder> visible() {
        if (visible == null) {
            Map<Integer, LongAdder> found = new ConcurrentHashMap<>();
            forEach(() -> (relationship, type, source, target) ->
                    found.computeIfAbsent(type, unseen -> new LongAdder()).increment());
            visible = found;
        }
        return visible;
    }

    @Override
    public int type(String name) {
        return kernel.tokenRead().relationshipType(name);
    }

    @Override
    public String typeName(int type) {
        return kernel.tokenRead().relationshipTypeGetName(type);
    }

    @Override
    public boolean knows(String property) {
        return kernel.tokenRead().propertyKey(property) != NO_TOKEN;
    }

    @Override
    public boolean noneExist() {
        return counts.areExact() && stored() == 0;
    }

    private long stored() {
        return counts.relationships(ANY_LABEL, ANY_RELATIONSHIP_TYPE, ANY_LABEL);
    }

    @Override
    public void forEach(Supplier<Visitor> visitors) {
        if (types.length == 0) {
            return;
        }
        long stored = stored();
        if (TRAVERSAL_COST * (share * bound + nodes.size()) < stored) {
            traverse(visitors);
        } else {
            scan(visitors, stored);
        }
    }

    private void scan(Supplier<Visitor> visitors, long stored) {
        PartitionedScan<RelationshipScanCursor> partitions = kernel.dataRead()
                .allRelationshipsScan((int) (stored / RELATIONSHIPS_PER_TASK + 1), kernel.cursorContext());
        boolean parallel = Readers.parallel(kernel, workers);
        Readers.forEach(kernel, workers, parallel ? partitions.getNumberOfPartitions() : 1, (cursors, task) -> {
            RelationshipScanCursor found = cursors.scan();
            if (cursors.context() == null) {
                cursors.read().allRelationshipsScan(found);
            } else if (!partitions.reservePartition(found, cursors.context())) {
                return;
            }
            Task current = new Task(found, cursors, visitors.get());
            for (long seen = 1; found.next(); seen++) {
                if (allTypes || Arrays.binarySearch(types, found.type()) >= 0) {
                    current.offer(found.type(), found.sourceNodeReference(), found.targetNodeReference());
                }
                if (seen % NODES_PER_TASK == 0) {
                    workers.monitor().checkCancelled();
                    if (!parallel) {
                        workers.monitor().progress((double) seen / (double) stored);
                    }
                }
            }
            current.visitor.finish();
        });
    }

    private void traverse(Supplier<Visitor> visitors) {
        RelationshipSelection outgoing = allTypes
                ? RelationshipSelection.selection(Direction.OUTGOING)
                : RelationshipSelection.selection(types, Direction.OUTGOING);
        Readers.forEach(kernel, workers, (nodes.size() - 1) / NODES_PER_TASK + 1, (cursors, task) -> {
            RelationshipTraversalCursor found = cursors.traversal();
            Task current = new Task(found, cursors, visitors.get());
            int first = task * NODES_PER_TASK;
            for (int node = first; node < nodes.size() && node - first < NODES_PER_TASK; node++) {
                if (cursors.find(nodes.id(node))) {
                    cursors.node().relationships(found, outgoing);
                    while (found.next()) {
                        workers.monitor().checkCancelled();
                        current.offer(found.type(), found.sourceNodeReference(), found.targetNodeReference());
                    }
                }
            }
            current.visitor.finish();
        });
    }

    /** Shows a visitor the relationship that a cursor is at. */
    private final class Task implements Current {
        private final EntityCursor relationship;
        private final CursorProperties values;
        private final Visitor visitor;

        Task(EntityCursor relationship, Cursors cursors, Visitor visitor) {
            this.relationship = relationship;
            this.values = new CursorProperties(kernel.tokenRead(), properties, relationship, cursors.property());
            this.visitor = visitor;
        }

        void offer(int type, long from, long to) {
            int source = nodes.indexOf(from);
            int target = nodes.indexOf(to);
            if (source != NodeSet.ABSENT && target != NodeSet.ABSENT) {
                visitor.visit(this, type, source, target);
            }
        }

        @Override
        public @Nullable Value value(String property) {
            return values.value(property);
        }

        @Override
        public List<String> propertyNames() {
            return values.allNames();
        }

        @Override
        public String name() {
            return caller.relationshipName(relationship.reference());
        }
    }
}
