package bcsbm.store;

import static bcsbm.Wording.count;
import static bcsbm.Wording.show;

import bcsbm.BcsbmException;
import bcsbm.TransientException;
import bcsbm.compute.Workers;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.neo4j.exceptions.KernelException;
import org.neo4j.graphdb.Transaction;
import org.neo4j.internal.kernel.api.Write;
import org.neo4j.internal.kernel.api.exceptions.EntityNotFoundException;
import org.neo4j.internal.schema.ConstraintDescriptor;
import org.neo4j.kernel.api.KernelTransaction;
import org.neo4j.kernel.impl.coreapi.InternalTransaction;
import org.neo4j.memory.MemoryLimitExceededException;
import org.neo4j.values.storable.Values;

/** Writes properties to the selected nodes, in the caller's transaction or in batches. Nodes are locked in id order. */
public final class NodeWriter implements AutoCloseable {
    /** The batch size of a write in the caller's transaction. */
    public static final int UNBATCHED = 0;

    /** The most batches that are open at once. */
    private static final int MOST_BATCHES = 4;

    private final Caller caller;
    private final NodeSet nodes;
    private final int batchSize;
    private final Workers workers;
    private final WriteGate gate;

    /** A property, and each node's value as a plain Java value, for which several threads may ask at once. */
    public record Column(String property, @Nullable IntFunction<Object> value, IntPredicate covers) {

        public Column(String property, IntFunction<Object> value) {
            this(property, value, node -> true);
        }

        /** Takes the property from every node. */
        public static Column removal(String property) {
            return new Column(property, null, node -> true);
        }

        /** Leaves all other nodes as they are. */
        public Column only(IntPredicate some) {
            return new Column(property, value, covers.and(some));
        }
    }

    /** Writes items {@code from} to {@code to - 1}. After a deadlock it is called again, in a new transaction. */
    public interface Batch {
        void write(Transaction transaction, int from, int to);
    }

    /** Waits until no other call writes one of these properties in a way that would mix with this one. */
    public NodeWriter(Caller caller, NodeSet nodes, List<String> properties, int batchSize, Workers workers) {
        this.caller = caller;
        this.nodes = nodes;
        this.batchSize = batchSize;
        this.workers = workers;
        workers.monitor().phase("writing");
        this.gate = WriteGate.enter(caller, properties, batchSize != UNBATCHED);
    }

    /**
     * The most heap that a write takes, its commit included, by a fit to measured peaks. A commit also loads the
     * values that share a record with a written one, before and after.
     *
     * @param storedBytes what a node's properties take in the store already
     * @param listLengths those of the lists of floats
     */
    public static long peakBytes(
            long nodeCount, long storedBytes, int scalars, List<Long> listLengths, int batchSize, int concurrency) {
        long lists = listLengths.stream().mapToLong(length -> 500 + 26 * length).sum();
        long perNode = 1300 + 9 * storedBytes / 2 + 250L * scalars + lists;
        long open = batchSize == UNBATCHED ? nodeCount : (long) batchSize * Math.min(concurrency, MOST_BATCHES);
        return perNode * Math.min(open, nodeCount);
    }

    /** Refuses, before any work is done, a write that is bound to fail or to wait for ever. */
    public static void check(Caller caller, NodeSet nodes, List<String> properties, int batchSize) {
        if (batchSize != UNBATCHED && caller.holdsWriteLocks()) {
            throw new BcsbmException("batchSize commits in transactions of its own, which would wait for the locks of"
                    + " this transaction's earlier writes. Commit those first, or leave out batchSize.");
        }
        KernelTransaction kernel = caller.kernel();
        for (Iterator<ConstraintDescriptor> all = kernel.schemaRead().constraintsGetAllNonLocking(); all.hasNext(); ) {
            ConstraintDescriptor constraint = all.next();
            if (constraint.isNodeUniquenessConstraint() || constraint.isNodeKeyConstraint()) {
                int[] keys = constraint.schema().getPropertyIds();
                String property = kernel.tokenRead().propertyKeyGetName(keys[0]);
                int label = constraint.schema().getLabelId();
                if (keys.length == 1 && properties.contains(property) && severalHave(caller, nodes, label)) {
                    throw new BcsbmException("Property " + show(property) + " has a uniqueness constraint on the label "
                            + show(kernel.tokenRead().labelGetName(label))
                            + ", but nodes will share values. Write to another property, or drop the constraint.");
                }
            }
        }
    }

