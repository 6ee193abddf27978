package bcsbm.bench;

import static bcsbm.bench.FitOptions.with;
import static bcsbm.bench.Table.format;

import bcsbm.testing.ManyGroups;
import bcsbm.testing.OddNodes;
import bcsbm.testing.Planted;
import bcsbm.testing.PropertyGraph;
import bcsbm.testing.TestDatabase;
import bcsbm.testing.Trust;
import java.io.IOException;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.function.LongToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Scores outliers and stability against known truths, and times outliers beside the fit. */
@Command(name = "trust", description = "How well odd and unstable nodes are found, and how fast. Needs -Dbcsbm.data.")
final class TrustBenchmark implements Callable<Integer> {
    private static final Map<String, Object> WORDS = PropertyGraph.callOf("cora");
    private static final Map<String, Object> COHESIVE = with(WORDS, Map.of("method", "cohesive"));

    @Option(
            names = "--seeds",
            split = ",",
            description = "Of the fits, and of the odd nodes. Default: ${DEFAULT-VALUE}.")
    private List<Long> seeds = List.of(42L, 1L, 2L);

    @Option(names = "--nodes", description = "Of the timed graph. Default: ${DEFAULT-VALUE}.")
    private int nodes = 100_000;

    @Option(names = "--runs", description = "Default: ${DEFAULT-VALUE}.")
    private int runs = 7;

    @Option(names = "--time-only", description = "Leave out the scores.")
    private boolean timeOnly;

    @Mixin
    private FitOptions options;

    @Override
    public Integer call() throws IOException {
        if (!timeOnly) {
            outliers().print();
            stableNodes().print();
            stableAnswers().print();
        }
        times().print();
        Machine.print();
        return 0;
    }

    private Table outliers() {
        Table table = new Table("AUC of bcsbm.outliers over the seeds " + seeds, List.of("graph", "mean", "lowest"));
        PropertyGraph bond = PropertyGraph.shared("outliers/cora");
        add(table, "BOND's Cora", seed -> load(bond)
                .auc(
                        with(WORDS, Map.of("randomSeed", seed)),
                        node -> !bond.nodes().get(node).group().equals("ordinary")));
        for (String name : List.of("cora", "citeseer", "acm", "dblp", "photo", "blogcatalog", "wisconsin")) {
            add(table, name, seed -> auc(PropertyGraph.shared(name), PropertyGraph.callOf(name), seed));
        }
        add(
                table,
                "planted, 60 groups, `'cohesive'`",
                seed -> auc(
                        PropertyGraph.of(new Planted(3000, 60)
                                .meanDegree(10)
                                .assortative(0.8)
                                .tokens(10, 1200, 0.5)
                                .generate(seed)),
                        COHESIVE,
                        seed));
        add(
                table,
                "many groups, `'cohesive'`",
                seed -> auc(PropertyGraph.of(ManyGroups.usual(5000).generate(seed)), COHESIVE, seed));
        add(
                table,
                "planted, groups that link to each other",
                seed -> auc(
                        PropertyGraph.of(new Planted(3000, 6)
                                .meanDegree(8)
                                .multipartite(0.8)
                                .tokens(15, 600, 0.5)
                                .generate(seed)),
                        WORDS,
                        seed));
        add(table, "email, links alone, redrawn only", seed -> {
            PropertyGraph email = PropertyGraph.shared("email");
            OddNodes odd = OddNodes.plant(email, seed);
            return load(email).auc(Map.of("randomSeed", seed), odd.redrawn()::contains);
        });
        return table;
    }

    private static double auc(PropertyGraph graph, Map<String, Object> config, long seed) {
        OddNodes odd = OddNodes.plant(graph, seed);
        return load(graph).auc(with(config, Map.of("randomSeed", seed)), odd::has);
    }

