package bcsbm.gds;

import bcsbm.compute.Workers;
import bcsbm.graph.Graph;
import bcsbm.graph.NodeFeatures;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/** Degree, clustering and betweenness of the undirected, unweighted graph. This class loads without GDS. */
public final class Features {
    /** What GDS allows without a licence. */
    static final int MOST_THREADS = 4;

    private Features() {}

    /** How much work betweenness may take, in sources times links. */
    public enum Budget {
        /** For a user who wants the values themselves. */
        PRECISE(1e8, 8),
        /** For a fit, which needs only their quartiles, and does without them where one source is too dear. */
        ROUGH(2e6, 0);

        private final double work;
        private final int fewestSources;

        Budget(double work, int fewestSources) {
            this.work = work;
            this.fewestSources = fewestSources;
        }

        /** The number of sources; the number of nodes if all are affordable. */
        public int sources(Graph graph) {
            return (int) Math.min(graph.nodeCount(), Math.max(fewestSources, work / Math.max(1, graph.linkCount())));
        }
    }

    /** The features, and the number of betweenness sources: that of the nodes if betweenness is exact. */
    public record Result(NodeFeatures features, int sources) {}

    /** The most heap that {@link #compute} takes, its result included. */
    public static long peakBytes(long nodeCount, long linkCount, boolean directed, int concurrency) {
        long linked = Math.min(nodeCount, 2 * linkCount);
        // GDS holds five tables and a list of predecessors per node. A link makes at most one, and the lists grow in
        // steps.
        long perThread = 150 * linked + 12 * linkCount;
        return 36 * nodeCount + (directed ? 16 : 8) * linkCount + Math.min(concurrency, MOST_THREADS) * perThread;
    }

    /**
     * With fewer sources than linked nodes, betweenness is estimated from a uniform sample of those. The result does
     * not depend on the number of threads. With no source, only degrees are counted.
     */
    public static Result compute(Graph graph, int sources, long seed, Workers workers, Consumer<String> warnings) {
        if (sources == 0) {
            warnings.accept("Clustering and betweenness were left out, as the graph is large."
                    + " Give a samplingSize to include them.");
            return new Result(degreesAlone(graph), 0);
        }
        workers.monitor().phase("clustering");
        RankedGraph ranked = RankedGraph.of(graph.simple(), workers.monitor());
        GdsCounts gds = new GdsCounts(ranked.links(), workers);
        long[] triangles = gds.triangles();

        workers.monitor().phase("betweenness");
        int linked = ranked.nodes().length;
        int[] chosen = sample(linked, Math.min(sources, linked), seed);
        double[] paths = new Betweenness(ranked.links(), gds, workers).from(chosen, warnings);
        if (chosen.length < linked) {
            warnings.accept("Betweenness was estimated from " + chosen.length + " of " + linked
                    + " linked nodes as sources. A samplingSize of " + linked + " makes it exact.");
        }

        int n = graph.nodeCount();
        NodeFeatures features = new NodeFeatures(new double[n], new double[n], new double[n]);
        for (int rank = 0; rank < linked; rank++) {
            int node = ranked.nodes()[rank];
            double degree = ranked.links().rowLength(rank);
            features.degree()[node] = degree;
            features.clustering()[node] = degree < 2 ? 0 : 2.0 * (double) triangles[rank] / (degree * (degree - 1));
            features.betweenness()[node] = paths[rank] * ((double) linked / chosen.length);
        }
        return new Result(features, chosen.length < linked ? chosen.length : n);
    }

    /** With 0 for clustering and betweenness. It needs no GDS. */
    public static NodeFeatures degreesAlone(Graph graph) {
        double[] degrees = new double[graph.nodeCount()];
        Arrays.setAll(degrees, graph.simple()::rowLength);
        return new NodeFeatures(degrees, new double[degrees.length], new double[degrees.length]);
    }

    /** Ascending, by selection sampling (Knuth's algorithm S). */
    private static int[] sample(int population, int size, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int[] chosen = new int[size];
        for (int candidate = 0, count = 0; count < size; candidate++) {
            if (random.nextInt(population - candidate) < size - count) {
                chosen[count++] = candidate;
            }
        }
        return chosen;
    }
}
