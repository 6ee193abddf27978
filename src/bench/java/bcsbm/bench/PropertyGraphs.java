package bcsbm.bench;

import static bcsbm.bench.Table.score;

import bcsbm.testing.HiddenLinks;
import bcsbm.testing.PropertyGraph;
import bcsbm.testing.PropertyGraph.Item;
import bcsbm.testing.TestDatabase;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.stream.LongStream;

/** The part of the accuracy benchmark on graphs with several labels or types, each read whole. */
final class PropertyGraphs {
    static final List<String> NAMES =
            List.of("acm", "aminer", "lazega", "movies", "northwind", "congress", "airports", "email");

    private static final String AUTO = "auto";

    private static final List<Row> ROWS = List.of(
            new Row("acm", List.of("words"), 3, false),
            new Row("acm", List.of(), AUTO, false),
            new Row("aminer", List.of(), 4, false),
            new Row("aminer", List.of(), AUTO, false),
            new Row("airports", List.of(), AUTO, false),
            new Row("email", List.of(), AUTO, false),
            new Row("lazega", List.of(), 3, false),
            new Row("movies", List.of("born", "released", "tagline"), 6, true),
            new Row("northwind", List.of(), 4, true));

    /** A fit, which is scored against the classes or else against the labels. */
    private record Row(String name, List<String> attributes, Object count, boolean againstLabels) {}

    private final TestDatabase database = TestDatabase.shared();
    private final int seeds;

    PropertyGraphs(int seeds) {
        this.seeds = seeds;
    }

    void print(List<String> names) {
        Table table = new Table(
                "Property graphs: mean NMI (communities)",
                List.of("graph", "attributes", "count", "against", "bcsbm", "`schema: 'ignore'`", "GDS Leiden"));
        List<Row> rows = ROWS.stream().filter(row -> names.contains(row.name())).toList();
        rows.forEach(row -> table.add(cells(row)));
        if (!rows.isEmpty()) {
            table.print();
        }
        if (names.contains("congress")) {
            printLinks();
        }
    }

    private List<String> cells(Row row) {
        PropertyGraph graph = PropertyGraph.shared(row.name()).load(database.wipe());
        database.run("""
                CALL gds.graph.project('whole', '*', {ALL: {type: '*', orientation: 'UNDIRECTED', aggregation: 'SINGLE'}},
                  {readConcurrency: 1})""");
        Function<Item, Object> truth = row.againstLabels() ? Item::labels : Item::group;
        return List.of(
                row.name(),
                row.attributes().isEmpty() ? "none" : String.join(", ", row.attributes()),
                row.count().toString(),
                row.againstLabels() ? "labels" : "classes",
                cell(graph, truth, seed -> fit(graph, row, "use", seed)),
                cell(graph, truth, seed -> fit(graph, row, "ignore", seed)),
                cell(
                        graph,
                        truth,
                        seed -> graph.communities(database.run(
                                "CALL gds.leiden.stream('whole', {randomSeed: $seed, concurrency: 1})",
                                Map.of("seed", seed)))));
    }

    private int[] fit(PropertyGraph graph, Row row, String schema, long seed) {
        Map<String, Object> config =
                new HashMap<>(Map.of("attributes", row.attributes(), "communityCount", row.count()));
        config.putAll(Map.of("schema", schema, "randomSeed", seed));
        return graph.communities(database, config);
    }

    private String cell(PropertyGraph graph, Function<Item, Object> truth, LongFunction<int[]> method) {
        double nmi = 0;
        double count = 0;
        for (long seed = 1; seed <= seeds; seed++) {
            long start = System.nanoTime();
            int[] found = method.apply(seed);
            long communities = Arrays.stream(found).distinct().count();
            nmi += graph.nmi(found, truth);
            count += communities;
            System.err.println(Table.format(
                    "seed %d: NMI %.3f with %d communities in %.1f s",
                    seed, graph.nmi(found, truth), communities, (System.nanoTime() - start) / 1e9));
        }
        return Table.format("%s (%,.0f)", score(nmi / seeds), count / seeds);
    }

    private void printLinks() {
        double[] sums = new double[2];
        LongStream.rangeClosed(1, seeds).forEach(seed -> {
            PropertyGraph graph = PropertyGraph.shared("congress");
            HiddenLinks hidden = new HiddenLinks(graph, "SPONSORED_BY", 0.2, seed);
            graph.load(database.wipe());
            database.run("CALL bcsbm.fit({modelName: 'congress', randomSeed: $seed})", Map.of("seed", seed));
            sums[0] += hidden.precisionOfModel(database, "congress") / seeds;
            sums[1] += hidden.precisionOfNearest() / seeds;
        });
        Table table = new Table(
                "Hidden sponsorships: precision at 10", List.of("graph", "`bcsbm.links`", "50 nearest", "ratio"));
        table.add("congress", score(sums[0]), score(sums[1]), Table.format("%.2f", sums[0] / sums[1]));
        table.print();
    }
}
