package bcsbm.store;

import static org.neo4j.token.api.TokenConstants.ANY_LABEL;
import static org.neo4j.token.api.TokenConstants.NO_TOKEN;

import bcsbm.BcsbmException;
import bcsbm.Report;
import bcsbm.store.scan.CursorProperties;
import bcsbm.store.scan.FilterMatcher;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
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
    private final Filter filter;

    /** The only nodes that may get a result, or null for any. */
    private final @Nullable NodeSet listed;

    /** Those of the nodes that get a result; empty for all. */
    private final int[] labels;

    private final int[] context;
    private final int[] leftOut;

    public NodeScan(Caller caller, Selection selection, @Nullable NodeSet listed) {
        this.caller = caller;
        this.kernel = caller.kernel();
        this.counts = new Counts(kernel);
        this.filter = selection.nodeFilter();
        this.listed = listed;
        this.context = Tokens.labels(kernel, "contextNodeLabels", selection.contextLabels());
        this.labels = Tokens.labels(kernel, "nodeLabels", selection.allLabels() ? List.of() : selection.nodeLabels());
        this.leftOut = Tokens.labelsInUse(
                kernel, label -> Selection.MODEL_LABELS.contains(label) || selection.leavesAlone(label));
    }

    /** Passes on the ids of other tools' nodes, which a selection {@link Selection#leavesAlone}. */
    public static void forEachOfTools(Caller caller, Selection selection, LongConsumer found) {
        int[] labels = Tokens.labelsInUse(caller.kernel(), selection::leavesAlone);
        if (labels.length > 0) {
            try (Cursors cursors = Cursors.of(caller.kernel())) {
                scan(caller, labels, cursors, node -> found.accept(node.nodeReference()));
            }
        }
    }

    /** {@code admit} is told the most nodes that will be held, before they are, and throws to refuse. */
    public NodeSet read(LongConsumer admit, Report report) {
        // Neo4j's counts refuse a large selection at once, but they know nothing of a subset or of the caller's rights.
        long all = counts.nodes(ANY_LABEL);
        long most = labels.length == 0 ? all : Math.min(all, labelled(counts, labels) + labelled(counts, context));
        Found found = new Found(admit, filter.isEmpty() && listed == null && counts.areExact() ? most : 0);
        FilterMatcher matcher = new FilterMatcher(filter);
        forEach(found, (node, values) -> {
            if (matcher.passes(values)) {
                found.accept(node.nodeReference());
            }
        });
        matcher.check(
                "node",
                property -> kernel.tokenRead().propertyKey(property) != NO_TOKEN,
                this::propertyNames,
                "",
                report);
        if (found.count == 0) {
            throw new BcsbmException(
                    listed == null
                            ? "The database has no nodes to read."
                            : "nodes has no node with the labels in nodeLabels.");
        }
        return NodeSet.of(found.ids.build().toArray());
    }

    /** Passes on the ids of the nodes that would get a result but for the filter. */
    public void forEachRejected(NodeSet read, LongConsumer found) {
        if (!filter.isEmpty()) {
            forEach(id -> {}, (node, values) -> {
                if (read.indexOf(node.nodeReference()) == NodeSet.ABSENT) {
                    found.accept(node.nodeReference());
                }
            });
        }
    }

    private Set<String> propertyNames() {
        Set<String> names = new HashSet<>();
        forEach(id -> {}, (node, values) -> names.addAll(values.allNames()));
        return names;
    }

    /** Passes on each context node, and each that gets a result if it passes the filter. */
    private void forEach(LongConsumer contextNodes, BiConsumer<NodeCursor, CursorProperties> candidates) {
        try (Cursors cursors = Cursors.of(kernel)) {
            CursorProperties values =
                    new CursorProperties(kernel.tokenRead(), filter.properties(), cursors.node(), cursors.property());
            Consumer<NodeCursor> candidate = node -> {
                if ((labels.length == 0 ? !Tokens.hasAny(node, context) : Tokens.hasAny(node, labels))
                        && !Tokens.hasAny(node, leftOut)) {
                    candidates.accept(node, values);
                }
            };
            if (listed == null) {
                scan(caller, labels, cursors, candidate);
            }
            for (int node = 0; listed != null && node < listed.size(); node++) {
                caller.checkRunning();
                if (cursors.find(listed.id(node))) {
                    candidate.accept(cursors.node());
                }
            }
            if (context.length > 0) {
                scan(caller, context, cursors, node -> {
                    if (!Tokens.hasAny(node, labels) && !Tokens.hasAny(node, leftOut)) {
                        contextNodes.accept(node.nodeReference());
                    }
                });
            }
        }
    }

    /** Visits once each node that has one of some labels, or all nodes if there are none. */
    private static void scan(Caller caller, int[] labels, Cursors cursors, Consumer<NodeCursor> visitor) {
        Counts counts = new Counts(caller.kernel());
        boolean few = labels.length > 0 && labelled(counts, labels) < counts.nodes(ANY_LABEL) / 2;
        try {
            if (!few || !readByIndex(caller, labels, cursors, visitor)) {
                cursors.read().allNodesScan(cursors.node());
                while (cursors.node().next()) {
                    caller.checkRunning();
                    if (labels.length == 0 || Tokens.hasAny(cursors.node(), labels)) {
                        visitor.accept(cursors.node());
                    }
                }
            }
        } catch (KernelException e) {
            throw new BcsbmException("The nodes could not be read: " + e.getMessage());
        }
    }

    private static long labelled(Counts counts, int[] labels) {
        return Arrays.stream(labels).mapToLong(counts::nodes).sum();
    }

    /** Tells whether there was an index to read. */
    private static boolean readByIndex(Caller caller, int[] labels, Cursors cursors, Consumer<NodeCursor> visitor)
            throws KernelException {
        KernelTransaction kernel = caller.kernel();
        IndexDescriptor index =
                kernel.schemaRead().index(SchemaDescriptors.ANY_TOKEN_NODE_SCHEMA_DESCRIPTOR, IndexType.LOOKUP);
        if (index.equals(IndexDescriptor.NO_INDEX)
                || kernel.schemaRead().indexGetState(index) != InternalIndexState.ONLINE) {
            return false;
        }
        for (int i = 0; i < labels.length; i++) {
            int[] earlier = Arrays.copyOf(labels, i);
            try (NodeLabelIndexCursor hits =
                    kernel.cursors().allocateNodeLabelIndexCursor(kernel.cursorContext(), kernel.memoryTracker())) {
                kernel.dataRead()
                        .nodeLabelScan(
                                kernel.dataRead().tokenReadSession(index),
                                hits,
                                IndexQueryConstraints.unconstrained(),
                                new TokenPredicate(labels[i]),
                                kernel.cursorContext());
                while (hits.next()) {
                    caller.checkRunning();
                    if (cursors.find(hits.nodeReference())
                            && cursors.node().hasLabel(labels[i])
                            && !Tokens.hasAny(cursors.node(), earlier)) {
                        visitor.accept(cursors.node());
                    }
                }
            }
        }
        return true;
    }

    /** Collects ids, and asks for room for a quarter more whenever it runs out. */
    private static final class Found implements LongConsumer {
        private final LongStream.Builder ids = LongStream.builder();
        private final LongConsumer admit;
        private long count;
        private long room;

        Found(LongConsumer admit, long expected) {
            this.admit = admit;
            this.room = expected;
            admit.accept(room);
        }

        @Override
        public void accept(long id) {
            if (count++ == room) {
                room += 1024 + room / 4;
                admit.accept(room);
            }
            ids.add(id);
        }
    }
}
