package bcsbm.compute;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Passes over the rows of a table, split into lanes. Which rows a lane gets, and in which order, depends on the size
 * of the problem alone. Sums that are kept per lane and merged in lane order are so the same on any number of threads.
 */
public final class Sweep {
    /** The most rows in a slice. */
    public static final int SLICE = 256;

    private static final int MAX_LANES = 16;
    private static final long WORK_PER_LANE = 1 << 16;

    private final Workers workers;
    private final int lanes;
    private final boolean roomy;

    /** What to do with the rows {@code from} to {@code to - 1}. One lane's slices never run at the same time. */
    @FunctionalInterface
    public interface Slice {
        void run(int lane, int from, int to);
    }

    public Sweep(Workers workers, int lanes) {
        this(workers, lanes, false);
    }

    /** @param roomy whether the heap holds several of {@link #map}'s tasks at once, as it always does with one lane */
    public Sweep(Workers workers, int lanes, boolean roomy) {
        this.workers = workers;
        this.lanes = lanes;
        this.roomy = roomy || lanes == 1;
    }

    /** A lane per thread, for passes that sum nothing across rows and so need lanes only for their scratch space. */
    public static Sweep perThread(Workers workers) {
        return new Sweep(workers, workers.concurrency());
    }

    /** As above, on the same threads. */
    public Sweep perThread() {
        return perThread(workers);
    }

    /** The lanes for passes over {@code entries} sparse entries, where each lane sums into {@code sumRows} rows. */
    public static int lanesFor(long entries, long sumRows) {
        if (entries < 4 * WORK_PER_LANE) {
            return 1;
        }
        long worthwhile = Math.min(entries / WORK_PER_LANE, entries / (64 * Math.max(1, sumRows)));
        return (int) Long.highestOneBit(Math.max(4, Math.min(MAX_LANES, worthwhile)));
    }

    public int lanes() {
        return lanes;
    }

    /** Whether {@link #map} runs its tasks side by side. */
    public boolean roomy() {
        return roomy;
    }

    public Monitor monitor() {
        return workers.monitor();
    }

    /** Covers {@code rowCount} rows, checking for cancellation between slices. */
    public void over(int rowCount, Slice slice) {
        workers.forEach(Math.min(lanes, (rowCount + SLICE - 1) / SLICE), lane -> {
            for (long from = (long) lane * SLICE; from < rowCount; from += (long) lanes * SLICE) {
                slice.run(lane, (int) from, (int) Math.min(rowCount, from + SLICE));
                workers.monitor().checkCancelled();
            }
        });
    }

    /** What to do with one item. One lane's items never run at the same time. */
    @FunctionalInterface
    public interface Item {
        void run(int lane, int item);
    }

    /** Deals items to the lanes one by one, for items that are each much work. */
    public void sideBySide(int count, Item item) {
        workers.forEach(Math.min(lanes, count), lane -> {
            for (int i = lane; i < count; i += lanes) {
                item.run(lane, i);
                workers.monitor().checkCancelled();
            }
        });
    }

    /** Runs independent tasks: side by side if there is room, which wastes less than lanes do, or else one at a time. */
    public <T> List<T> map(int count, IntFunction<T> task) {
        return roomy
                ? workers.map(count, task)
                : IntStream.range(0, count).mapToObj(task).toList();
    }

    /** One value for each lane. */
    public <T> List<T> perLane(IntFunction<T> create) {
        return IntStream.range(0, lanes).mapToObj(create).toList();
    }
}
