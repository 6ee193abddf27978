package bcsbm.store.model;

import bcsbm.Report;
import bcsbm.Wording;
import bcsbm.attribute.AttributeEncoding;
import bcsbm.compute.Monitor;
import bcsbm.diagnostics.describe.Described;
import bcsbm.model.FittedNode;
import bcsbm.model.LastingModel;
import bcsbm.model.Structure;
import bcsbm.store.Caller;
import bcsbm.store.NodeSet;
import bcsbm.store.Selection;
import bcsbm.store.model.Succession.Predecessor;
import bcsbm.store.model.format.Layout;
import bcsbm.store.write.NameLock;
import bcsbm.store.write.NodeWriter;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.Transaction;

/**
 * Stores a model in place of any earlier one of its name. The node records go first and the model's own nodes last.
 * In batches, the records go to the property that the earlier model does not read, so that it stays whole until the
 * one transaction that switches over.
 */
public final class ModelWriter {
    private static final int BYTES_PER_ATTRIBUTE = 300;
    private static final int BYTES_PER_CELL = 70;
    private static final int BYTES_PER_RELATIONSHIP = 1500;
    private static final int BYTES_PER_COMMUNITY = 6000;

    private final Caller caller;
    private final Content content;
    private final boolean batched;
    private final NameLock lock;
    private final ModelHeader header;
    private final List<String> earlierLabels;
    private final Predecessor predecessor;

    /**
     * All that is stored of a fit. The last two take a node's number among those that are written to.
     *
     * @param keepsIds whether the fit went on from an earlier result
     * @param communities the position of a node's community, or -1 if it was not fitted
     */
    public record Content(
            String name,
            boolean keepsIds,
            Map<String, @Nullable Object> configuration,
            Selection selection,
            AttributeEncoding encoding,
            long relationshipCount,
            Structure structure,
            LastingModel model,
            List<Described> levels,
            IntUnaryOperator communities,
            IntFunction<FittedNode> nodes) {
        public Content with(Selection other) {
            return new Content(
                    name,
                    keepsIds,
                    configuration,
                    other,
                    encoding,
                    relationshipCount,
                    structure,
                    model,
                    levels,
                    communities,
                    nodes);
        }

        IntPredicate fitted() {
            return node -> communities.applyAsInt(node) >= 0;
        }
    }

    /** Waits for any other writer of this name. Call it before any node is locked. */
    public ModelWriter(Caller caller, Content content, NodeSet nodes, boolean batched, Monitor monitor) {
        this.caller = caller;
        this.content = content;
        this.batched = batched;
        String name = content.name();
        this.lock = new NameLock(caller, name, NodeRecords.properties(name));
        lock.lockToWrite();
        boolean replaces = !ModelNodes.models(caller.transaction(), name).isEmpty();
        ModelCatalog catalog = new ModelCatalog(caller);
        ModelHeader earlier =
                replaces ? catalog.readIfSound(name, StoredModel::header).orElse(null) : null;
        List<String> properties = NodeRecords.properties(name);
        boolean inSecond = earlier != null && earlier.nodeProperty().equals(properties.get(1));
        boolean moves = earlier != null && batched;
        this.earlierLabels = earlier != null ? earlier.selection().labels() : replaces ? Selection.ALL : List.of();
        this.predecessor = earlier == null
                ? Predecessor.UNKNOWN
                : catalog.readIfSound(name, model -> Predecessor.of(caller, model, content, nodes, monitor))
                        .orElse(Predecessor.UNKNOWN);
        this.header = new ModelHeader(
                name,
                Math.max(System.currentTimeMillis(), earlier == null ? 0 : earlier.stamp() + 1),
                properties.get(inSecond != moves ? 1 : 0),
                withoutNodes(content.configuration()),
                content.selection(),
                content.encoding().reader(),
                content.encoding().distinctCount(),
                content.relationshipCount(),
                content.structure().label(),
                Layout.of(content.model().communities()),
                content.model().communities());
    }

