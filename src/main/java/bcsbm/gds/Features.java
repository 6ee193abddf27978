package bcsbm.gds;

import bcsbm.compute.Workers;
import bcsbm.graph.Graph;
import bcsbm.graph.NodeFeatures;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Degree, clustering and betweenness of the undirected, unweighted graph. This class loads without GDS. */
public final class Features {
    /** What GDS allows without a licence. */
    static final int MOST_THREADS = 4;

    private Features() {}

    /** How much work the features may take. */
    public enum Budget {
        /** For a user who wants the values themselves. */
        PRECISE(1e8, 0, 8, Double.POSITIVE_INFINITY),
        /** For a fit, which needs only their quartiles. */
        ROUGH(2e6, 3, 1, 40);

        /** Of betweenness, in sources times links. */
        private final double work;

        /** The links that a node counts for there. */
        private final int linksPerNode;

        private final int fewestSources;

        /** The steps that counting triangles may take for each link, in a graph of at least {@link #work} links. */
        private final double stepsPerLink;

        Budget(double work, int linksPerNode, int fewestSources, double stepsPerLink) {
            this.work = work;
            this.linksPerNode = linksPerNode;
            this.fewestSources = fewestSources;
            this.stepsPerLink = stepsPerLink;
        }

        /** The number of sources; the number of nodes if all are affordable. */
        public int sources(Graph graph) {
            return sources(graph.nodeCount(), graph.linkCount());
        }

        public int sources(long nodeCount, long linkCount) {
            double affordable = work / (double) Math.max(1, linkCount + linksPerNode * nodeCount);
            // Two sources say little more than one, which runs beside the count of triangles.
            return (int) Math.min((double) nodeCount, affordable < fewestSources + 2 ? fewestSources : affordable);
        }

        /** The share of the links among which triangles are counted. */
        double share(RankedGraph graph) {
            double steps = stepsPerLink * Math.max(work, graph.links().entryCount() / 2.0);
            return Math.min(1, Math.sqrt(steps / Math.max(1, graph.triangleSteps())));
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
     * not depend on the number of threads.
     */
    public static Result compute(
            Graph graph, Budget budget, int sources, long seed, Workers workers, Consumer<String> warnings) {
        workers.monitor().phase("clustering");
        RankedGraph ranked = RankedGraph.of(graph.simple(), workers);
        int linked = ranked.nodes().length;
        int[] chosen = sample(linked, Math.min(sources, linked), seed);
        GdsCounts gds = new GdsCounts(ranked.links(), workers);
        double share = budget.share(ranked);
        GdsCounts thinned = share == 1 ? gds : new GdsCounts(ranked.thinned(share, seed, workers.monitor()), workers);
        if (share < 1) {
            warnings.accept("Clustering was estimated from " + Math.max(1, Math.round(100 * share))
                    + "% of the links, as the graph is dense.");
        }
        int threads = Math.min(workers.concurrency(), MOST_THREADS);
        Supplier<double[]> betweenness = () -> {
            workers.monitor().phase("betweenness");
            return new Betweenness(ranked.links(), gds, workers).from(chosen, warnings);
        };
        // A lone source takes one thread, which then joins the others at the triangles.
        List<double[]> counts = chosen.length == 1
                ? workers.map(2, i -> i == 0 ? thinned.triangles(threads) : betweenness.get())
                : List.of(thinned.triangles(threads), betweenness.get());
        double[] triangles = counts.get(0);
        double[] paths = counts.get(1);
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
            features.clustering()[node] = degree < 2
                    ? 0
                    : Math.min(1, 2 * triangles[rank] / (share * share * share) / (degree * (degree - 1)));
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
