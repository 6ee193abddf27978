package bcsbm.bench;

import static bcsbm.bench.FitOptions.with;
import static bcsbm.bench.Table.format;
import static bcsbm.bench.Table.mebibytes;

import bcsbm.testing.TestDatabase;
import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Sets a fit with a filter beside the same fit without. */
@Command(name = "filter", description = "What filters add to reading, and the heap of a tenth of the nodes.")
final class FilterBenchmark implements Callable<Integer> {
    @Option(names = "--nodes", description = "Default: ${DEFAULT-VALUE}.")
    private int nodes = 100_000;

    @Option(names = "--runs", description = "Default: ${DEFAULT-VALUE}.")
    private int runs = 11;

    @Mixin
    private FitOptions options;

    @Override
    public Integer call() throws IOException {
        Table times = new Table(
                "Medians of preProcessingMillis, with a filter that keeps everything",
                List.of("filter", "without", "with", "ratio"));
        Table heaps = new Table("The heap of bcsbm.fit", List.of("nodes", "`bytesMax`", "peak"));
        try (TestDatabase database = PlantedStore.open(nodes, options)) {
            database.run("MATCH (n) CALL (n) { SET n.part = id(n) % 10 } IN TRANSACTIONS");
            Map<String, Object> plain = options.config(1);
            times.add(reading(database, "`nodeFilter`", plain, Map.of("nodeFilter", Map.of("part", Map.of("gte", 0)))));
            database.run("""
                    MATCH ()-[r]->() CALL (r) {
                        SET r.at = date('2020-01-01') + duration({days: id(r) % 365}), r.weight = 1 + id(r) % 5
                    } IN TRANSACTIONS OF 10000 ROWS""");
            Map<String, Object> since =
                    Map.of("relationshipFilter", Map.of("at", Map.of("gte", LocalDate.of(2020, 1, 1))));
            times.add(reading(database, "`relationshipFilter`", plain, since));
            times.add(reading(
                    database,
                    "`relationshipFilter`, with weights",
                    with(plain, Map.of("relationshipWeightProperty", "weight")),
                    since));

            Map<String, Object> whole = options.config("auto");
            // The tenth comes first, so that it has no earlier result to remove from the other nodes.
            long[] tenth = heap(database, with(whole, Map.of("nodeFilter", Map.of("part", 0))));
            long[] all = heap(database, whole);
            heaps.add("all", mebibytes(all[0]), mebibytes(all[1]));
            heaps.add("a tenth", mebibytes(tenth[0]), mebibytes(tenth[1]));
            heaps.add("ratio", format("%.2f", (double) tenth[0] / all[0]), format("%.2f", (double) tenth[1] / all[1]));
        }
        Machine.print();
        times.print();
        heaps.print();
        return 0;
    }

    private List<String> reading(
            TestDatabase database, String title, Map<String, Object> config, Map<String, Object> filter) {
        double[] millis = Turns.medians(
                runs,
                List.of(
                        () -> Racer.readingMillis(database, config),
                        () -> Racer.readingMillis(database, with(config, filter))));
        return List.of(
                title,
                format("%.0f ms", millis[0]),
                format("%.0f ms", millis[1]),
                format("%.2f", millis[1] / millis[0]));
    }

    /** The estimate, and the measured peak. */
    private static long[] heap(TestDatabase database, Map<String, Object> config) {
        long most = Racer.estimatedBytes(database, config);
        Racer fit = Racer.fit("bcsbm", config);
        return new long[] {most, fit.peakHeap(database, fit.lap(database).time())};
    }
}