    private Table stableNodes() {
        Table table = new Table(
                "Nodes in their community's commonest class, with 5 further fits",
                List.of("graph", "stable nodes", "right among them", "among the others", "gap", "gap by seed"));
        for (String name : List.of("cora", "citeseer", "email")) {
            Trust trust = load(PropertyGraph.shared(name));
            List<Trust.Split> splits = seeds.stream()
                    .map(seed -> trust.split(further(PropertyGraph.callOf(name), seed)))
                    .toList();
            Function<ToDoubleFunction<Trust.Split>, String> mean = share ->
                    format("%.2f", splits.stream().mapToDouble(share).average().orElseThrow());
            table.add(
                    name,
                    mean.apply(Trust.Split::stable),
                    mean.apply(Trust.Split::rightIfStable),
                    mean.apply(Trust.Split::rightIfNot),
                    mean.apply(Trust.Split::gap),
                    splits.stream().map(split -> format("%.2f", split.gap())).collect(Collectors.joining(", ")));
        }
        return table;
    }

    private Table stableAnswers() {
        Table table = new Table("The summary's stability, with 5 further fits", List.of("graph", "mean", "lowest"));
        Planted planted = new Planted(2000, 4).meanDegree(12).assortative(0.8);
        Planted random = new Planted(2000, 4).meanDegree(12);
        add(table, "4 planted groups", seed -> stability(PropertyGraph.of(planted.generate(seed)), Map.of(), seed));
        add(
                table,
                "4 communities forced on a random graph",
                seed -> stability(PropertyGraph.of(random.generate(seed)), Map.of("communityCount", 4), seed));
        add(
                table,
                "the same, `'cohesive'`",
                seed -> stability(
                        PropertyGraph.of(random.generate(seed)),
                        Map.of("communityCount", 4, "method", "cohesive"),
                        seed));
        for (String name : List.of("cora", "drug-reports", "ratings")) {
            add(table, name, seed -> stability(PropertyGraph.shared(name), PropertyGraph.callOf(name), seed));
        }
        return table;
    }

    private static double stability(PropertyGraph graph, Map<String, Object> config, long seed) {
        return load(graph)
                .database()
                .value(
                        "CALL bcsbm.stats($config) YIELD stability RETURN stability",
                        Map.of("config", further(config, seed)));
    }

    private Table times() throws IOException {
        Table table = new Table(
                format("Median seconds of a call on %,d nodes, with its commit", nodes),
                List.of("method", "`fit` with a model", "`stats`", "`outliers` of that model", "÷ `fit`", "÷ `stats`"));
        try (TestDatabase database = PlantedStore.open(nodes, options)) {
            for (String method : List.of("anchored", "cohesive")) {
                Map<String, Object> config = with(options.config("auto"), Map.of("method", method));
                double[] seconds = Turns.medians(
                        runs,
                        List.of(
                                () -> {
                                    Racer.clear(database);
                                    return seconds(database, "fit", with(config, Map.of("modelName", "timed")));
                                },
                                () -> seconds(database, "stats", config),
                                () -> seconds(
                                        database,
                                        "outliers",
                                        Map.of("modelName", "timed", "concurrency", config.get("concurrency")))));
                table.add(Stream.concat(
                                Stream.of(method),
                                DoubleStream.of(
                                                seconds[0],
                                                seconds[1],
                                                seconds[2],
                                                seconds[2] / seconds[0],
                                                seconds[2] / seconds[1])
                                        .mapToObj(each -> format("%.2f", each)))
                        .toList());
            }
        }
        return table;
    }

    private static double seconds(TestDatabase database, String procedure, Map<String, Object> config) {
        long start = System.nanoTime();
        database.run("CALL bcsbm." + procedure + "($config)", Map.of("config", config));
        return (System.nanoTime() - start) / 1e9;
    }

    private void add(Table table, String title, LongToDoubleFunction ofSeed) {
        DoubleSummaryStatistics scores =
                seeds.stream().mapToDouble(ofSeed::applyAsDouble).summaryStatistics();
        table.add(title, Table.score(scores.getAverage()), Table.score(scores.getMin()));
    }

    private static Trust load(PropertyGraph graph) {
        TestDatabase database = TestDatabase.shared().wipe();
        return new Trust(database, graph.load(database));
    }

    private static Map<String, Object> further(Map<String, Object> config, long seed) {
        return with(config, Map.of("randomSeed", seed, "stabilityRuns", 5));
    }
}
