package bcsbm;

import java.util.function.IntConsumer;

/** Runs the parts of a piece of work, side by side if it has the threads. */
public interface Tasks {
    /** The most items in a {@link Range}. */
    int RANGE = 1 << 10;

    /** What to do with the items {@code from} to {@code to - 1}. */
    @FunctionalInterface
    interface Range {
        void run(int from, int to);
    }

    /** On the caller's thread. The {@code checkpoint} may throw to stop them. */
    static Tasks inTurn(Runnable checkpoint) {
        return new Tasks() {
            @Override
            public int concurrency() {
                return 1;
            }

            @Override
            public void checkCancelled() {
                checkpoint.run();
            }

            @Override
            public void forEach(int count, IntConsumer task) {
                for (int i = 0; i < count; i++) {
                    checkCancelled();
                    task.accept(i);
                }
            }
        };
    }

    /** How many tasks run at once. */
    int concurrency();

    /** Throws an unchecked exception if the work is to stop. */
    void checkCancelled();

    /** Runs tasks 0 to {@code count - 1}, checking for cancellation before each, and returns when none is running. */
    void forEach(int count, IntConsumer task);

    /** As {@link #forEach}, for items that are each too little work for a task. */
    default void forEachRange(int count, Range range) {
        forEach(
                (int) ((count + (RANGE - 1L)) / RANGE),
                i -> range.run(i * RANGE, i * RANGE + Math.min(RANGE, count - i * RANGE)));
    }
}
