package bcsbm.bench;

import bcsbm.bench.Contender.Outcome;
import bcsbm.bench.Contender.Variant;
import bcsbm.testing.DataSet;
import bcsbm.testing.ManyGroups;
import bcsbm.testing.TestDatabase;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.function.LongFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** Scores the default, the cohesive method and GDS Leiden on graphs of many communities, none of them told the count. */
@Command(
        name = "cohesive",
        description = "The default and 'cohesive' beside Leiden, with no count. Needs -Dbcsbm.data.")
final class CohesiveBenchmark implements Callable<Integer> {
    private static final List<Double> GAMMAS =
            IntStream.rangeClosed(-1, 8).mapToObj(power -> Math.pow(2, power)).toList();

    private static final List<Row> ROWS = List.of(
            planted("10000", "10,000 nodes", ManyGroups.usual(10_000)),
            planted("100000", "100,000 nodes", ManyGroups.usual(100_000)),
            planted("blurred", "20,000 nodes, 65% outside", ManyGroups.blurred(20_000)),
            planted("useless", "20,000 nodes, useless words", ManyGroups.withUselessWords(20_000)),
            real("email", Measure.NMI),
            real("airports", Measure.NMI),
            real("movies", Measure.MODULARITY));

    private enum Measure {
        PAIRWISE_F("pairwise F"),
        NMI("NMI"),
        MODULARITY("modularity");

        private final String title;

        Measure(String title) {
            this.title = title;
        }

        /** Runs a method, and makes this measure its merit. */
        Outcome of(Variant variant, Arena arena, long seed) {
            Outcome outcome = variant.run(arena, seed);
            return outcome.withMerit(
                    switch (this) {
                        case PAIRWISE_F -> outcome.pairwiseF();
                        case NMI -> outcome.nmi();
                        case MODULARITY -> arena.modularity();
                    });
        }
    }

    private record Row(String key, String title, Measure measure, LongFunction<DataSet> graph) {}

    @Spec
    private CommandSpec command;

    @Option(names = "--sets", split = ",", description = "Default: ${DEFAULT-VALUE}.")
    private List<String> sets = ROWS.stream().map(Row::key).toList();

    @Option(names = "--seeds", description = "Runs per row, each on a new planted graph. Default: ${DEFAULT-VALUE}.")
    private int seeds = 5;

    private static Row planted(String key, String title, ManyGroups groups) {
        return new Row(key, title, Measure.PAIRWISE_F, groups::generate);
    }

    private static Row real(String name, Measure measure) {
        return new Row(name, name, measure, seed -> DataSet.flattened(name));
    }

    @Override
    public Integer call() {
        List<String> keys = ROWS.stream().map(Row::key).toList();
        if (!keys.containsAll(sets) || seeds < 1) {
            throw new ParameterException(
                    command.commandLine(), "--sets takes " + keys + ", and --seeds a number from 1");
        }
        Table table = new Table(
                "Means, with the number of communities",
                List.of(
                        "graph",
                        "measure",
                        "classes",
                        "default",
                        "cohesive",
                        "links alone",
                        "Leiden",
                        "Leiden, best `gamma`",
                        "that `gamma`"));
        ROWS.stream().filter(row -> sets.contains(row.key())).forEach(row -> table.add(cells(row)));
        table.print();
        return 0;
    }

    private List<String> cells(Row row) {
        List<Outcome> defaults = new ArrayList<>();
        List<Outcome> ours = new ArrayList<>();
        List<Outcome> linksAlone = new ArrayList<>();
        Map<Double, List<Outcome>> leiden = new TreeMap<>();
        double classes = 0;
        for (long seed = 1; seed <= seeds; seed++) {
            System.err.println(Table.format("%s, seed %d", row.title(), seed));
            DataSet set = row.graph().apply(seed);
            Arena arena = new Arena(TestDatabase.shared(), set, false);
            classes += (double) set.classCount() / seeds;
            List<String> words = set.vocabulary() > 0 ? List.of("words") : List.of();
            defaults.add(row.measure().of(fit("anchored", words), arena, seed));
            ours.add(row.measure().of(fit("cohesive", words), arena, seed));
            linksAlone.add(row.measure().of(fit("cohesive", List.of()), arena, seed));
            // GDS fails where gamma is so high that no node moves.
            for (double gamma : GAMMAS.stream()
                    .filter(each -> each <= set.nodeCount() / 20.0)
                    .toList()) {
                leiden.computeIfAbsent(gamma, key -> new ArrayList<>())
                        .add(row.measure().of(Contenders.leiden(gamma), arena, seed));
            }
        }
        double best = Collections.max(
                leiden.keySet(), Comparator.comparingDouble(gamma -> mean(leiden.get(gamma), Outcome::merit)));
        return List.of(
                row.title(),
                row.measure().title,
                row.measure() == Measure.MODULARITY ? "" : Table.format("%,.0f", classes),
                cell(defaults),
                cell(ours),
                cell(linksAlone),
                cell(leiden.get(1.0)),
                cell(leiden.get(best)),
                Table.format(best < 1 ? "%.1f" : "%.0f", best));
    }

    private static Variant fit(String method, List<String> attributes) {
        return (arena, seed) ->
                arena.fit(Map.of("method", method, "communityCount", "auto", "attributes", attributes), seed);
    }

    private static String cell(List<Outcome> runs) {
        return Table.format("%s (%,.0f)", Table.score(mean(runs, Outcome::merit)), mean(runs, Outcome::communityCount));
    }

    private static double mean(List<Outcome> runs, ToDoubleFunction<Outcome> measure) {
        return runs.stream().mapToDouble(measure).average().orElseThrow();
    }
}
