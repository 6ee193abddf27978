package bcsbm.pipeline;

import static bcsbm.Wording.bytes;

import bcsbm.BcsbmException;
import bcsbm.TransientException;
import bcsbm.graph.GraphBuilder;
import bcsbm.store.scan.Relationships;
import java.lang.management.ManagementFactory;
import java.util.concurrent.TimeUnit;
import java.util.function.LongUnaryOperator;
import javax.management.JMException;
import javax.management.ObjectName;

/** One job's reservation of heap. All reservations, and what the rest of the server holds, stay within the heap. */
public final class HeapGuard {
    /** The rest is left for the collector to work in. */
    private static final double USABLE = 0.92;

    private static final int SMALL_PART = 64;
    private static final long COLLECTION_INTERVAL = TimeUnit.SECONDS.toNanos(5);
    private static final Object LOCK = new Object();

    private static long reserved;
    /** The heap in use when no job was last running: what is not ours. */
    private static long baseline;
    /** What the last collection left, and when it was. */
    private static long collectedBaseline;

    private static long collectedAt = System.nanoTime() - COLLECTION_INTERVAL;

    private long own;

    /** Makes this job's reservation {@code need} in all, or refuses. {@code advice} says what to lower. */
    public void reserve(long need, String amount, String advice) {
        synchronized (LOCK) {
            if (!tryReserve(need)) {
                long others = reserved - own;
                String message = "Not enough heap: this call needs " + amount + " " + bytes(need) + ", and "
                        + bytes(Math.max(0, free())) + " of "
                        + bytes(Runtime.getRuntime().maxMemory()) + " is free"
                        + (others > 0
                                ? ", with " + bytes(others) + " reserved by other bcsbm calls. Wait for them. Or: "
                                : ". ")
                        + advice + ", or raise server.memory.heap.max_size.";
                throw others > 0 && need <= free() + others
                        ? new TransientException(TransientException.Reason.MEMORY, message)
                        : new BcsbmException(message);
            }
        }
    }

    /** Reserves for a number of relationships, which is counted only if the bound on it does not fit. */
    void reserve(Relationships selected, LongUnaryOperator bytesOfRelationships, String advice) {
        long most = selected.most();
        if (most <= GraphBuilder.MAX_LINKS && tryReserve(bytesOfRelationships.applyAsLong(most))) {
            return;
        }
        if (!tryReserve(bytesOfRelationships.applyAsLong(0))) {
            reserve(bytesOfRelationships.applyAsLong(most), "up to", advice);
        }
        long exact = selected.count();
        requireAtMost(exact, GraphBuilder.MAX_LINKS, "relationships", "Narrow nodeLabels or relationshipTypes");
        reserve(bytesOfRelationships.applyAsLong(exact), "up to", advice);
    }

    /** Refuses what no array can hold, whatever the heap. */
    static void requireAtMost(long amount, long limit, String what, String advice) {
        if (amount > limit) {
            throw new BcsbmException("Too large: this call has " + amount + " " + what + ", and the limit is " + limit
                    + ". " + advice + ".");
        }
    }

    /** Adds to the reservation, for data that turns out larger than foreseen. Any thread may call it. */
    void grow(long more, String advice) {
        synchronized (LOCK) {
            reserve(own + more, "more than", advice);
        }
    }

    boolean tryReserve(long need) {
        synchronized (LOCK) {
            if (need > own) {
                long used = used();
                baseline = reserved == 0 ? used : Math.max(Math.min(baseline, used), used - reserved);
                if (need > free() && need <= usable() - (reserved - own)) {
                    discountGarbage(need);
                }
                if (need > free()) {
                    return false;
                }
            }
            setOwn(need);
            return true;
        }
    }

    public void release() {
        synchronized (LOCK) {
            setOwn(0);
        }
    }

    private void setOwn(long amount) {
        reserved += amount - own;
        own = amount;
    }

    private long free() {
        return usable() - baseline - (reserved - own);
    }

    /**
     * Garbage looks like data until it is collected, and an idle server would refuse the same call for ever. A small
     * call is not worth a pause, and goes by the last collection however long ago that was.
     */
    private void discountGarbage(long need) {
        boolean small = need <= Math.min(usable() / SMALL_PART, usable() - collectedBaseline - (reserved - own));
        if (!small && System.nanoTime() - collectedAt >= COLLECTION_INTERVAL) {
            collect();
            collectedAt = System.nanoTime();
            collectedBaseline = used();
        }
        baseline = Math.min(baseline, collectedBaseline);
    }

    /** Neo4j's default settings turn System.gc() off. */
    private static void collect() {
        try {
            ManagementFactory.getPlatformMBeanServer()
                    .invoke(new ObjectName("com.sun.management:type=DiagnosticCommand"), "gcRun", null, null);
        } catch (JMException notHotSpot) {
            System.gc();
        }
    }

    private static long usable() {
        return (long) (USABLE * (double) Runtime.getRuntime().maxMemory());
    }

    private static long used() {
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }
}
