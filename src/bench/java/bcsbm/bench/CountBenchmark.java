package bcsbm.bench;

import bcsbm.testing.DataSet;
import bcsbm.testing.Planted;
import bcsbm.testing.Shapes;
import bcsbm.testing.TestDatabase;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import picocli.CommandLine.Command;

/** Times the default with a count of half the nodes, beside a tenth of that count. */
@Command(name = "count", description = "2,000 nodes with a communityCount of 1,000, beside one of 100.")
final class CountBenchmark implements Callable<Integer> {
    private static final int NODES = 2000;

    private final TestDatabase database = TestDatabase.shared();

    @Override
    public Integer call() {
        Table table = new Table("Median seconds of bcsbm.fit", List.of("graph", "100", "1,000", "ratio"));
        table.add(row("4 groups", new Shapes(1).equalGroups(4, NODES / 4, 8, 1).build()));
        table.add(row(
                "100 groups", new Shapes(1).equalGroups(100, NODES / 100, 8, 1).build()));
        table.add(row("16 groups with words", Planted.benchmark(NODES, 1)));
        table.add(row("random links", new Shapes(1).groups(6, 0, NODES).build()));
        table.add(row("a ring", new Shapes(1).cliques(NODES / 2, 2, NODES / 2).build()));
        table.print();
        return 0;
    }

    private List<String> row(String title, DataSet set) {
        set.load(database.wipe());
        List<String> attributes = set.vocabulary() > 0 ? List.of("words") : List.of();
        double[] seconds = Turns.medians(3, List.of(timer(100, attributes), timer(1000, attributes)));
        return Table.line(
                title,
                DoubleStream.of(seconds[0], seconds[1], seconds[1] / seconds[0])
                        .mapToObj(value -> Table.format("%.2f", value)));
    }

    private DoubleSupplier timer(int count, List<String> attributes) {
        return () -> {
            long start = System.nanoTime();
            database.run(
                    "CALL bcsbm.fit({communityCount: $count, attributes: $attributes})",
                    Map.of("count", count, "attributes", attributes));
            return (System.nanoTime() - start) / 1e9;
        };
    }
}
