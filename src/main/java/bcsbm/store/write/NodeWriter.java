package bcsbm.store.write;

import static bcsbm.Wording.count;
import static bcsbm.Wording.show;

import bcsbm.BcsbmException;
import bcsbm.StatusException;
import bcsbm.compute.Workers;
import bcsbm.store.Caller;
import bcsbm.store.NodeSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.exceptions.KernelException;
import org.neo4j.graphdb.Transaction;
import org.neo4j.internal.kernel.api.Write;
import org.neo4j.internal.kernel.api.exceptions.EntityNotFoundException;
import org.neo4j.kernel.api.KernelTransaction;
import org.neo4j.kernel.impl.coreapi.InternalTransaction;
import org.neo4j.memory.MemoryLimitExceededException;
import org.neo4j.token.api.TokenConstants;
import org.neo4j.values.storable.Values;

/** Writes properties to the selected nodes, in the caller's transaction or in batches. Nodes are locked in id order. */
public final class NodeWriter implements AutoCloseable {
    /** The batch size of a write in the caller's transaction. */
    public static final int UNBATCHED = 0;

    /** The most batches that are open at once. */
    private static final int MOST_BATCHES = 4;

    /** The log gets a line for the first batch, and this many for the rest. */
    private static final int LOG_LINES = 10;

    private final Caller caller;
    private final NodeSet nodes;
    private final int batchSize;
    private final Workers workers;
    private final WriteGate gate;
    private final Consumer<String> log;

    /** A property, and each node's value as a plain Java value, for which several threads may ask at once. */
    public record Column(String property, @Nullable IntFunction<Object> value, IntPredicate covers) {

        public Column(String property, IntFunction<Object> value) {
            this(property, value, node -> true);
        }

        /** Takes the property from every node. */
        public static Column removal(String property) {
            return new Column(property, null, node -> true);
        }

        /** From the nodes of one set to those of a larger one, whose other nodes it leaves as they are. */
        public Column onto(NodeSet own, NodeSet larger) {
            IntUnaryOperator numbers = own.numbersOf(larger);
            IntFunction<Object> values = value;
            return new Column(
                    property,
                    values == null ? null : node -> values.apply(numbers.applyAsInt(node)),
                    node -> numbers.applyAsInt(node) != NodeSet.ABSENT && covers.test(numbers.applyAsInt(node)));
        }

        /** As {@link #onto}, but the other nodes lose the properties. */
        public static List<Column> replacing(List<Column> columns, NodeSet own, NodeSet larger) {
            return own.size() == larger.size()
                    ? columns
                    : columns.stream()
                            .flatMap(column -> Stream.of(
                                    column.onto(own, larger),
                                    removal(column.property)
                                            .only(node -> own.indexOf(larger.id(node)) == NodeSet.ABSENT)))
                            .toList();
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
    public NodeWriter(
            Caller caller,
            NodeSet nodes,
            List<String> properties,
            int batchSize,
            Workers workers,
            Consumer<String> log) {
        this.log = log;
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

    /**
     * Writes the columns to every node that still exists, and returns the numbers of the others.
     *
     * @param first is done in the first batch to commit, and perhaps in others
     */
    public Set<Integer> write(List<Column> columns, Consumer<Transaction> first, Consumer<String> warnings) {
        Set<Integer> deleted = ConcurrentHashMap.newKeySet();
        AtomicLong done = new AtomicLong();
        String names = columns.stream()
                .filter(column -> column.value() != null)
                .map(column -> show(column.property()))
                .collect(Collectors.joining(", "));
        inTransactions(nodes.size(), names, first, (transaction, from, to) -> {
            KernelTransaction kernel = ((InternalTransaction) transaction).kernelTransaction();
            try {
                int[] keys = new int[columns.size()];
                for (int i = 0; i < keys.length; i++) {
                    String property = columns.get(i).property();
                    keys[i] = columns.get(i).value() == null
                            ? kernel.tokenRead().propertyKey(property)
                            : kernel.tokenWrite().propertyKeyGetOrCreateForName(property);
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
                throw WriteCheck.refusal(e, kernel);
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
                if (keys[i] == TokenConstants.NO_TOKEN
                        || !columns.get(i).covers().test(node)) {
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

    /** Does some work in the caller's transaction, or in batches in one of its own. */
    public void inTransaction(Consumer<Transaction> work) {
        if (batchSize == UNBATCHED) {
            work.accept(caller.transaction());
        } else {
            caller.commitApart(work::accept);
        }
    }

    /**
     * Changes {@code count} nodes: all in the caller's transaction, or in batches, several of them at once. The log follows
     * the batches, since after a crash nothing else can say how far they came.
     *
     * @param names the properties that change, for people
     */
    public void inTransactions(int count, String names, Consumer<Transaction> first, Batch batch) {
        if (batchSize == UNBATCHED || count == 0) {
            batch.write(caller.transaction(), 0, count);
            return;
        }
        log.accept("writing " + names + " to " + count
                + " nodes in batches; old and new values mix until all are committed");
        AtomicLong next = new AtomicLong();
        AtomicLong committed = new AtomicLong();
        try {
            workers.forEach(Math.min(workers.concurrency(), MOST_BATCHES), thread -> {
                try {
                    for (long at = next.getAndAdd(batchSize); at < count; at = next.getAndAdd(batchSize)) {
                        int from = (int) at;
                        int to = (int) Math.min(count, at + batchSize);
                        caller.commitApart(transaction -> {
                            batch.write(transaction, from, to);
                            if (committed.get() == 0) {
                                first.accept(transaction);
                            }
                        });
                        long before = committed.getAndAdd(to - from);
                        if (before == 0 || LOG_LINES * before / count < LOG_LINES * (before + to - from) / count) {
                            log.accept("committed " + (before + to - from) + " of " + count + " nodes");
                        }
                    }
                } finally {
                    next.set(count);
                }
            });
        } catch (RuntimeException e) {
            if (committed.get() == 0) {
                caller.checkRunning();
                throw e;
            }
            throw failure(
                    e,
                    "The write stopped after batches with " + committed + " of " + count
                            + " nodes were committed; the rest keep their old values of " + names
                            + ". Remove the cause and repeat the call.");
        }
    }

    /** Logs what a failed write in batches has left, and puts it before the cause's message. */
    public RuntimeException failure(RuntimeException cause, String state) {
        log.accept(state);
        try {
            caller.checkRunning();
        } catch (RuntimeException terminated) {
            return StatusException.instead(terminated, state + " " + terminated.getMessage());
        }
        return StatusException.instead(cause, state + " " + cause.getMessage());
    }

    @Override
    public void close() {
        gate.close();
    }
}
