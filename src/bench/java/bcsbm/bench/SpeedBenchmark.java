package bcsbm.bench;

import static bcsbm.bench.Table.format;

import bcsbm.bench.Racer.Lap;
import bcsbm.testing.DataSet;
import bcsbm.testing.TestDatabase;
import java.io.IOException;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Times {@code bcsbm.fit} and GDS's projection plus Leiden in turn, from the store to committed properties. */
@Command(
        name = "speed",
        description = "Time, peak heap and NMI beside Leiden, on planted and real graphs.",
        footer = "%nThe heap and SIMD are the JVM's: -Djvm='-Xmx4g --add-modules=jdk.incubator.vector'.")
final class SpeedBenchmark implements Callable<Integer> {
    private static final String WARM_UP_NODES = "10000";
    private static final int BRIEF_NODES = 100_000;
    private static final int MOST_WARM_UPS = 10;

    /** The share of a warm round's time that the JIT compiler may take. */
    private static final double COMPILING = 0.1;

    private static final List<String> REAL =
            List.of("airports", "amherst", "comamazon", "congress", "aminer", "blogcatalog", "flickr", "photo");

    @Option(
            names = {"--graphs", "--sizes"},
            split = ",",
            description =
                    "Node counts of planted graphs, the same after hard-, and names of data sets. Default: cora, 10000, 100000, 1000000,"
                            + " hard-20000, hard-200000 and, with -Dbcsbm.data, eight more real graphs.")
    private List<String> graphs;

    @Option(
            names = "--runs",
            description = "Timed runs of each method; the median is shown. Default: ${DEFAULT-VALUE}.")
    private int runs = 3;

    @Option(names = "--auto", description = "Changes nothing: the call without a count is always timed.")
    private boolean auto;

    @Option(names = "--no-count", description = "Leave out the fit that is given the planted count.")
    private boolean noCount;

    @Option(names = "--no-leiden", description = "Leave Leiden out, as in a heap too small for it.")
    private boolean noLeiden;

    @Option(names = "--no-heap", description = "Leave out the extra run that measures the peak heap.")
    private boolean noHeap;

    @Mixin
    private FitOptions options;

    private final Table totals = new Table(
            "From the store to committed properties: the median run",
            List.of("graph", "method", "time", "fastest to slowest", "÷ Leiden", "peak heap", "NMI", "communities"));
    private final Table phases =
            new Table("Phases of the median run, in seconds", List.of("graph", "method", "phases"));

    @Override
    public Integer call() throws IOException {
        try (Course course = Course.open(WARM_UP_NODES, options)) {
            laps(course.database(), racers(course), "warm-up", 3);
        }
        for (String graph : graphs == null ? usualGraphs() : graphs) {
            try (Course course = Course.open(graph, options)) {
                race(course);
            }
        }
        Machine.print();
        totals.print();
        phases.print();
        return 0;
    }

    private List<String> usualGraphs() {
        boolean real = !System.getProperty(DataSet.FOLDER_PROPERTY, "").isBlank();
        return Stream.concat(
                        real ? REAL.stream() : Stream.of(),
                        Stream.of("cora", "10000", "100000", "1000000", Course.HARD + 20_000, Course.HARD + 200_000))
                .toList();
    }

    private List<Racer> racers(Course course) {
        List<Racer> racers = new ArrayList<>(List.of(Racer.fit("bcsbm", options.config(course.selection(), "auto"))));
        if (course.count() > 0 && !noCount) {
            racers.add(Racer.fit("bcsbm, count given", options.config(course.selection(), course.count())));
        }
        if (!noLeiden) {
            racers.add(Racer.leiden());
        }
        return racers;
    }

    /** A short run is timed only after some that are not; a long one needs no more than the store in the page cache. */
    private void race(Course course) {
        TestDatabase database = course.database();
        String graph = course.name();
        List<Racer> racers = racers(course);
        if (database.<Long>value("MATCH (item) RETURN count(item)") <= BRIEF_NODES) {
            warmUp(database, racers, graph);
        } else {
            database.run("MATCH (item:Item) RETURN sum(size(item.words))");
            database.run("MATCH ()-[link]->() RETURN count(DISTINCT type(link))");
        }
        Map<Racer, List<Lap>> laps = laps(database, racers, graph, Math.max(1, runs));
        double leiden = seconds(median(laps.get(racers.get(racers.size() - 1))));
        laps.forEach((racer, sorted) -> {
            Lap lap = median(sorted);
            totals.add(
                    graph,
                    racer.name(),
                    format("%.2f s", seconds(lap)),
                    format("%.2f to %.2f s", seconds(sorted.get(0)), seconds(sorted.get(sorted.size() - 1))),
                    noLeiden ? "" : format("%.2f", seconds(lap) / leiden),
                    noHeap ? "" : Table.mebibytes(racer.peakHeap(database, lap.time())),
                    format("%.3f", lap.nmi()),
                    format("%,d", lap.communityCount()));
            phases.add(graph, racer.name(), phasesOf(lap));
        });
    }

    /** Runs all racers until the JIT compiler, which takes its time from their cores, has little left to do. */
    private static void warmUp(TestDatabase database, List<Racer> racers, String graph) {
        CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
        for (int round = 1; round <= MOST_WARM_UPS; round++) {
            long compiled = compiler.getTotalCompilationTime();
            double seconds = laps(database, racers, graph + ", warm-up", 1).values().stream()
                    .mapToDouble(laps -> seconds(laps.get(0)))
                    .sum();
            if (round > 1 && (compiler.getTotalCompilationTime() - compiled) / 1e3 < COMPILING * seconds) {
                return;
            }
        }
    }

    /** Each racer's laps, fastest first. */
    private static Map<Racer, List<Lap>> laps(TestDatabase database, List<Racer> racers, String graph, int count) {
        Map<Racer, List<Lap>> laps = new LinkedHashMap<>();
        for (int run = 0; run < count; run++) {
            for (Racer racer : racers) {
                Lap lap = racer.lap(database);
                laps.computeIfAbsent(racer, key -> new ArrayList<>()).add(lap);
                System.err.println(format(
                        "%s, %s: %.2f s, NMI %.3f (%s)", graph, racer.name(), seconds(lap), lap.nmi(), phasesOf(lap)));
            }
        }
        laps.values().forEach(each -> each.sort(Comparator.comparing(Lap::time)));
        return laps;
    }

    private static Lap median(List<Lap> sorted) {
        return sorted.get(sorted.size() / 2);
    }

    private static double seconds(Lap lap) {
        return lap.time().toNanos() / 1e9;
    }

    private static String phasesOf(Lap lap) {
        return lap.phases().entrySet().stream()
                .map(phase -> format("%s %.2f", phase.getKey(), phase.getValue() / 1e3))
                .collect(Collectors.joining("; "));
    }
}
