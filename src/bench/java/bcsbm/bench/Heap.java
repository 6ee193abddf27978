package bcsbm.bench;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;

/** Measures live heap: what is left after a full collection. */
final class Heap {
    private static final int SAMPLES = 80;

    private Heap() {}

    static long live() {
        System.gc();
        return ManagementFactory.getMemoryPoolMXBeans().stream()
                .filter(pool -> pool.getType() == MemoryType.HEAP)
                .map(MemoryPoolMXBean::getCollectionUsage)
                .mapToLong(usage -> usage.getUsed())
                .sum();
    }

    /**
     * The most that a task adds to the live heap, over about 80 collections spread through its run. They slow it
     * greatly, so a task is never timed and measured at once.
     *
     * @param expected how long the task takes when left alone
     */
    static long peakOf(Runnable task, Duration expected) {
        long before = live();
        long peak = before;
        CompletableFuture<Void> running = CompletableFuture.runAsync(task, work -> new Thread(work).start());
        while (!running.isDone()) {
            LockSupport.parkNanos(expected.toNanos() / SAMPLES);
            peak = Math.max(peak, live());
        }
        running.join();
        return peak - before;
    }
}
