package bcsbm.bench;

import static bcsbm.bench.Table.format;

import bcsbm.bench.Racer.Lap;
import bcsbm.testing.DataSet;
import bcsbm.testing.TestDatabase;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Times {@code bcsbm.fit} and GDS's projection plus Leiden in turn, from the store to committed properties. */
@Command(
        name = "speed",
        description = "Time, peak heap and NMI beside Leiden, on planted graphs and Cora.",
        footer = "%nThe heap and SIMD are the JVM's: -Djvm='-Xmx4g --add-modules=jdk.incubator.vector'.")
final class SpeedBenchmark implements Callable<Integer> {
    private static final int WARM_UP_NODES = 10_000;

    @Option(names = "--sizes", split = ",", description = "Node counts, and cora. Default: ${DEFAULT-VALUE}.")
    private List<String> sizes = List.of("cora", "10000", "100000", "1000000");

    @Option(
            names = "--runs",
            description = "Timed runs of each method; the median is shown. Default: ${DEFAULT-VALUE}.")
    private int runs = 3;

    @Option(names = "--auto", description = "Also time communityCount: 'auto'.")
    private boolean auto;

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
        try (TestDatabase database = PlantedStore.open(WARM_UP_NODES, options)) {
            laps(database, racers(PlantedStore.COMMUNITIES), "warm-up", 3);
        }
        for (String size : sizes) {
            if (size.equals("cora")) {
                try (TestDatabase database = TestDatabase.start(builder -> {})) {
                    race(database, "Cora", DataSet.cora().load(database).classCount(), true);
                }
            } else {
                int nodeCount = Integer.parseInt(size);
                try (TestDatabase database = PlantedStore.open(nodeCount, options)) {
                    race(database, format("%,d nodes", nodeCount), PlantedStore.COMMUNITIES, nodeCount <= 100_000);
                }
            }
        }
        Machine.print();
        totals.print();
        phases.print();
        return 0;
    }

    private List<Racer> racers(long communityCount) {
        List<Racer> racers = new ArrayList<>(List.of(Racer.fit("bcsbm", options.config(communityCount))));
        if (auto) {
            racers.add(Racer.fit("bcsbm, `auto`", options.config("auto")));
        }
        if (!noLeiden) {
            racers.add(Racer.leiden());
        }
        return racers;
    }

    /** A short run is timed only after one that is not; a long one needs no more than the store in the page cache. */
    private void race(TestDatabase database, String graph, int communityCount, boolean brief) {
        List<Racer> racers = racers(communityCount);
        if (brief) {
            laps(database, racers, graph + ", warm-up", 1);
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
