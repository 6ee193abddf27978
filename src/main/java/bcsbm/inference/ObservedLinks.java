package bcsbm.inference;

import bcsbm.graph.Graph;
import bcsbm.graph.Layer;
import bcsbm.graph.Layers;
import bcsbm.graph.SparseMatrix;
import bcsbm.partition.BlockCounts;
import bcsbm.partition.Chance;
import bcsbm.partition.LayerShares;
import bcsbm.partition.Signs;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The links of a fit, and sums over them. An undirected graph has one side, and a directed one two.
 *
 * @param graph the links of all positive layers together
 * @param ends those of every layer, in the order of the layers
 * @param strengths by side, each node's summed link weight in all layers
 * @param chances for each layer, what its degrees predict
 */
public record ObservedLinks(
        Graph graph, Layers layers, List<End> ends, double[][] strengths, List<Chance> chances, Signs signs) {
    /**
     * One end of a layer.
     *
     * @param first whether a layer's c×c tables have this end's communities as their rows
     * @param side 1 for the targets of directed links, and otherwise 0
     * @param strengths the summed weight of each row's links
     */
    public record End(int layer, boolean first, int side, Layer.End rows, double[] strengths) {

        public int[] nodes() {
            return rows.nodes();
        }

        public SparseMatrix links() {
            return rows.links();
        }
    }

    static ObservedLinks of(Graph graph, Layers layers, boolean sharpened) {
        double[][] strengths = new double[graph.sides().size()][graph.nodeCount()];
        List<End> ends = new ArrayList<>();
        for (int layer = 0; layer < layers.list().size(); layer++) {
            List<Layer.End> own = layers.list().get(layer).ends();
            for (int i = 0; i < own.size(); i++) {
                Layer.End rows = own.get(i);
                int side = graph.directed() ? i : 0;
                double[] sums = new double[rows.nodes().length];
                for (int row = 0; row < sums.length; row++) {
                    sums[row] = rows.links().rowSum(row);
                    strengths[side][rows.nodes()[row]] += sums[row];
                }

                ends.add(new End(layer, i == 0, side, rows, sums));
            }
        }
        return new ObservedLinks(
                graph,
                layers,
                List.copyOf(ends),
                strengths,
                layers.list().stream()
                        .map(layer -> new Chance(layer, sharpened))
                        .toList(),
                Signs.of(layers, graph.directed()));
    }

    public int layerCount() {
        return layers.list().size();
    }

    public Layer layer(int layer) {
        return layers.list().get(layer);
    }

    /** The place in {@link #ends} of the end that faces this one, which in a symmetric layer is itself. */
    public int otherEnd(int end) {
        return layer(ends.get(end).layer()).symmetric() ? end : ends.get(end).first() ? end + 1 : end - 1;
    }

    public int sideCount() {
        return strengths.length;
    }

    /** The side on which a link's other end meets it. */
    public int opposite(int side) {
        return strengths.length - 1 - side;
    }

    /** The summed weight of a node's links, on all sides. */
    public double strength(int node) {
        return strengths.length == 1 ? strengths[0][node] : strengths[0][node] + strengths[1][node];
    }

    /** Whether the links are more than one layer among nodes that are alike. */
    public boolean layered() {
        return layers.layered();
    }

    /** From each layer's c×c table by rows. */
    public LayerShares shares(int count, IntFunction<double[]> ofLayer) {
        return new LayerShares(
                IntStream.range(0, layerCount())
                        .mapToObj(layer -> BlockCounts.of(ofLayer.apply(layer), count))
                        .toList(),
                layers.list().stream().map(Layer::symmetric).toList(),
                graph.directed());
    }

    /** The rows that the layers have beyond those of one layer. */
    long extraRows() {
        return Math.max(0, layers.rowCount() - (long) sideCount() * graph.nodeCount());
    }
}
