package bcsbm.bench;

import bcsbm.testing.DataSet;
import bcsbm.testing.ManyGroups;
import bcsbm.testing.Planted;
import bcsbm.testing.TestDatabase;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Times a refit with {@code startProperty} against a first fit of the same graph, in turns. */
@Command(name = "refit", description = "A refit after 1%% more nodes, beside a first fit.")
final class RefitBenchmark implements Callable<Integer> {
    @Option(names = "--nodes", description = "Default: ${DEFAULT-VALUE}.")
    private int nodes = 100_000;

    @Option(names = "--runs", description = "Default: ${DEFAULT-VALUE}.")
    private int runs = 9;

    private final TestDatabase database = TestDatabase.shared();

    @Override
    public Integer call() {
        Table table = new Table(
                "Medians of computeMillis",
                List.of("method", "links run", "communities", "first fit", "refit", "ratio", "ids kept"));
        table.add(row("anchored", "inward", Planted.benchmark(nodes, 1)));
        table.add(row(
                "anchored",
                "between pairs",
                new Planted(nodes, 16)
                        .multipartite(2.0 / 3)
                        .tokens(20, 5000, 0.3)
                        .generate(1)));
        table.add(row("anchored", "inward", ManyGroups.usual(nodes).generate(1)));
        table.add(row("cohesive", "inward", ManyGroups.usual(nodes).generate(1)));
        table.print();
        return 0;
    }

    private List<String> row(String method, String links, DataSet set) {
        set.load(database.wipe());
        database.run("MATCH (n:Item) WHERE n.id % 101 <> 0 CALL (n) { SET n:Old } IN TRANSACTIONS");
        Object count = fit(Map.of("method", method, "nodeLabels", "Old", "writeProperty", "before"))
                .get("communityCount");
        long[] firsts = new long[runs];
        long[] refits = new long[runs];
        for (int run = 0; run < runs; run++) {
            firsts[run] =
                    (Long) fit(Map.of("method", method, "nodeLabels", "Item")).get("computeMillis");
            refits[run] = (Long) fit(Map.of("method", method, "nodeLabels", "Item", "startProperty", "before"))
                    .get("computeMillis");
        }
        Arrays.sort(firsts);
        Arrays.sort(refits);
        double kept = database.value("MATCH (n:Old) RETURN avg(toInteger(n.before = n.bcsbmCommunity))");
        return List.of(
                "`'" + method + "'`",
                links,
                Table.format("%,d", count),
                Table.format("%.2f s", firsts[runs / 2] / 1e3),
                Table.format("%.2f s", refits[runs / 2] / 1e3),
                Table.format("%.2f", (double) refits[runs / 2] / firsts[runs / 2]),
                Table.format("%.2f%%", 100 * kept));
    }

    private Map<String, Object> fit(Map<String, Object> keys) {
        Map<String, Object> config = new HashMap<>(keys);
        config.putAll(Map.of("attributes", "words", "concurrency", 2));
        config.put("membershipProperty", null);
        return database.single("CALL bcsbm.fit($config)", Map.of("config", config));
    }
}