    private static boolean severalHave(Caller caller, NodeSet nodes, int label) {
        int found = 0;
        try (Cursors cursors = Cursors.of(caller.kernel())) {
            for (int node = 0; node < nodes.size() && found < 2; node++) {
                caller.checkRunning();
                found += cursors.find(nodes.id(node)) && cursors.node().hasLabel(label) ? 1 : 0;
            }
        }
        return found > 1;
    }

    /** Writes the columns to every node that still exists, and returns the numbers of the others. */
    public Set<Integer> write(List<Column> columns, Consumer<String> warnings) {
        Set<Integer> deleted = ConcurrentHashMap.newKeySet();
        AtomicLong done = new AtomicLong();
        inTransactions(nodes.size(), (transaction, from, to) -> {
            KernelTransaction kernel = ((InternalTransaction) transaction).kernelTransaction();
            try {
                int[] keys = new int[columns.size()];
                for (int i = 0; i < keys.length; i++) {
                    keys[i] = kernel.tokenWrite()
                            .propertyKeyGetOrCreateForName(columns.get(i).property());
                }
                Write write = kernel.dataWrite();
                for (int node = from; node < to; node++) {
                    caller.checkRunning();
                    if (!writeNode(write, node, keys, columns)) {
                        deleted.add(node);
                    }
                    if (node % 1024 == 0) {
                        workers.monitor().progress((double) done.getAndAdd(1024) / nodes.size());
                    }
                }
            } catch (KernelException e) {
                String message = "Neo4j refused the write: " + e.getUserMessage(kernel.tokenRead());
                throw TransientException.instead(e, message);
            } catch (MemoryLimitExceededException e) {
                throw new BcsbmException("The write exceeds Neo4j's memory limit for transactions. Set batchSize, or"
                        + " lower it. " + e.getMessage());
            }
        });
        if (!deleted.isEmpty()) {
            warnings.accept(
                    "Skipped " + count(deleted.size(), "node") + " that another transaction deleted meanwhile.");
        }
        return deleted;
    }

    private boolean writeNode(Write write, int node, int[] keys, List<Column> columns) throws KernelException {
        try {
            for (int i = 0; i < keys.length; i++) {
                if (!columns.get(i).covers().test(node)) {
                    continue;
                }
                IntFunction<Object> value = columns.get(i).value();
                if (value == null) {
                    write.nodeRemoveProperty(nodes.id(node), keys[i]);
                } else {
                    write.nodeSetProperty(nodes.id(node), keys[i], Values.of(value.apply(node)));
                }
            }
            return true;
        } catch (EntityNotFoundException deleted) {
            return false;
        }
    }

    /** Writes {@code count} items: all in the caller's transaction, or in batches, several of them at once. */
    public void inTransactions(int count, Batch batch) {
        if (batchSize == UNBATCHED) {
            batch.write(caller.transaction(), 0, count);
            return;
        }
        AtomicLong next = new AtomicLong();
        AtomicLong committed = new AtomicLong();
        try {
            workers.forEach(Math.min(workers.concurrency(), MOST_BATCHES), thread -> {
                try {
                    for (long first = next.getAndAdd(batchSize); first < count; first = next.getAndAdd(batchSize)) {
                        int from = (int) first;
                        int to = (int) Math.min(count, first + batchSize);
                        caller.commitApart(transaction -> batch.write(transaction, from, to));
                        committed.addAndGet(to - from);
                    }
                } finally {
                    next.set(count);
                }
            });
        } catch (RuntimeException e) {
            caller.checkRunning();
            if (committed.get() == 0) {
                throw e;
            }
            throw TransientException.instead(
                    e,
                    "The write stopped after batches with " + committed + " of " + count
                            + " nodes were committed; the rest keep their old values. Remove the cause and repeat the call. "
                            + e.getMessage());
        }
    }

    @Override
    public void close() {
        gate.close();
    }
}
