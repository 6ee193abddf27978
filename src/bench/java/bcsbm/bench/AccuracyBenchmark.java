package bcsbm.bench;

import static bcsbm.bench.Table.score;

import bcsbm.bench.Contender.Outcome;
import bcsbm.testing.DataSet;
import bcsbm.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** Scores bcsbm and GDS's methods against the known classes of the labelled sets, on one database. */
@Command(name = "accuracy", description = "NMI and pairwise F on the labelled sets, beside GDS. Needs -Dbcsbm.data.")
final class AccuracyBenchmark implements Callable<Integer> {
    private static final List<String> CHARTED = List.of("anchored", "leiden-tuned", "louvain", "kmeans", "fastrp");

    @Spec
    private CommandSpec command;

    @Option(
            names = "--rows",
            split = ",",
            description = "For the sets of one label: rows, or the groups ours, peers and ablations. Default: all.")
    private List<String> rows = List.of("ours", "peers", "ablations");

    @Option(names = "--sets", split = ",", description = "Default: ${DEFAULT-VALUE}.")
    private List<String> chosenSets =
            Stream.concat(DataSet.NAMES.stream(), PropertyGraphs.NAMES.stream()).toList();

    @Option(
            names = "--seeds",
            description = "Runs per row. Default: 10; 30 for the paper's method, and 5 on property graphs.")
    private Integer seeds;

    @Option(names = "--chart", description = "An SVG file to draw mean NMI in.")
    private Path chart;

    private final Map<Contender, Map<String, List<Outcome>>> results = new LinkedHashMap<>();

    private List<String> sets;

    @Override
    public Integer call() throws IOException {
        chosen().forEach(contender -> results.put(contender, new LinkedHashMap<>()));
        sets = chosenSets.stream()
                .filter(name -> !PropertyGraphs.NAMES.contains(name))
                .toList();
        if (!sets.isEmpty()) {
            printSetsOfOneLabel();
        }
        new PropertyGraphs(seeds == null ? 5 : seeds).print(chosenSets);
        return 0;
    }

    private void printSetsOfOneLabel() throws IOException {
        List<DataSet> data = sets.stream().map(DataSet::shared).toList();
        for (DataSet set : data) {
            Arena arena = new Arena(TestDatabase.shared(), set, true);
            results.forEach((contender, bySet) -> {
                if (contender.applies().test(set)) {
                    long start = System.nanoTime();
                    List<Outcome> runs = run(contender, arena);
                    bySet.put(set.name(), runs);
                    System.err.println(Table.format(
                            "%s %s: NMI %.3f in %.1f s",
                            set.name(),
                            contender.key(),
                            over(runs, Outcome::nmi).getAverage(),
                            (System.nanoTime() - start) / 1e9));
                }
            });
        }
        print("Mean NMI", runs -> score(over(runs, Outcome::nmi).getAverage()), Contenders.PUBLISHED_NMI);
        print("Mean pairwise F", runs -> score(over(runs, Outcome::pairwiseF).getAverage()), Contenders.PUBLISHED_F);
        print(
                "Best NMI / best pairwise F",
                runs -> score(over(runs, Outcome::nmi).getMax()) + " / "
                        + score(over(runs, Outcome::pairwiseF).getMax()),
                List.of());
        print(
                "Mean number of communities",
                runs -> Table.format("%.1f", over(runs, Outcome::communityCount).getAverage()),
                List.of());
        if (chart != null) {
            draw();
        }
    }

    private List<Contender> chosen() {
        List<Contender> all = Contenders.all();
        List<String> names = all.stream()
                .flatMap(each -> Stream.of(each.group(), each.key()))
                .distinct()
                .toList();
        if (!names.containsAll(rows) || seeds != null && seeds < 1) {
            throw new ParameterException(
                    command.commandLine(), "--rows takes " + names + ", and --seeds a number from 1");
        }
        return all.stream()
                .filter(each -> rows.contains(each.key()) || rows.contains(each.group()))
                .toList();
    }

    private List<Outcome> run(Contender contender, Arena arena) {
        int count = seeds == null ? contender.runs() : seeds;
        return contender.variants().stream()
                .map(variant -> LongStream.rangeClosed(1, count)
                        .mapToObj(seed -> variant.run(arena, seed))
                        .toList())
                .max(Comparator.comparingDouble(
                        runs -> over(runs, Outcome::merit).getAverage()))
                .orElseThrow();
    }

    private void print(String title, Function<List<Outcome>, String> cell, List<Double> published) {
        Table table = new Table(title, line("", set -> set));
        results.forEach((contender, bySet) -> {
            table.add(line(contender.title(), set -> bySet.containsKey(set) ? cell.apply(bySet.get(set)) : ""));
            if (contender.key().equals("paper") && !published.isEmpty()) {
                table.add(line(
                        "the paper, as published",
                        set -> Contenders.PAPER_SETS.contains(set)
                                ? score(published.get(Contenders.PAPER_SETS.indexOf(set)))
                                : ""));
            }
        });
        table.print();
    }

    private List<String> line(String title, Function<String, String> cell) {
        return Table.line(title, sets.stream().map(cell));
    }

    private void draw() throws IOException {
        List<BarChart.Series> series = new ArrayList<>();
        results.forEach((contender, bySet) -> {
            if (CHARTED.contains(contender.key())) {
                series.add(new BarChart.Series(
                        contender.title().replace("`", ""),
                        sets.stream()
                                .map(set -> over(bySet.get(set), Outcome::nmi).getAverage())
                                .toList()));
            }
        });
        Files.createDirectories(chart.toAbsolutePath().getParent());
        Files.writeString(
                chart, BarChart.svg("Agreement with the known classes (mean NMI, higher is better)", sets, series));
    }

    private static DoubleSummaryStatistics over(List<Outcome> runs, ToDoubleFunction<Outcome> measure) {
        return runs.stream().mapToDouble(measure).summaryStatistics();
    }
}
