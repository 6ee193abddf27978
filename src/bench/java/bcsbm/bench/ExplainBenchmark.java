package bcsbm.bench;

import static bcsbm.bench.Table.format;

import bcsbm.testing.DataSet;
import bcsbm.testing.TestDatabase;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Times {@code explain} on Cora in two databases, of which one also holds many unrelated nodes. */
@Command(name = "explain", description = "bcsbm.explain beside unrelated nodes, with and without a label lookup index.")
final class ExplainBenchmark implements Callable<Integer> {
    @Option(names = "--others", description = "The unrelated nodes. Default: ${DEFAULT-VALUE}.")
    private int others = 400_000;

    @Option(names = "--runs", description = "Default: ${DEFAULT-VALUE}.")
    private int runs = 501;

    @Override
    public Integer call() {
        Table table = new Table(
                "Median time of a call", List.of("label lookup index", "alone", "beside the others", "ratio"));
        try (TestDatabase alone = TestDatabase.start(builder -> {});
                TestDatabase crowded = TestDatabase.start(builder -> {})) {
            crowded.run(
                    "UNWIND range(1, $count) AS i CALL (i) { CREATE (:Other {id: i}) } IN TRANSACTIONS",
                    Map.of("count", others));
            long first = fit(alone);
            long second = fit(crowded);
            for (String index : List.of("with", "without")) {
                double[] millis =
                        Turns.medians(runs, List.of(() -> explain(alone, first), () -> explain(crowded, second)));
                table.add(
                        index,
                        format("%.2f ms", millis[0]),
                        format("%.2f ms", millis[1]),
                        format("%.2f", millis[1] / millis[0]));
                List.of(alone, crowded).forEach(TestDatabase::dropLabelIndex);
            }
        }
        Machine.print();
        table.print();
        return 0;
    }

    /** Gives the id of a fitted node. */
    private static long fit(TestDatabase database) {
        DataSet.cora().load(database);
        database.run("CALL bcsbm.fit({nodeLabels: 'Item', attributes: 'words', communityCount: 7, modelName: 'cora'})");
        return database.value("MATCH (item:Item {id: 0}) RETURN id(item)");
    }

    private static double explain(TestDatabase database, long node) {
        long start = System.nanoTime();
        database.single("CALL bcsbm.explain('cora', $node)", Map.of("node", node));
        return (System.nanoTime() - start) / 1e6;
    }
}
