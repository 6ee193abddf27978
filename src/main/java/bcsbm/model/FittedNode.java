package bcsbm.model;

import bcsbm.graph.Graph;
import bcsbm.graph.SparseVector;

/**
 * What a model knows of one node: its membership, and the summed weight of its links on each side. In an undirected
 * graph the two sums are equal.
 */
public record FittedNode(SparseVector membership, double outStrength, double inStrength) {
    public static FittedNode of(Graph graph, int node, SparseVector membership) {
        return new FittedNode(membership, graph.out().rowSum(node), graph.in().rowSum(node));
    }

    /** The position of the largest membership. */
    public int community() {
        return membership.argmax();
    }

    public double strength(Side side) {
        return side == Side.OUT ? outStrength : inStrength;
    }

    public double greaterStrength() {
        return Math.max(outStrength, inStrength);
    }

    /** How much of its community the node makes up, up to a factor: it orders a community's leading nodes. */
    public double standing() {
        return membership.get(community()) * (1 + outStrength + inStrength);
    }
}
