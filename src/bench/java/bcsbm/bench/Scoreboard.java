package bcsbm.bench;

import static bcsbm.bench.Table.format;
import static bcsbm.bench.Table.score;

import bcsbm.bench.Scores.Run;
import bcsbm.testing.PropertyGraph;
import bcsbm.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.BiFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Scores the default call on 26 public graphs, with no count, by its best level and with the count given, beside Leiden. */
@Command(name = "scoreboard", description = "AMI, count and time on 26 graphs, beside Leiden. Needs -Dbcsbm.data.")
final class Scoreboard implements Callable<Integer> {
    private static final List<String> ALL = List.of(("cornell texas washington wisconsin cora citeseer dblp blogcatalog"
                    + " acm aminer lazega airports email congress football primary timme flybrain comamazon photo"
                    + " news20 penguins jfreechart amherst digits flickr")
            .split(" "));

    /** These take most of the time, and the quick form leaves them out. */
    private static final List<String> SLOW = List.of("blogcatalog", "acm", "aminer", "congress", "photo", "flickr");

    private static final String AUTO = "no count";
    private static final String BEST = "best level";
    private static final String GIVEN = "count given";
    private static final String LEIDEN = "Leiden";
    private static final List<String> CALLS = List.of(AUTO, BEST, GIVEN, LEIDEN);

    private static final double MARGIN = 0.02;

    /** A graph with more classes is not fitted with their count. */
    private static final int MOST_GIVEN = 100;

    @Option(names = "--graphs", split = ",", description = "Default: all 26.")
    private List<String> graphs = ALL;

    @Option(names = "--seeds", split = ",", description = "Default: ${DEFAULT-VALUE}.")
    private List<Long> seeds = List.of(42L, 1L, 2L);

    @Option(names = "--quick", description = "The first seed alone, and not the six slowest graphs.")
    private boolean quick;

    @Option(names = "--against", description = "A saved run to compare with. Default: ${DEFAULT-VALUE}.")
    private Path against = Path.of("src/bench/scoreboard-0.2.0.csv");

    @Option(names = "--save", description = "A CSV file to save this run in.")
    private Path save;

    private final Scores scores = new Scores();

    @Override
    public Integer call() throws IOException {
        Scores saved = Scores.read(against);
        if (quick) {
            graphs = graphs.stream().filter(name -> !SLOW.contains(name)).toList();
            seeds = seeds.subList(0, 1);
        }
        // This warms the compiler up.
        run("cora", new Scores());
        graphs.forEach(name -> run(name, scores));
        if (save != null) {
            scores.write(save);
        }
        printScores();
        printChanges(saved);
        Machine.print();
        return 0;
    }

    private void run(String name, Scores into) {
        TestDatabase database = TestDatabase.shared().wipe();
        PropertyGraph graph = PropertyGraph.shared(name).load(database);
        for (String call : List.of(AUTO, GIVEN, LEIDEN)) {
            boolean applies = call.equals(LEIDEN)
                    ? !graph.links().isEmpty()
                    : call.equals(AUTO) || graph.classCount() <= MOST_GIVEN;
            for (long seed : applies ? seeds : List.<Long>of()) {
                Map<String, Object> config = new HashMap<>(PropertyGraph.callOf(name));
                config.putAll(
                        Map.of("randomSeed", seed, "communityCount", call.equals(GIVEN) ? graph.classCount() : "auto"));
                long start = System.nanoTime();
                List<int[]> levels =
                        call.equals(LEIDEN) ? List.of(leiden(database, graph, config)) : graph.levels(database, config);
                double seconds = (System.nanoTime() - start) / 1e9;
                BiFunction<String, int[], Run> run = (title, found) -> new Run(
                        name,
                        title,
                        seed,
                        graph.ami(found),
                        Arrays.stream(found).distinct().count(),
                        seconds);
                into.runs().add(run.apply(call, levels.get(0)));
                System.err.println(into.runs().get(into.runs().size() - 1));
                if (call.equals(AUTO)) {
                    into.runs()
                            .add(levels.stream()
                                    .map(level -> run.apply(BEST, level))
                                    .max(Comparator.comparingDouble(Run::ami))
                                    .orElseThrow());
                }
            }
        }
    }

