package bcsbm.store.write;

import bcsbm.store.Caller;
import java.util.List;
import org.neo4j.internal.kernel.api.Locks;

/**
 * A lock on a model's name, which holds before the model exists. It is Neo4j's lock on a node id that no store
 * reaches, so it ends with the transaction and takes part in deadlock detection. Neo4j cannot see what a fit
 * in batches waits for, though, so the way to the lock leads through the {@link WriteGate}.
 */
public final class NameLock {
    private static final long BEYOND_ANY_STORE = 1L << 62;

    private final Caller caller;
    private final List<String> properties;
    private final Locks locks;
    private final long id;

    /** {@code properties} are those that a model of this name writes to the nodes. */
    public NameLock(Caller caller, String name, List<String> properties) {
        this.caller = caller;
        this.properties = properties;
        this.locks = caller.kernel().locks();
        this.id = BEYOND_ANY_STORE | Integer.toUnsignedLong(name.hashCode());
    }

    public void lockToWrite() {
        throughGate(() -> locks.acquireExclusiveNodeLock(id));
    }

    public void unlockWrite() {
        locks.releaseExclusiveNodeLock(id);
    }

    public void lockToRead() {
        throughGate(() -> locks.acquireSharedNodeLock(id));
    }

    public void unlockRead() {
        locks.releaseSharedNodeLock(id);
    }

    @SuppressWarnings("try")
    private void throughGate(Runnable acquire) {
        try (WriteGate gate = WriteGate.enter(caller, properties, false)) {
            acquire.run();
        }
    }
}
