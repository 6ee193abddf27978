package bcsbm.gds;

import bcsbm.compute.Workers;
import bcsbm.graph.SparseMatrix;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Sums the sources' shares of betweenness. GDS's own threads add in no fixed order, so each fixed group of sources
 * gets a single-threaded run, and the groups are added in order.
 */
final class Betweenness {
    private static final int GROUPS = 12;

    private final SparseMatrix links;
    private final GdsCounts gds;
    private final Workers workers;
    private final AtomicInteger done = new AtomicInteger();
    private final AtomicInteger overflowing = new AtomicInteger();

    Betweenness(SparseMatrix links, GdsCounts gds, Workers workers) {
        this.links = links;
        this.gds = gds;
        this.workers = workers;
    }

    double[] from(int[] sources, Consumer<String> warnings) {
        double[] total = new double[links.rowCount()];
        int groups = Math.min(GROUPS, sources.length);
        int wave = Math.min(workers.concurrency(), Features.MOST_THREADS);
        for (int first = 0; first < groups; first += wave) {
            int offset = first;
            List<double[]> parts = workers.map(Math.min(wave, groups - first), i -> group(sources, offset + i, groups));
            parts.forEach(part -> Arrays.setAll(total, node -> total[node] + part[node]));
        }
        if (overflowing.get() > 0) {
            warnings.accept("GDS cannot count the shortest paths from " + overflowing + " of the betweenness sources,"
                    + " because their number overflows 64 bits. Those were counted without GDS, in logarithms.");
        }
        return total;
    }

    private double[] group(int[] sources, int group, int groups) {
        ShortestPaths paths = new ShortestPaths(links, workers.monitor());
        double[] scores = new double[links.rowCount()];
        IntStream.Builder countable = IntStream.builder();
        Runnable onSource = () -> workers.monitor().progress((double) done.getAndIncrement() / sources.length);
        for (int i = group; i < sources.length; i += groups) {
            if (paths.countsFitLong(sources[i])) {
                countable.add(sources[i]);
            } else {
                onSource.run();
                overflowing.incrementAndGet();
                paths.addBetweenness(scores);
            }
        }
        gds.addBetweenness(countable.build().toArray(), onSource, scores);
        return scores;
    }
}
