package bcsbm.pipeline;

import static bcsbm.Wording.show;

import bcsbm.Report;
import bcsbm.compute.Monitor;
import bcsbm.compute.Workers;
import bcsbm.config.JobConfig;
import bcsbm.pipeline.heap.HeapGuard;
import bcsbm.store.Caller;
import java.time.Duration;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.neo4j.logging.Log;

/** One running call: its threads, its share of the heap, its warnings and its progress. Closing it frees them all. */
public final class Job implements Monitor, AutoCloseable {
    private static final Queue<Job> RUNNING = new ConcurrentLinkedQueue<>();

    private final String procedure;
    private final String id;
    private final Caller caller;
    private final String user;
    private final Log log;
    private final Workers workers;
    private final HeapGuard heap = new HeapGuard();
    private volatile Report report = new Report();
    private final long start = System.nanoTime();
    private long lapStart = start;
    private long phaseStart = start;
    private volatile String phase = "preparing";
    private volatile double progress;

    /** A job as {@code listProgress} sees it. */
    public record Status(
            String id, String procedure, String database, String phase, double progress, Duration elapsed) {}

    private Job(String procedure, JobConfig config, Caller caller, Log log) {
        this.procedure = procedure;
        this.id = config.jobId();
        this.caller = caller;
        this.user = caller.user();
        this.log = log;
        this.workers = Workers.open(config.concurrency(), this);
    }

    public static Job start(String procedure, JobConfig config, Caller caller, Log log) {
        Job job = new Job(procedure, config, caller, log);
        RUNNING.add(job);
        return job;
    }

    /** The running jobs of one user, oldest first. */
    public static List<Status> of(String user) {
        return RUNNING.stream()
                .filter(job -> job.user.equals(user))
                .map(job -> new Status(
                        job.id,
                        job.procedure,
                        job.caller.databaseName(),
                        job.phase,
                        job.progress,
                        Duration.ofMillis(millisSince(job.start))))
                .toList();
    }

    public Caller caller() {
        return caller;
    }

    Workers workers() {
        return workers;
    }

    HeapGuard heap() {
        return heap;
    }

    public void warn(String warning) {
        report.warn(warning);
    }

    public Report report() {
        return report;
    }

    /** Drops the warnings and notes of some work, which a user has had before. */
    <T> T quietly(Supplier<T> work) {
        Report own = report;
        report = new Report();
        try {
            return work.get();
        } finally {
            report = own;
        }
    }

    public List<String> warnings() {
        return report.warnings();
    }

    @Override
    public void log(String text) {
        log.info("bcsbm %s: %s", id.matches("[\\w.-]{1,80}") ? id : show(id), text);
    }

    /** The milliseconds since the last lap, or since the start. */
    public long lap() {
        long millis = millisSince(lapStart);
        lapStart = System.nanoTime();
        return millis;
    }

    @Override
    public synchronized void phase(String name) {
        endPhase();
        phase = name;
        progress = 0;
    }

    @Override
    public void progress(double fraction) {
        progress = fraction > 0 ? Math.min(1, fraction) : 0;
    }

    @Override
    public void checkCancelled() {
        caller.checkRunning();
    }

    private synchronized void endPhase() {
        log(phase + " took " + millisSince(phaseStart) + " ms");
        phaseStart = System.nanoTime();
    }

    private static long millisSince(long nanos) {
        return TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - nanos);
    }

    @Override
    public void close() {
        try {
            workers.close();
        } finally {
            heap.release();
            RUNNING.remove(this);
        }
        endPhase();
    }
}