    /** See {@link ModelHeader#isOfListedNodes}. */
    private static Map<String, @Nullable Object> withoutNodes(Map<String, @Nullable Object> configuration) {
        Map<String, @Nullable Object> kept = new TreeMap<>(configuration);
        kept.put("nodes", configuration.get("nodes") == null ? null : List.of());
        return kept;
    }

    /**
     * About the heap that storing takes apart from the node records: the tables, and their copies in the commit.
     *
     * @param cells the values in its tables
     * @param pairs the linked pairs of communities that it keeps
     */
    public static long peakBytes(long attributeCount, long communityCount, long cells, long pairs) {
        return BYTES_PER_ATTRIBUTE * attributeCount
                + BYTES_PER_COMMUNITY * communityCount
                + BYTES_PER_CELL * cells
                + BYTES_PER_RELATIONSHIP * pairs;
    }

    /** The node properties that a model of this name may write. */
    public static List<String> properties(String name) {
        return NodeRecords.properties(name);
    }

    /** The record of each fitted node, and none on the others, to be written before {@link #finish}. */
    public List<NodeWriter.Column> columns() {
        return List.of(
                new NodeWriter.Column(
                                header.nodeProperty(),
                                node -> NodeRecords.encode(
                                        header, content.nodes().apply(node)))
                        .only(content.fitted()),
                NodeWriter.Column.removal(header.nodeProperty())
                        .only(content.fitted().negate()));
    }

    /** In batches, a failure says how far the write had come. */
    public void finish(NodeWriter writer, Monitor monitor, Report report) {
        String state = "the model was not stored"
                + (earlierLabels.isEmpty() ? "" : ", and the earlier one of its name still answers");
        try {
            monitor.phase("storing the model");

            // Replacing reads the earlier model's long values, after which this scan would be slow; see NodeProperties.
            StaleRecords stale = StaleRecords.beside(caller, header, earlierLabels);
            AtomicReference<Succession> succession = new AtomicReference<>();
            writer.inTransaction(transaction -> succession.set(replace(transaction)));
            Objects.requireNonNull(succession.get()).tell(content.keepsIds(), report);
            state = "the model was stored, but some nodes keep a property of the earlier one, which nothing reads";
            writer.inTransactions(stale.count(), "the earlier model's property", transaction -> {}, stale::remove);
        } catch (RuntimeException e) {
            if (!batched) {
                caller.checkRunning();
                throw e;
            }
            throw writer.failure(
                    e,
                    "The communities and memberships of all nodes were written and committed, and " + state
                            + ". Remove the cause and repeat the call. To do without the model "
                            + Wording.show(header.name())
                            + ", remove what was written for it with bcsbm.model.drop.");
        }
        if (batched) {
            lock.unlockWrite();
        }
    }

    /** Keeps the model's own node, so that a reader never finds the name missing. */
    private Succession replace(Transaction transaction) {
        Succession succession = new Succession(transaction, header.name(), predecessor);
        ModelNodes.find(transaction, ModelNodes.PART, header.name()).forEach(ModelNodes::detachDelete);
        List<Node> earlier = ModelNodes.models(transaction, header.name());
        earlier.stream().skip(1).forEach(ModelNodes::detachDelete);
        Node node = earlier.isEmpty() ? ModelNodes.createModel(transaction) : earlier.get(0);
        node.getRelationships(ModelNodes.HAS_COMMUNITY, ModelNodes.HAS_PART).stream()
                .toList()
                .forEach(Relationship::delete);
        header.writeTo(node);
        node.removeProperty(UnfinishedWrite.MARK);
        CommunityNodes.write(transaction, node, header, content.levels(), succession);
        CommunityRecords.write(transaction, node, header, content.levels());
        for (Described each : content.levels()) {
            header.layout().levelPart(each.level()).ifPresent(part -> new Parts(header, ModelNodes.LEVEL)
                    .write(transaction, node, each.level().number(), part));
        }
        AttributePages.write(transaction, node, header, content.model().attributes(), content.encoding()::key);
        return succession;
    }
}
