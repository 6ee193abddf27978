package bcsbm.store.write;

import bcsbm.BcsbmException;
import bcsbm.StatusException;
import bcsbm.store.Caller;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Keeps a write in batches apart from every other write of the same properties, which could otherwise overtake it and
 * leave a mixture. Writes in one transaction need nothing among themselves: they lock the nodes in the same order.
 */
final class WriteGate implements AutoCloseable {
    private static final List<WriteGate> OPEN = new ArrayList<>();
    private static final int POLL_MILLIS = 50;

    private final Object database;
    private final long transaction;
    private final List<String> properties;
    private final boolean batched;

    private WriteGate(Caller caller, List<String> properties, boolean batched) {
        this.database = caller.databaseIdentity();
        this.transaction = caller.kernel().getTransactionSequenceNumber();
        this.properties = properties;
        this.batched = batched;
    }

    /** A transaction never waits for itself. */
    static WriteGate enter(Caller caller, List<String> properties, boolean batched) {
        WriteGate gate = new WriteGate(caller, properties, batched);
        synchronized (OPEN) {
            while (OPEN.stream().anyMatch(gate::conflictsWith)) {
                // The other write may be waiting for these locks, and Neo4j cannot see a deadlock through this gate.
                if (caller.holdsWriteLocks()) {
                    throw StatusException.busy("Another call is writing the same properties in batches, and this"
                            + " transaction holds locks that it may need. Try again when that call has ended.");
                }
                caller.checkRunning();
                try {
                    OPEN.wait(POLL_MILLIS);
                } catch (InterruptedException e) {
                    Thread.currentThread().interrupt();
                    throw new BcsbmException("The call was interrupted before it wrote anything.");
                }
            }
            OPEN.add(gate);
        }
        return gate;
    }

    private boolean conflictsWith(WriteGate other) {
        return (batched || other.batched)
                && database.equals(other.database)
                && transaction != other.transaction
                && !Collections.disjoint(properties, other.properties);
    }

    @Override
    public void close() {
        synchronized (OPEN) {
            OPEN.remove(this);
            OPEN.notifyAll();
        }
    }
}
