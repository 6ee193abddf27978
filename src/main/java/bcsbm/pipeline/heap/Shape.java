package bcsbm.pipeline.heap;

import bcsbm.graph.AttributedGraph;
import bcsbm.graph.Layers;
import bcsbm.graph.Pooling;
import bcsbm.inference.meanfield.Echoes;

/**
 * What a graph's labels and types add to the heap of a fit.
 *
 * @param layerCount 0 unless the graph is layered
 * @param rowCount the rows of all ends of those layers
 * @param messageCount the most messages that a search for a full block model holds
 */
public record Shape(int kindCount, int layerCount, long rowCount, long messageCount) {

    /** The ends of layers that a node is taken to be at, before the links are read. */
    private static final int USUAL_ENDS = 4;

    /** With more links and attributes than this to a node, few nodes are taken to be slight. */
    private static final int SPARSE = 12;

    /** From what is known before the links are read. */
    public static Shape foreseen(long nodes, long links, long entries, int kinds, int types) {
        int layers = kinds == 1 && types <= 1 ? 0 : Math.min(Pooling.MOST_LAYERS, types + kinds - 1);
        long rows = Math.min(2 * links, nodes * Math.min(USUAL_ENDS, layers));
        boolean sparse = kinds > 1 || 2 * links + entries < SPARSE * nodes;
        return new Shape(kinds, layers, rows, sparse ? Math.min(2 * links, Echoes.MESSAGES_PER_NODE * nodes) : 0);
    }

    public static Shape of(AttributedGraph graph) {
        Layers layers = graph.layers();
        return new Shape(
                layers.kinds().count(),
                layers.layered() ? layers.list().size() : 0,
                layers.layered() ? layers.rowCount() : 0,
                Echoes.mostMessages(layers, graph.attributes().rows()));
    }
}
