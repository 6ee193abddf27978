package bcsbm.store.scan;

import bcsbm.store.Selection;
import java.util.List;
import java.util.function.Consumer;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.ResourceIterable;
import org.neo4j.graphdb.ResourceIterator;
import org.neo4j.graphdb.Transaction;

/** The nodes that have one of a model's labels today. Unlike a fit, a model outlives a label's last node. */
public final class SelectedNodes {
    private SelectedNodes() {}

    public static boolean includes(Selection selection, Node node) {
        return selection.allLabels() || hasAny(node, selection.labels());
    }

    public static boolean hasAny(Node node, List<String> labels) {
        for (String label : labels) {
            if (node.hasLabel(Label.label(label))) {
                return true;
            }
        }
        return false;
    }

    /** Visits each node once, and skips those that another transaction deletes meanwhile. */
    public static void forEach(Transaction transaction, List<String> labels, Consumer<Node> visitor) {
        if (labels.equals(Selection.ALL)) {
            try (ResourceIterable<Node> nodes = transaction.getAllNodes()) {
                nodes.forEach(node -> visit(node, List.of(), visitor));
            }
            return;
        }
        for (int i = 0; i < labels.size(); i++) {
            List<String> earlier = labels.subList(0, i);
            try (ResourceIterator<Node> nodes = transaction.findNodes(Label.label(labels.get(i)))) {
                nodes.forEachRemaining(node -> visit(node, earlier, visitor));
            }
        }
    }

    private static void visit(Node node, List<String> earlier, Consumer<Node> visitor) {
        try {
            if (!hasAny(node, earlier)) {
                visitor.accept(node);
            }
        } catch (NotFoundException ignored) {
            // The node is gone, and so no longer selected.
        }
    }

    /** The {@code nodeId} column. */
    @SuppressWarnings("removal")
    public static long id(Node node) {
        return node.getId();
    }
}
