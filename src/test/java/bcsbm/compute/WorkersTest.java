package bcsbm.compute;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WorkersTest {
    @Test
    void nestedTasksComeBackInOrderAndTheThreadsEnd() {
        Set<Thread> threads = ConcurrentHashMap.newKeySet();
        try (Workers workers = Workers.open(4, Monitor.NONE)) {
            List<List<Integer>> results = workers.map(
                    200,
                    i -> workers.map(5, j -> {
                        threads.add(Thread.currentThread());
                        return 5 * i + j;
                    }));

            assertThat(results.stream().flatMap(List::stream))
                    .isEqualTo(IntStream.range(0, 1000).boxed().toList());
        }
        assertThat(threads).allMatch(thread -> thread == Thread.currentThread() || !thread.isAlive());
    }

    @Test
    void aFailureIsThrownOnceNoTaskRuns() {
        AtomicInteger running = new AtomicInteger();
        try (Workers workers = Workers.open(4, Monitor.NONE)) {
            assertThatThrownBy(() -> workers.forEach(100_000, i -> {
                        if (i == 500) {
                            throw new IllegalStateException("task 500");
                        }
                        running.incrementAndGet();
                        Thread.yield();
                        running.decrementAndGet();
                    }))
                    .hasMessage("task 500");
            assertThat(running).hasValue(0);
        }
    }

    @Test
    void aJobThatFindsNoThreadFreeRunsOnItsOwn() {
        try (Workers first = Workers.open(Workers.MAX_THREADS, Monitor.NONE);
                Workers second = Workers.open(4, Monitor.NONE)) {
            assertThat(first.concurrency()).isEqualTo(Workers.MAX_THREADS);
            assertThat(second.map(50, i -> Thread.currentThread())).containsOnly(Thread.currentThread());
        }
    }
}
