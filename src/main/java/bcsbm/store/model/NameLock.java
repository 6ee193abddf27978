package bcsbm.store.model;

import bcsbm.store.Caller;
import org.neo4j.internal.kernel.api.Locks;

/**
 * A lock on a model's name, which holds before the model exists. It is Neo4j's lock on a node id that no store
 * reaches, so it ends with the transaction and takes part in deadlock detection.
 */
final class NameLock {
    private static final long BEYOND_ANY_STORE = 1L << 62;

    private final Locks locks;
    private final long id;

    NameLock(Caller caller, String name) {
        this.locks = caller.kernel().locks();
        this.id = BEYOND_ANY_STORE | Integer.toUnsignedLong(name.hashCode());
    }

    void lockToWrite() {
        locks.acquireExclusiveNodeLock(id);
    }

    void unlockWrite() {
        locks.releaseExclusiveNodeLock(id);
    }

    void lockToRead() {
        locks.acquireSharedNodeLock(id);
    }

    void unlockRead() {
        locks.releaseSharedNodeLock(id);
    }
}
