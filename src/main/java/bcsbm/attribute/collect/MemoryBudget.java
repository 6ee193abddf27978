package bcsbm.attribute.collect;

import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;

/** The heap that a property may take while it is read. A sample can miss the few nodes that hold most of it. */
public final class MemoryBudget {
    private static final long LEAST_STEP = 1 << 20;

    private final LongConsumer reserveMore;
    private final AtomicLong spent = new AtomicLong();
    private volatile long granted;

    /** {@code reserveMore} throws if the heap has no room for that many more bytes. */
    public MemoryBudget(long planned, LongConsumer reserveMore) {
        this.granted = planned;
        this.reserveMore = reserveMore;
    }

    public void spend(long bytes) {
        if (spent.addAndGet(bytes) > granted) {
            extend();
        }
    }

    private synchronized void extend() {
        long shortfall = spent.get() - granted;
        if (shortfall > 0) {
            long more = shortfall + Math.max(LEAST_STEP, granted / 16);
            reserveMore.accept(more);
            granted += more;
        }
    }
}
