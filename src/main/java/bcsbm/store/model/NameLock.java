package bcsbm.store.model;

import bcsbm.store.Caller;
import bcsbm.store.WriteGate;
import org.neo4j.internal.kernel.api.Locks;

/**
 * A lock on a model's name, which holds before the model exists. It is Neo4j's lock on a node id that no store
 * reaches, so it ends with the transaction and takes part in deadlock detection. Neo4j cannot see what a fit
 * in batches waits for, though, so the way to the lock leads through the {@link WriteGate}.
 */
final class NameLock {
    private static final long BEYOND_ANY_STORE = 1L << 62;

    private final Caller caller;
    private final String name;
    private final Locks locks;
    private final long id;

    NameLock(Caller caller, String name) {
        this.caller = caller;
        this.name = name;
        this.locks = caller.kernel().locks();
        this.id = BEYOND_ANY_STORE | Integer.toUnsignedLong(name.hashCode());
    }

    void lockToWrite() {
        throughGate(() -> locks.acquireExclusiveNodeLock(id));
    }

    void unlockWrite() {
        locks.releaseExclusiveNodeLock(id);
    }

    void lockToRead() {
        throughGate(() -> locks.acquireSharedNodeLock(id));
    }

    void unlockRead() {
        locks.releaseSharedNodeLock(id);
    }

    @SuppressWarnings("try")
    private void throughGate(Runnable acquire) {
        try (WriteGate gate = WriteGate.enter(caller, NodeRecords.properties(name), false)) {
            acquire.run();
        }
    }
}
