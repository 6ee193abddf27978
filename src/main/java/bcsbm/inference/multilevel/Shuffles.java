package bcsbm.inference.multilevel;

import static bcsbm.inference.multilevel.CohesiveParameters.COHESIVE;

import bcsbm.compute.Monitor;
import bcsbm.graph.Graph;
import bcsbm.graph.GraphBuilder;
import bcsbm.graph.SparseMatrix;
import bcsbm.partition.Partition;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Tells a graph's modules from those that any sparse graph has, by searching it again with its links shuffled. A description
 * length is too cautious for that, since it pays in full for every node that could as well be elsewhere.
 */
public final class Shuffles {
    public static final String WARNING =
            "A random graph with the same degrees does as well as these communities, so they may mean nothing.";

    private static final int MOST_DRAWS = 20;

    /** The links so far are remembered by a hash of each, and a rare false alarm only costs a draw. */
    private static final int BITS_PER_LINK = 64;

    private final Graph graph;
    private final Partition kinds;
    private final MultilevelSearch search;

    /** NaN until it is needed. */
    private double excess = Double.NaN;

    /** The modularity of some links' modules, and the cohesive method's objective in nats. */
    private record Found(double modularity, double objective) {}

    /** A shuffle keeps the number of links between any two kinds of node. */
    public Shuffles(Graph graph, Partition kinds, MultilevelSearch search) {
        this.graph = graph;
        this.kinds = kinds;
        this.search = search;
    }

    /**
     * Whether a random graph has modules as good as those with this modularity. A graph with n nodes of mean degree k is shuffled
     * only if it is near the (1 − 2 / √n) (2 / k)^(2/3) of a random one (Guimerà, Sales-Pardo and Amaral, 2004). A large graph is
     * held against 1 / √k instead. Weights may show what shuffled links cannot, so with them the answer is no.
     */
    public boolean doAsWell(double modularity) {
        double nodes = IntStream.range(0, graph.nodeCount())
                .filter(node -> graph.strength(node) > 0)
                .count();
        double degree = 2 * graph.linkCount() / nodes;
        double usual = (1 - 2 / Math.sqrt(nodes)) * Math.pow(2 / degree, 2 / 3.0);
        return !graph.weighted()
                && (graph.linkCount() > COHESIVE.spareLinks()
                        ? modularity < 1 / Math.sqrt(degree)
                        : modularity < COHESIVE.nearChance() * usual && excess() == 0);
    }

    /** The nats by which the modules of the links exceed those of shuffled ones, or 0 if that may be chance. */
    public double excess() {
        if (Double.isNaN(excess)) {
            SparseMatrix links = graph.simple();
            int linkCount = links.entryCount() / 2;
            Found real = modulesOf(Graph.of(links));
            List<Found> shuffled = search.sweep()
                    .map(
                            Math.max(1, Math.min(COHESIVE.shuffles(), COHESIVE.spareLinks() / linkCount)),
                            turn -> modulesOf(within(
                                    kinds,
                                    links,
                                    search.random().shuffle(turn),
                                    search.sweep().monitor())));
            double more = real.objective
                    - shuffled.stream().mapToDouble(Found::objective).average().orElseThrow();
            // The links that a shuffle loses lower its objective, but raise its modularity.
            double modularity =
                    shuffled.stream().mapToDouble(Found::modularity).average().orElseThrow();
            excess = more > COHESIVE.beyondChance() * Math.sqrt(linkCount) && real.modularity > modularity ? more : 0;
        }
        return excess;
    }

    private Found modulesOf(Graph links) {
        Network network = Network.of(links, search.sweep());
        MultilevelSearch.Result result = search.run(network);
        Network modules = network.aggregate(result.partition(), search.sweep());
        return new Found(modules.modularity(), new Objective(network, result.rates(), 1, true).of(modules));
    }

    /**
     * Every node keeps its degree, and every two groups their links, whose ends are dealt out anew. An end is drawn again if it
     * would repeat a link or join a node to itself, and the few for which that fails are lost. Weights and direction are left out.
     */
    private static Graph within(Partition groups, SparseMatrix links, SplittableRandom random, Monitor monitor) {
        int[] labels = groups.labels();
        int[] firsts = new int[links.entryCount() / 2];
        int[] seconds = new int[firsts.length];
        int size = 0;
        for (int node = 0; node < links.rowCount(); node++) {
            monitor.checkCancelled();
            for (int entry = links.offsets()[node]; entry < links.offsets()[node + 1]; entry++) {
                int other = links.columns()[entry];
                if (node < other) {
                    boolean forth = labels[node] == labels[other] ? random.nextBoolean() : labels[node] < labels[other];
                    firsts[size] = forth ? node : other;
                    seconds[size++] = forth ? other : node;
                }
            }
        }
        SparseMatrix blocks = new Partition(firsts, labels.length)
                .then(groups)
                .meet(new Partition(seconds, labels.length).then(groups))
                .members();
        BitSet seen = new BitSet((int) Math.min(1 << 30, BITS_PER_LINK * (firsts.length + 1L)));
        GraphBuilder shuffled = new GraphBuilder(labels.length, false, false);
        for (int block = 0; block < blocks.rowCount(); block++) {
            monitor.checkCancelled();
            for (int i = blocks.offsets()[block], end = blocks.offsets()[block + 1]; i < end; i++) {
                int link = blocks.columns()[i];
                int drawn = blocks.columns()[random.nextInt(i, end)];
                for (int draw = 1; draw < MOST_DRAWS && !isNew(firsts[link], seconds[drawn], seen); draw++) {
                    drawn = blocks.columns()[random.nextInt(i, end)];
                }
                seen.set(slot(firsts[link], seconds[drawn], seen));
                shuffled.add(firsts[link], seconds[drawn]);
                seconds[drawn] = seconds[link];
            }
        }
        return shuffled.build(monitor::checkCancelled);
    }

    private static boolean isNew(int first, int second, BitSet seen) {
        return first != second && !seen.get(slot(first, second, seen));
    }

    private static int slot(int first, int second, BitSet seen) {
        long pair = (((long) Math.min(first, second) << 32) | Math.max(first, second)) * 0x9E3779B97F4A7C15L;
        return (int) ((((pair ^ (pair >>> 32)) * 0xBF58476D1CE4E5B9L) >>> 33) % seen.size());
    }
}
