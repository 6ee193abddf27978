package bcsbm.pipeline.heap;

import bcsbm.gds.Gds;
import com.sun.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;

/**
 * Estimates the heap that the server holds apart from bcsbm's calls. The heap in use includes garbage, and the guard never
 * asks for a collection, so this goes by what the last one left. It is not thread-safe.
 */
final class ServerHeap {
    /** About twice what an idle Neo4j holds. */
    private static final long IDLE_BYTES = 128 << 20;

    /** After this long without a collection the server is idle, and what its queries held at the last one is garbage. */
    private static final long IDLE_MILLIS = TimeUnit.SECONDS.toMillis(10);

    private static final List<GarbageCollectorMXBean> COLLECTORS =
            ManagementFactory.getPlatformMXBeans(GarbageCollectorMXBean.class);

    /** The old generation, or the whole heap under a collector that has none. Only those have a usage threshold. */
    private static final List<MemoryPoolMXBean> TENURED = ManagementFactory.getMemoryPoolMXBeans().stream()
            .filter(pool -> pool.getType() == MemoryType.HEAP && pool.isUsageThresholdSupported())
            .toList();

    private long lastReading;

    /** The part of that reading which was neither ours nor GDS's graphs, which are counted as they are now. */
    private long others;

    /** The most that our calls have reserved since the last look. */
    private long ours;

    /** Takes note of what all calls together have reserved. */
    void reserved(long bytes) {
        ours = Math.max(ours, bytes);
    }

    /** {@code reserved} is what all calls have reserved now. */
    long bytes(long reserved) {
        long reading = TENURED.stream()
                .mapToLong(pool -> pool.getCollectionUsage().getUsed())
                .sum();
        long graphs = Gds.catalogBytes();
        if (reading != lastReading) {
            // Our calls held anything from nothing to all that they had reserved, which gives a range for the rest.
            // The last estimate moves only as far as it must to lie in that range.
            others = Math.max(reading - graphs - ours, Math.min(others, reading - graphs));
        }
        if (isIdle()) {
            others = 0;
        }
        lastReading = reading;
        ours = reserved;
        long used = Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
        return Math.min(used, graphs + Math.max(IDLE_BYTES, others));
    }

    private static boolean isIdle() {
        long since = ManagementFactory.getRuntimeMXBean().getUptime() - IDLE_MILLIS;
        return COLLECTORS.stream()
                .map(GarbageCollectorMXBean::getLastGcInfo)
                .filter(Objects::nonNull)
                .noneMatch(last -> last.getEndTime() > since);
    }
}
