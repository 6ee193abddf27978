package bcsbm.compute;

import bcsbm.Tasks;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Phaser;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The threads of one job. They end with it, and all jobs together have at most {@link #MAX_THREADS}: a job that finds
 * none free works on its caller's thread alone, with the same result.
 */
public final class Workers implements Tasks, AutoCloseable {
    public static final String THREAD_PREFIX = "bcsbm-worker-";
    public static final int MAX_THREADS = Math.max(4, Runtime.getRuntime().availableProcessors());

    private static final Semaphore FREE_THREADS = new Semaphore(MAX_THREADS);
    private static final AtomicInteger THREAD_NUMBER = new AtomicInteger();

    private final int granted;
    private final Monitor monitor;
    private final Queue<Thread> threads = new ConcurrentLinkedQueue<>();
    private final ExecutorService executor;
    private volatile boolean busy;

    private Workers(int granted, Monitor monitor) {
        this.granted = granted;
        this.monitor = monitor;
        this.executor = Executors.newFixedThreadPool(Math.max(1, granted), task -> {
            Thread thread = new Thread(task, THREAD_PREFIX + THREAD_NUMBER.incrementAndGet());
            thread.setDaemon(true);
            threads.add(thread);
            return thread;
        });
    }

    public static Workers open(int concurrency, Monitor monitor) {
        int wanted = Math.min(concurrency, MAX_THREADS);
        while (wanted > 1 && !FREE_THREADS.tryAcquire(wanted)) {
            wanted--;
        }
        return new Workers(wanted > 1 ? wanted : 0, monitor);
    }

    public Monitor monitor() {
        return monitor;
    }

    @Override
    public void checkCancelled() {
        monitor.checkCancelled();
    }

    @Override
    public int concurrency() {
        return Math.max(1, granted);
    }

    /** This job's threads, for a library that schedules its own tasks. At a concurrency of 1, submit nothing. */
    public ExecutorService executor() {
        return executor;
    }

    /** The first failure stops the rest and is thrown. Called from within a task, it runs them on that task's thread. */
    @Override
    public void forEach(int count, IntConsumer task) {
        if (busy || granted == 0 || count < 2) {
            for (int i = 0; i < count; i++) {
                monitor.checkCancelled();
                task.accept(i);
            }
            return;
        }
        AtomicInteger next = new AtomicInteger();
        AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
        Phaser running = new Phaser(1);
        busy = true;
        try {
            for (int helper = 1; helper < Math.min(granted, count); helper++) {
                executor.execute(() -> {
                    // A helper that wakes after the caller has finished finds the phaser's first phase over.
                    if (running.register() == 0) {
                        drain(count, task, next, failure);
                        running.arriveAndDeregister();
                    }
                });
            }
            drain(count, task, next, failure);
        } finally {
            next.set(count);
            running.arriveAndAwaitAdvance();
            busy = false;
        }
        Throwable thrown = failure.get();
        if (thrown instanceof RuntimeException exception) {
            throw exception;
        }
        if (thrown instanceof Error error) {
            throw error;
        }
    }

    /** As {@link #forEach}, and reports the tasks that are done as the phase's progress. */
    public void forEachWithProgress(int count, IntConsumer task) {
        AtomicInteger done = new AtomicInteger();
        forEach(count, i -> {
            task.accept(i);
            monitor.progress((double) done.incrementAndGet() / count);
        });
    }

    /** As {@link #forEach}, with the results in task order. */
    public <T> List<T> map(int count, IntFunction<T> task) {
        AtomicReferenceArray<T> slots = new AtomicReferenceArray<>(count);
        forEach(count, i -> slots.set(i, task.apply(i)));
        List<T> results = new ArrayList<>(count);
        for (int i = 0; i < count; i++) {
            results.add(slots.get(i));
        }
        return results;
    }

    private void drain(int count, IntConsumer task, AtomicInteger next, AtomicReference<@Nullable Throwable> failure) {
        try {
            for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
                monitor.checkCancelled();
                task.accept(i);
            }
        } catch (RuntimeException | Error e) {
            failure.compareAndSet(null, e);
            next.set(count);
        }
    }

    /** Waits for the threads to end. It interrupts none, since an interrupt closes any file that one is reading. */
    @Override
    public void close() {
        if (executor.isShutdown()) {
            return;
        }
        executor.shutdown();
        boolean interrupted = false;
        for (Thread thread : threads) {
            while (thread.isAlive()) {
                try {
                    thread.join();
                } catch (InterruptedException e) {
                    interrupted = true;
                }
            }
        }
        FREE_THREADS.release(granted);
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
