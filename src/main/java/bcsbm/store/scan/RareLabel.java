package bcsbm.store.scan;

import bcsbm.store.Cursors;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.ResourceIterator;
import org.neo4j.graphdb.Transaction;
import org.neo4j.kernel.api.KernelTransaction;
import org.neo4j.kernel.impl.coreapi.InternalTransaction;

/**
 * Finds the few nodes of a label. Without a lookup index, Neo4j scans the database for them, so their ids are remembered.
 * Each is checked at every use, with the caller's rights, and Neo4j's count of the label tells whether there are others.
 */
public final class RareLabel {
    private final Label label;
    private final Map<UUID, Set<Long>> idsByDatabase = new ConcurrentHashMap<>();

    public RareLabel(Label label) {
        this.label = label;
    }

    public List<Node> all(Transaction transaction) {
        KernelTransaction kernel = kernel(transaction);
        List<Node> known = kernel.dataRead().transactionStateHasChanges() ? List.of() : known(kernel);
        return known.isEmpty() ? search(kernel) : known;
    }

    /** Beside a committed node that matches, this may miss one that the transaction itself has made. */
    public List<Node> matching(Transaction transaction, Predicate<Node> wanted) {
        List<Node> known = known(kernel(transaction)).stream().filter(wanted).toList();
        return known.isEmpty() ? all(transaction).stream().filter(wanted).toList() : known;
    }

    @SuppressWarnings("removal")
    public Node create(Transaction transaction) {
        Node node = transaction.createNode(label);
        ids(kernel(transaction)).add(node.getId());
        return node;
    }

    /** Empty unless they are all that have been committed. */
    private List<Node> known(KernelTransaction kernel) {
        int token = kernel.tokenRead().nodeLabel(label.name());
        if (token < 0) {
            return List.of();
        }
        try (Cursors cursors = Cursors.of(kernel)) {
            List<Node> nodes = new TreeSet<>(ids(kernel))
                    .stream()
                            .filter(id -> cursors.find(id) && cursors.node().hasLabel(token))
                            .map(kernel.internalTransaction()::newNodeEntity)
                            .toList();
            return nodes.size() < kernel.dataRead().estimateCountsForNode(token) ? List.of() : nodes;
        }
    }

    @SuppressWarnings("removal")
    private List<Node> search(KernelTransaction kernel) {
        try (ResourceIterator<Node> found = kernel.internalTransaction().findNodes(label)) {
            List<Node> nodes = found.stream().toList();
            Set<Long> ids = ConcurrentHashMap.newKeySet();
            nodes.forEach(node -> ids.add(node.getId()));
            idsByDatabase.put(kernel.getDatabaseId(), ids);
            return nodes;
        }
    }

    private Set<Long> ids(KernelTransaction kernel) {
        return idsByDatabase.computeIfAbsent(kernel.getDatabaseId(), unseen -> ConcurrentHashMap.newKeySet());
    }

    private static KernelTransaction kernel(Transaction transaction) {
        return ((InternalTransaction) transaction).kernelTransaction();
    }
}
