package bcsbm.store;

import static org.neo4j.token.api.TokenConstants.NO_TOKEN;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.LongPredicate;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Transaction;
import org.neo4j.internal.kernel.api.NodeCursor;
import org.neo4j.internal.kernel.api.RelationshipTraversalCursor;
import org.neo4j.kernel.DeadlockDetectedException;
import org.neo4j.kernel.api.KernelTransaction;
import org.neo4j.kernel.impl.api.KernelTransactionImplementation;
import org.neo4j.kernel.impl.coreapi.InternalTransaction;
import org.neo4j.kernel.internal.GraphDatabaseAPI;
import org.neo4j.lock.LockType;
import org.neo4j.lock.ResourceType;
import org.neo4j.storageengine.api.RelationshipSelection;

/** The transaction that called a procedure. Everything is read and written with its rights. */
public final class Caller {
    private static final int ATTEMPTS = 10;

    private final KernelTransaction kernel;
    private final GraphDatabaseAPI database;
    private final long start;
    private final long timeout;

    public Caller(KernelTransaction kernel, GraphDatabaseService database) {
        this.kernel = kernel;
        this.database = (GraphDatabaseAPI) database;
        this.start = kernel.startTimeNanos();
        this.timeout = KernelVersions.nanos(kernel.timeout());
    }

    public KernelTransaction kernel() {
        return kernel;
    }

    public Transaction transaction() {
        return kernel.internalTransaction();
    }

    /** Empty where authentication is off. */
    public String user() {
        return kernel.securityContext().subject().executingUser();
    }

    public String databaseName() {
        return database.databaseName();
    }

    /** Throws if the transaction was terminated or is out of time. Any thread may call it. */
    public void checkRunning() {
        // Neo4j itself looks for timeouts only every two seconds.
        if (timeout > 0 && System.nanoTime() - start > timeout) {
            kernel.markForTermination(kernel.timeout().status());
        }
        if (kernel.isTerminated()) {
            kernel.assertOpen();
        }
    }

    /** Refuses a label that no node has, which the configuration names under {@code key}. */
    public void requireLabels(String key, List<String> labels) {
        Tokens.labels(kernel, key, labels);
    }

    public boolean exists(long nodeId) {
        return kernel.dataRead().nodeExists(nodeId);
    }

    /** Whether a node exists and has one of these labels, if any are given. */
    public boolean exists(long nodeId, List<String> labels) {
        if (labels.isEmpty()) {
            return exists(nodeId);
        }
        return !Collections.disjoint(labels(nodeId), labels);
    }

    /** None if the node is gone. */
    public List<String> labels(long nodeId) {
        NodeCursor node = kernel.ambientNodeCursor();
        kernel.dataRead().singleNode(nodeId, node);
        return node.next()
                ? Arrays.stream(node.labels().all())
                        .mapToObj(kernel.tokenRead()::labelGetName)
                        .toList()
                : List.of();
    }

    /** Passes on the id at the far end of each of a node's relationships, for as long as the visitor returns true. */
    public void forEachNeighbour(long nodeId, LongPredicate visitor) {
        NodeCursor node = kernel.ambientNodeCursor();
        kernel.dataRead().singleNode(nodeId, node);
        if (node.next()) {
            try (RelationshipTraversalCursor links = kernel.cursors()
                    .allocateRelationshipTraversalCursor(kernel.cursorContext(), kernel.memoryTracker())) {
                node.relationships(links, RelationshipSelection.ALL_RELATIONSHIPS);
                while (links.next() && visitor.test(links.otherNodeReference())) {
                    checkRunning();
                }
            }
        }
    }

    /** Whether the caller sees a relationship of this type. */
    public boolean hasType(String name) {
        int type = kernel.tokenRead().relationshipType(name);
        return type != NO_TOKEN && new Counts(kernel).hasType(type);
    }

    public Node node(long nodeId) {
        return kernel.internalTransaction().newNodeEntity(nodeId);
    }

    /** How an error names a node. Any thread may call it. */
    public String nodeName(long nodeId) {
        return "node " + kernel.internalTransaction().elementIdMapper().nodeElementId(nodeId);
    }

    public String relationshipName(long id) {
        return "relationship " + kernel.internalTransaction().elementIdMapper().relationshipElementId(id);
    }

    /** Whether a write in another transaction might have to wait for this one. */
    public boolean holdsWriteLocks() {
        return kernel.dataRead().transactionStateHasChanges()
                || (kernel instanceof KernelTransactionImplementation own
                        && KernelVersions.activeLocks(own)
                                .anyMatch(lock -> lock.lockType() == LockType.EXCLUSIVE
                                        || lock.resourceType() == ResourceType.NODE));
    }

    /** What tells this database from the JVM's others. */
    public Object databaseIdentity() {
        return database.databaseId();
    }

    /**
     * Commits work in a transaction of its own, which has the caller's rights and is terminated with the caller. Work
     * that loses a deadlock is repeated.
     */
    public void commitApart(Consumer<InternalTransaction> work) {
        for (int attempt = 1; ; attempt++) {
            try {
                commitOnce(work);
                return;
            } catch (DeadlockDetectedException e) {
                if (attempt == ATTEMPTS) {
                    throw e;
                }
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10L * attempt));
            }
        }
    }

    private void commitOnce(Consumer<InternalTransaction> work) {
        checkRunning();
        try (InternalTransaction inner = database.beginTransaction(
                KernelTransaction.Type.EXPLICIT, kernel.securityContext(), kernel.clientInfo())) {
            long number = inner.kernelTransaction().getTransactionSequenceNumber();
            KernelVersions.registerInner(kernel, inner.kernelTransaction());
            try {
                work.accept(inner);
                inner.commit();
            } finally {
                kernel.getInnerTransactionHandler().removeInnerTransaction(number);
            }
        }
    }
}
