package bcsbm.bench;

import bcsbm.bench.SoakClient.Call;
import bcsbm.bench.SoakClient.End;
import bcsbm.compute.Workers;
import bcsbm.testing.DataSet;
import bcsbm.testing.TestDatabase;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.neo4j.configuration.connectors.BoltConnector;
import org.neo4j.driver.Driver;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Mixed calls from several clients beside a writer. Fails unless threads and heap return to their baseline. */
@Command(name = "soak", description = "Mixed calls on Cora over Bolt, some cancelled, beside a writer.")
final class Soak implements Callable<Integer> {
    /** Room for Neo4j's own caches, which go on filling. */
    private static final long HEAP_SLACK = 8 << 20;
    /** Neo4j's idle threads end after a minute. */
    private static final Duration REST = Duration.ofSeconds(70);

    @Option(names = "--calls", description = "Default: ${DEFAULT-VALUE}.")
    private int calls = 200;

    @Option(names = "--clients", description = "Default: ${DEFAULT-VALUE}.")
    private int clients = 8;

    private int writes;
    private long mostWorkers;

    /** An idle server. Threads are counted by their names without the numbers. */
    private record State(long heap, Map<String, Long> threads, int jobs) {
        static State afterRest(TestDatabase database) throws InterruptedException {
            int jobs = database.run("CALL bcsbm.listProgress()").size();
            Thread.sleep(REST.toMillis());
            return new State(
                    Heap.live(),
                    threadNames()
                            .collect(Collectors.groupingBy(
                                    name -> name.replaceAll("\\d+", ""), TreeMap::new, Collectors.counting())),
                    jobs);
        }

        long threadCount() {
            return threads.values().stream().mapToLong(Long::longValue).sum();
        }

        long workers() {
            return threads.getOrDefault(Workers.THREAD_PREFIX, 0L);
        }
    }

    @Override
    public Integer call() throws InterruptedException {
        TestDatabase database = TestDatabase.start(
                builder -> builder.withConfig(BoltConnector.thread_pool_keep_alive, Duration.ofSeconds(10)));
        DataSet.cora().load(database);
        try (Driver driver = TestDatabase.connect(database.boltUri())) {
            new SoakClient(driver).prepare();
        }

        // The baseline comes after a shorter round, which loads the classes and starts Neo4j's pools.
        List<Call> warmUp = round(database, calls, calls + 48);
        State before = State.afterRest(database);
        writes = 0;
        List<Call> made = round(database, 0, calls);
        State after = State.afterRest(database);

        Machine.print();
        print(made);
        Table table = new Table(
                Table.format(
                        "The idle server. The writer committed %d times, and at most %d workers ran at once.",
                        writes, mostWorkers),
                List.of("", "live heap", "threads", "bcsbm's threads", "jobs listed"));
        table.add(line("before", before));
        table.add(line("after", after));
        table.print();
        if (!after.threads().equals(before.threads())) {
            System.err.printf("Threads before: %s%nThreads after:  %s%n", before.threads(), after.threads());
        }
        boolean sound = Stream.concat(warmUp.stream(), made.stream()).noneMatch(call -> call.end() == End.FAILED)
                && after.heap() <= before.heap() + HEAP_SLACK
                && after.threadCount() <= before.threadCount()
                && after.workers() + after.jobs() == 0;
        System.out.println(sound ? "\nPassed." : "\nFailed.");
        return sound ? 0 : 1;
    }

    private List<Call> round(TestDatabase database, int from, int to) throws InterruptedException {
        ExecutorService pool = Executors.newFixedThreadPool(clients);
        try (Driver driver = TestDatabase.connect(database.boltUri())) {
            SoakClient client = new SoakClient(driver);
            List<CompletableFuture<Call>> running = IntStream.range(from, to)
                    .mapToObj(number -> CompletableFuture.supplyAsync(() -> client.call(number), pool))
                    .toList();
            while (!running.stream().allMatch(CompletableFuture::isDone)) {
                client.write(writes++);
                mostWorkers = Math.max(
                        mostWorkers,
                        threadNames()
                                .filter(name -> name.startsWith(Workers.THREAD_PREFIX))
                                .count());
                Thread.sleep(50);
            }
            database.run("MATCH (item:Added) DETACH DELETE item");
            return running.stream().map(CompletableFuture::join).toList();
        } finally {
            pool.shutdown();
        }
    }

    private static Stream<String> threadNames() {
        return Thread.getAllStackTraces().keySet().stream().map(Thread::getName);
    }

    private static List<String> line(String title, State state) {
        return List.of(
                title,
                Table.format("%.1f MiB", state.heap() / (double) (1 << 20)),
                "" + state.threadCount(),
                "" + state.workers(),
                "" + state.jobs());
    }

    private void print(List<Call> made) {
        Table table = new Table(
                calls + " calls from " + clients + " clients",
                Table.line("", Arrays.stream(End.values()).map(end -> end.name().toLowerCase(Locale.ROOT))));
        made.stream()
                .map(Call::kind)
                .distinct()
                .forEach(kind -> table.add(Table.line(
                        kind,
                        Arrays.stream(End.values())
                                .map(end -> ""
                                        + made.stream()
                                                .filter(new Call(kind, end)::equals)
                                                .count()))));
        table.print();
    }
}
