package bcsbm.bench;

import static bcsbm.bench.Table.format;
import static bcsbm.bench.Table.mebibytes;

import bcsbm.testing.TestDatabase;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Sets the reading of a catalog graph beside that of the database, and the estimate of {@code mutate} beside its peak. */
@Command(
        name = "catalog",
        description = "Reading a graph of GDS beside reading the database; the heap of bcsbm.mutate.")
final class CatalogBenchmark implements Callable<Integer> {
    private static final String NATIVE =
            "CALL gds.graph.project('planted', {Item: {properties: 'words'}}, {LINK: {orientation: $orientation}})";
    private static final String CYPHER = """
            MATCH (a:Item) OPTIONAL MATCH (a)-[:LINK]->(b)
            RETURN gds.graph.project('planted', a, b, {
              sourceNodeLabels: 'Item', sourceNodeProperties: a {.words},
              targetNodeLabels: 'Item', targetNodeProperties: b {.words}, relationshipType: 'LINK'
            }, {undirectedRelationshipTypes: ['*']})""";

    @Option(names = "--nodes", description = "Default: ${DEFAULT-VALUE}.")
    private int nodes = 100_000;

    @Option(names = "--runs", description = "Default: ${DEFAULT-VALUE}.")
    private int runs = 11;

    @Mixin
    private FitOptions options;

    @Override
    public Integer call() throws IOException {
        Table table = new Table(
                "Medians of preProcessingMillis, and the heap of bcsbm.mutate",
                List.of("projection", "database", "catalog", "ratio", "`bytesMax`", "peak", "`bytesMax` ÷ peak"));
        try (TestDatabase database = PlantedStore.open(nodes, options)) {
            table.add(row(database, "native, undirected", NATIVE, "UNDIRECTED"));
            table.add(row(database, "native, directed", NATIVE, "NATURAL"));
            table.add(row(database, "Cypher, undirected", CYPHER, "UNDIRECTED"));
        }
        Machine.print();
        table.print();
        return 0;
    }

    private List<String> row(TestDatabase database, String title, String projection, String orientation) {
        database.run(projection, Map.of("orientation", orientation));
        Map<String, Object> stored = options.config(PlantedStore.COMMUNITIES);
        stored.put("orientation", orientation);
        Map<String, Object> projected = new HashMap<>(stored);
        projected.put("graphName", "planted");
        double[] millis = Turns.medians(
                runs,
                List.of(() -> Racer.readingMillis(database, stored), () -> Racer.readingMillis(database, projected)));

        projected.putAll(Map.of("mutateProperty", "community", "membershipProperty", "membership"));
        Map<String, Object> parameters = Map.of("config", projected);
        long most = Racer.estimatedBytes(database, projected);
        long time = database.value("CALL bcsbm.stats($config) YIELD computeMillis RETURN computeMillis", parameters);
        long peak = Heap.peakOf(() -> database.run("CALL bcsbm.mutate($config)", parameters), Duration.ofMillis(time));
        database.run("CALL gds.graph.drop('planted') YIELD graphName RETURN graphName");
        return List.of(
                title,
                format("%.0f ms", millis[0]),
                format("%.0f ms", millis[1]),
                format("%.2f", millis[1] / millis[0]),
                mebibytes(most),
                mebibytes(peak),
                format("%.2f", (double) most / peak));
    }
}
