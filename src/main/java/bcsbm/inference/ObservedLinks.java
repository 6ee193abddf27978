package bcsbm.inference;

import bcsbm.graph.Graph;
import bcsbm.graph.SparseMatrix;
import java.util.Arrays;
import java.util.List;

/**
 * The links of a fit, and sums over them. An undirected graph has one side, and a directed one two.
 *
 * @param strengths by side, each node's summed link weight
 * @param dispersion the graph's {@link Graph#dispersion}
 */
public record ObservedLinks(Graph graph, List<SparseMatrix> sides, double[][] strengths, double dispersion) {
    static ObservedLinks of(Graph graph) {
        List<SparseMatrix> sides = graph.sides();
        double[][] strengths = new double[sides.size()][graph.nodeCount()];
        for (int side = 0; side < strengths.length; side++) {
            Arrays.setAll(strengths[side], sides.get(side)::rowSum);
        }
        return new ObservedLinks(graph, sides, strengths, graph.dispersion());
    }

    /** The side on which a link's other end meets it. */
    public int opposite(int side) {
        return strengths.length - 1 - side;
    }

    /** The summed weight of a node's links, on all sides. */
    public double strength(int node) {
        return strengths.length == 1 ? strengths[0][node] : strengths[0][node] + strengths[1][node];
    }
}