    /** With GDS's defaults, on all links without direction, and with the weights that the fit has. Projecting counts. */
    private static int[] leiden(TestDatabase database, PropertyGraph graph, Map<String, Object> config) {
        Object weight = config.get("relationshipWeightProperty");
        Map<String, Object> keys = new HashMap<>(Map.of("randomSeed", config.get("randomSeed"), "concurrency", 1));
        keys.put("relationshipWeightProperty", weight);
        database.run("""
                CALL gds.graph.project('flat', '*', {ALL: {type: '*', orientation: 'UNDIRECTED', properties: $weights}},
                  {readConcurrency: 1})""", Map.of("weights", weight == null ? List.of() : List.of(weight)));
        int[] found = graph.communities(database.run("CALL gds.leiden.stream('flat', $keys)", Map.of("keys", keys)));
        database.run("CALL gds.graph.drop('flat') YIELD graphName RETURN graphName");
        return found;
    }

    private void printScores() {
        List<String> header = new ArrayList<>(List.of("graph"));
        CALLS.forEach(call -> header.addAll(List.of(call, "range", "found", "seconds")));
        Table table = new Table("Mean AMI over the seeds " + seeds + ", with its range", header);
        for (String graph : graphs) {
            List<String> cells = new ArrayList<>(List.of(graph));
            for (String call : CALLS) {
                DoubleSummaryStatistics ami = scores.of(graph, call, Run::ami);
                cells.addAll(
                        scores.has(graph, call)
                                ? List.of(
                                        score(ami.getAverage()),
                                        score(ami.getMax() - ami.getMin()),
                                        format(
                                                "%,.0f",
                                                scores.of(graph, call, Run::communities)
                                                        .getAverage()),
                                        format(
                                                "%.2f",
                                                scores.of(graph, call, Run::seconds)
                                                        .getAverage()))
                                : List.of("", "", "", ""));
            }
            table.add(cells);
        }
        List<String> means = new ArrayList<>(List.of("**mean**"));
        CALLS.forEach(call -> means.addAll(List.of(
                score(mean(scores, scores, call, Run::ami)),
                "",
                "",
                format("%.2f", mean(scores, scores, call, Run::seconds)))));
        table.add(means);
        table.print();
        System.out.println("Leiden beats every level by more than " + MARGIN + " on "
                + graphs.stream()
                        .filter(graph -> scores.has(graph, LEIDEN)
                                && scores.of(graph, LEIDEN, Run::ami).getAverage()
                                        > scores.of(graph, BEST, Run::ami).getAverage() + MARGIN)
                        .toList());
    }

    /** Times compare only if the saved run was made on the same machine, which Leiden's column shows. */
    private void printChanges(Scores saved) {
        List<String> header = new ArrayList<>(List.of("graph"));
        CALLS.forEach(call -> header.addAll(List.of(call, "time ÷ saved")));
        Table table = new Table("The change in mean AMI from " + against.getFileName(), header);
        for (String graph : graphs) {
            List<String> cells = new ArrayList<>(List.of(graph));
            for (String call : CALLS) {
                cells.addAll(
                        scores.has(graph, call) && saved.has(graph, call)
                                ? change(saved, (of, measure) -> of.of(graph, call, measure)
                                        .getAverage())
                                : List.of("", ""));
            }
            table.add(cells);
        }
        List<String> means = new ArrayList<>(List.of("**mean**"));
        CALLS.forEach(call -> means.addAll(change(saved, (of, measure) -> mean(of, saved, call, measure))));
        table.add(means);
        table.print();
    }

    private List<String> change(Scores saved, ToDoubleBiFunction<Scores, ToDoubleFunction<Run>> mean) {
        return List.of(
                format("%+.3f", mean.applyAsDouble(scores, Run::ami) - mean.applyAsDouble(saved, Run::ami)),
                format("%.2f", mean.applyAsDouble(scores, Run::seconds) / mean.applyAsDouble(saved, Run::seconds)));
    }

    /** Over the graphs on which both this run and {@code other} have made the call. */
    private double mean(Scores of, Scores other, String call, ToDoubleFunction<Run> measure) {
        return graphs.stream()
                .filter(graph -> scores.has(graph, call) && other.has(graph, call))
                .mapToDouble(graph -> of.of(graph, call, measure).getAverage())
                .average()
                .orElse(Double.NaN);
    }
}
