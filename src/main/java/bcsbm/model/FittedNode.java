package bcsbm.model;

import bcsbm.graph.AttributedGraph;
import bcsbm.graph.Layer;
import bcsbm.graph.SparseVector;
import java.util.Arrays;
import java.util.List;

/**
 * What a model knows of one node: its membership, and the summed weight of its links on each side. In an undirected
 * graph the two sums are equal.
 *
 * @param ends the same sum at each end of each layer; empty in a model of one layer
 */
public record FittedNode(SparseVector membership, double outStrength, double inStrength, SparseVector ends) {

    public static FittedNode of(AttributedGraph graph, int node, SparseVector membership) {
        List<Layer> layers = graph.layers().list();
        double[] ends = new double[layers.size() > 1 ? 2 * layers.size() : 0];
        Arrays.setAll(
                ends,
                end -> end % 2 == 1 && layers.get(end / 2).symmetric()
                        ? 0
                        : graph.layers().end(end).strength(node));
        return new FittedNode(
                membership, graph.links().out().rowSum(node), graph.links().in().rowSum(node), SparseVector.of(ends));
    }

    /** The position of the largest membership. */
    public int community() {
        return membership.argmax();
    }

    /** At one end of a layer. */
    public double strength(int end) {
        return ends.size() > 0 ? ends.get(end) : strength(Side.at(end));
    }

    public double strength(Side side) {
        return side == Side.OUT ? outStrength : inStrength;
    }

    /** The share of its links on a side that are at one end of a layer. */
    public double shareAt(int end, Side side) {
        return (strength(end) + LinkScorer.SPARE_LINK) / (strength(side) + LinkScorer.SPARE_LINK);
    }

    public double greaterStrength() {
        return Math.max(outStrength, inStrength);
    }

    /** How much of its community the node makes up, up to a factor: it orders a community's leading nodes. */
    public double standing() {
        return membership.get(community()) * (1 + outStrength + inStrength);
    }
}
