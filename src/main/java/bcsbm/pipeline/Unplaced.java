package bcsbm.pipeline;

import bcsbm.BcsbmException;
import bcsbm.Wording;
import bcsbm.config.FitConfig;
import bcsbm.graph.AttributedGraph;
import bcsbm.graph.Kinds;
import bcsbm.graph.SparseMatrix;
import bcsbm.inference.Seeds;
import bcsbm.model.Detection;
import bcsbm.model.cohesive.CohesiveFit;
import bcsbm.partition.DisjointSets;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The selected nodes that give a fit nothing to go on: no link, no attribute and no seed.
 *
 * @param kept ascending: the nodes that take part in the fit, which leaves out those that are skipped, and context
 *     nodes with neither a link nor an attribute
 */
record Unplaced(int count, int[] kept) {
    /** A detached piece of up to this many nodes says too little to be told from others like it. */
    private static final int SMALL_PIECE = 10;

    static Unplaced of(AttributedGraph graph, Seeds seeds, FitConfig config) {
        Kinds kinds = graph.layers().kinds();
        IntPredicate blank = blank(graph, seeds, config);
        IntPredicate unplaced = blank.and(node -> !kinds.isContext(node));
        int count = (int) IntStream.range(0, graph.nodeCount()).filter(unplaced).count();
        if (config.skipUnplaced() && count == kinds.selectedCount()) {
            throw new BcsbmException(
                    "No selected node has a link or an attribute, so skipUnplaced leaves none. Check relationshipTypes and attributes.");
        }
        return new Unplaced(
                count,
                IntStream.range(0, graph.nodeCount())
                        .filter(node -> !blank.test(node) || !(config.skipUnplaced() || kinds.isContext(node)))
                        .toArray());
    }

    /** Tells the nodes that give nothing to go on, whether they are context or not. */
    static IntPredicate blank(AttributedGraph graph, Seeds seeds, FitConfig config) {
        double[] strengths = graph.layers().strengths();
        return node ->
                strengths[node] == 0 && !hasAttributes(graph, config, node) && seeds.community(node) == Seeds.FREE;
    }

    private static boolean hasAttributes(AttributedGraph graph, FitConfig config, int node) {
        return config.settings().attributeWeight() > 0
                && graph.attributes().rows().rowLength(node) > 0;
    }

    /** Of these nodes, and of small pieces that a full block model has put with others for want of a better place. */
    void warn(AttributedGraph graph, FitConfig config, Detection found, Job job) {
        boolean cohesive = found instanceof CohesiveFit;
        if (count > 0 && !config.skipUnplaced() && graph.nodeCount() > 1) {
            job.warn("Found " + Wording.count(count, "node") + " with neither a link nor an attribute, "
                    + (cohesive ? "each a community of its own." : "whose community is a guess.")
                    + " To leave such nodes out, pass skipUnplaced: true.");
        }
        long pieces = cohesive || found.partition().count() == 1 ? 0 : strayPieces(graph, config, found);
        if (pieces > 0) {

            job.warn("Found " + Wording.count(pieces, "small detached piece")
                    + " in communities whose other nodes they have no link to.");
        }
    }

    /** Only those without attributes, which would otherwise have placed them. */
    private static long strayPieces(AttributedGraph graph, FitConfig config, Detection found) {
        if (IntStream.range(0, graph.nodeCount()).allMatch(node -> hasAttributes(graph, config, node))) {
            return 0;
        }
        DisjointSets sets = new DisjointSets(graph.nodeCount());
        SparseMatrix links = graph.links().out();
        int[] linked = new int[found.partition().count()];
        for (int node = 0; node < graph.nodeCount(); node++) {
            linked[found.community(node)] += graph.links().strength(node) > 0 ? 1 : 0;
            for (int entry = links.offsets()[node]; entry < links.offsets()[node + 1]; entry++) {
                sets.join(node, links.columns()[entry]);
            }
        }
        SparseMatrix pieces = sets.toPartition().members();
        return IntStream.range(0, pieces.rowCount())
                .filter(piece -> pieces.rowLength(piece) > 1 && pieces.rowLength(piece) <= SMALL_PIECE)
                .mapToObj(pieces::row)
                .filter(nodes -> linked[found.community(nodes[0])] > nodes.length)
                .filter(nodes -> Arrays.stream(nodes).noneMatch(node -> hasAttributes(graph, config, node)))
                .count();
    }
}
