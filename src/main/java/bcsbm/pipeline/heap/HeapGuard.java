package bcsbm.pipeline.heap;

import static bcsbm.Wording.bytes;

import bcsbm.BcsbmException;
import bcsbm.StatusException;
import bcsbm.graph.GraphBuilder;
import bcsbm.io.GraphSource;
import java.util.function.LongUnaryOperator;

/** One job's reservation of heap. All reservations, and what the rest of the server holds, stay within the heap. */
public final class HeapGuard {
    /** The rest is left for the collector to work in. */
    private static final double USABLE = 0.92;

    private static final Object LOCK = new Object();

    private static long reserved;
    private static final ServerHeap SERVER = new ServerHeap();

    /** What the rest of the server held when this job first asked; -1 until then. */
    private long baseline = -1;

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
                        ? StatusException.heapHeld(message)
                        : new BcsbmException(message);
            }
        }
    }

    /** Reserves for a number of relationships, which is counted only if the bound on it does not fit. */
    public void reserve(GraphSource source, LongUnaryOperator bytesOfRelationships, String advice) {
        long most = source.relationships().most();
        if (most <= GraphBuilder.MAX_LINKS && tryReserve(bytesOfRelationships.applyAsLong(most))) {
            return;
        }
        if (!tryReserve(bytesOfRelationships.applyAsLong(0))) {
            reserve(bytesOfRelationships.applyAsLong(most), "up to", advice);
        }
        long exact = source.relationshipCount();
        requireAtMost(exact, GraphBuilder.MAX_LINKS, "relationships", "Narrow nodeLabels or relationshipTypes");
        reserve(bytesOfRelationships.applyAsLong(exact), "up to", advice);
    }

    /** Refuses what no array can hold, whatever the heap. */
    public static void requireAtMost(long amount, long limit, String what, String advice) {
        if (amount > limit) {
            throw new BcsbmException("Too large: this call has " + amount + " " + what + ", and the limit is " + limit
                    + ". " + advice + ".");
        }
    }

    /** Adds to the reservation, for data that turns out larger than foreseen. Any thread may call it. */
    public void grow(long more, String advice) {
        synchronized (LOCK) {
            reserve(own + more, "more than", advice);
        }
    }

    public boolean tryReserve(long need) {
        synchronized (LOCK) {
            if (baseline < 0) {
                baseline = SERVER.bytes(reserved);
            }
            if (need > own && need > free()) {
                return false;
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
        SERVER.reserved(reserved);
    }

    private long free() {
        return usable() - baseline - (reserved - own);
    }

    private static long usable() {
        return (long) (USABLE * (double) Runtime.getRuntime().maxMemory());
    }
}
