package bcsbm.inference.search;

import bcsbm.compute.Monitor;
import bcsbm.compute.Sweep;
import bcsbm.graph.Graph;
import bcsbm.graph.GraphBuilder;
import bcsbm.graph.SparseMatrix;
import bcsbm.inference.Observations;
import bcsbm.inference.RandomStreams;
import bcsbm.inference.multilevel.Modules;
import bcsbm.partition.Partition;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Tells a graph's modules from those that any sparse graph has, by searching it again with its links shuffled. A description
 * length is too cautious for that, since it pays in full for every node that could as well be elsewhere.
 */
final class Shuffles {
    /** Between random graphs of m links, the cohesive objective differs by about √m / 2. */
    private static final double BEYOND_CHANCE = 3;

    private static final int MOST_SHUFFLES = 4;

    /** A graph is shuffled as often as its links fit into this. */
    private static final int SPARE_LINKS = 100_000;

    private static final int MOST_DRAWS = 20;

    /** The links so far are remembered by a hash of each, and a rare false alarm only costs a draw. */
    private static final int BITS_PER_LINK = 64;

    private Shuffles() {}

    /** The nats by which the modules of the links exceed those of shuffled ones, or 0 if that may be chance. */
    static double excess(Observations data, Modules modules, RandomStreams random, Sweep sweep) {
        SparseMatrix links = data.links().graph().simple();
        int linkCount = links.entryCount() / 2;
        Modules.Scored real = modules.of(Graph.of(links));
        List<Modules.Scored> shuffled = sweep.map(
                Math.max(1, Math.min(MOST_SHUFFLES, SPARE_LINKS / linkCount)),
                turn -> modules.of(within(data.kinds(), links, random.shuffle(turn), sweep.monitor())));
        double excess = real.objective()
                - shuffled.stream()
                        .mapToDouble(Modules.Scored::objective)
                        .average()
                        .orElseThrow();
        // The links that a shuffle loses lower its objective, but raise its modularity.
        double modularity = shuffled.stream()
                .mapToDouble(Modules.Scored::modularity)
                .average()
                .orElseThrow();
        return excess > BEYOND_CHANCE * Math.sqrt(linkCount) && real.modularity() > modularity ? excess : 0;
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
