package bcsbm.bench;

import static bcsbm.bench.FitOptions.with;
import static bcsbm.bench.Table.format;
import static bcsbm.bench.Table.mebibytes;

import bcsbm.testing.TestDatabase;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Transaction;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Sets a fit of long vectors, such as text embeddings, beside GDS's k-means of the same vectors. */
@Command(name = "embedding", description = "Time and heap with a long vector on each node, beside GDS's k-means.")
final class EmbeddingBenchmark implements Callable<Integer> {
    private static final int BATCH = 2000;

    /** The deviation of each number, in multiples of that of the communities' centres. */
    private static final double NOISE = 2;

    @Option(names = "--nodes", description = "Default: ${DEFAULT-VALUE}.")
    private int nodes = 100_000;

    @Option(names = "--length", description = "Of a vector. Default: ${DEFAULT-VALUE}.")
    private int length = 768;

    @Option(names = "--runs", description = "Default: ${DEFAULT-VALUE}.")
    private int runs = 3;

    @Mixin
    private FitOptions options;

    @Override
    public Integer call() throws IOException {
        Table table = new Table(
                "From the store to written communities",
                List.of("", "communities", "NMI", "seconds", "÷ k-means", "peak heap", "÷ k-means", "`bytesMax`"));
        Map<String, Object> linked = with(options.config("auto"), Map.of("attributes", "vector"));
        List<Map<String, Object>> configs = List.of(
                linked, with(linked, Map.of("relationshipTypes", List.of())), with(linked, Map.of("batchSize", 5000)));
        List<Racer> racers = List.of(
                Racer.fit("bcsbm", configs.get(0)),
                Racer.fit("bcsbm without the links", configs.get(1)),
                Racer.fit("bcsbm with `batchSize: 5000`", configs.get(2)),
                kMeans());
        try (TestDatabase database = PlantedStore.open(nodes, options)) {
            addVectors(database);
            double[] millis = Turns.medians(
                    runs,
                    racers.stream()
                            .<DoubleSupplier>map(
                                    racer -> () -> racer.lap(database).time().toMillis())
                            .toList());
            long[] heaps = new long[racers.size()];
            Arrays.setAll(heaps, i -> racers.get(i).peakHeap(database, Duration.ofMillis((long) millis[i])));
            for (int i = 0; i < racers.size(); i++) {
                Racer.Lap lap = racers.get(i).lap(database);
                System.err.println(lap);
                table.add(
                        racers.get(i).name(),
                        format("%d", lap.communityCount()),
                        format("%.3f", lap.nmi()),
                        format("%.1f", millis[i] / 1000),
                        format("%.2f", millis[i] / millis[configs.size()]),
                        mebibytes(heaps[i]),
                        format("%.2f", (double) heaps[i] / heaps[configs.size()]),
                        i < configs.size() ? mebibytes(Racer.estimatedBytes(database, configs.get(i))) : "");
            }
        }
        Machine.print();
        table.print();
        return 0;
    }

    /** It is told the count. */
    private static Racer kMeans() {
        Map<String, Object> parameters = Map.of("threads", Racer.CONCURRENCY, "count", (long) PlantedStore.COMMUNITIES);
        return new Racer("project + k-means", (database, phases) -> {
            database.run(
                    "CALL gds.graph.project('race', {Item: {properties: 'vector'}}, '*', {readConcurrency: $threads})",
                    parameters);
            database.run(
                    "CALL gds.kmeans.write('race', {nodeProperty: 'vector', k: $count, writeProperty: 'bcsbmCommunity', concurrency: $threads})",
                    parameters);
            database.run("CALL gds.graph.drop('race') YIELD graphName RETURN graphName");
        });
    }

    /** Of 32-bit floats, as a vector index stores them. */
    private void addVectors(TestDatabase database) {
        Random random = new Random(1);
        List<double[]> centres = Stream.generate(() -> DoubleStream.generate(random::nextGaussian)
                        .limit(length)
                        .toArray())
                .limit(PlantedStore.COMMUNITIES)
                .toList();
        List<String> ids = database.value("MATCH (item) RETURN collect(elementId(item))");
        for (int from = 0; from < ids.size(); from += BATCH) {
            try (Transaction transaction = database.service().beginTx()) {
                for (String id : ids.subList(from, Math.min(ids.size(), from + BATCH))) {
                    Node node = transaction.getNodeByElementId(id);
                    double[] centre = centres.get(Integer.parseInt(
                            node.getProperty("class").toString().replaceAll("\\D", "")));
                    float[] vector = new float[length];
                    for (int i = 0; i < length; i++) {
                        vector[i] = (float) (centre[i] + NOISE * random.nextGaussian());
                    }
                    node.setProperty("vector", vector);
                }
                transaction.commit();
            }
        }
    }
}
