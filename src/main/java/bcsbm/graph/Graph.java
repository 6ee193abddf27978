package bcsbm.graph;

import java.util.List;

/** Links between nodes numbered from 0, without self-loops or repeats. Weights, if any, have mean 1. */
public final class Graph {
    private final SparseMatrix out;
    private final SparseMatrix in;
    private final boolean directed;
    private final double weightUnit;

    Graph(SparseMatrix out, SparseMatrix in, boolean directed, double weightUnit) {
        this.out = out;
        this.in = in;
        this.directed = directed;
        this.weightUnit = weightUnit;
    }

    public int nodeCount() {
        return out.rowCount();
    }

    /** Distinct links: ordered pairs in a directed graph, unordered pairs otherwise. */
    public int linkCount() {
        return directed ? out.entryCount() : out.entryCount() / 2;
    }

    public boolean directed() {
        return directed;
    }

    /** Whether the links differ in weight. */
    public boolean weighted() {
        return out.weights() != null;
    }

    /** The mean weight of a link in the user's unit: what every weight was divided by. */
    public double weightUnit() {
        return weightUnit;
    }

    /** Row i lists the nodes that i links to. */
    public SparseMatrix out() {
        return out;
    }

    /** Row i lists the nodes that link to i. In an undirected graph this is {@link #out()}. */
    public SparseMatrix in() {
        return in;
    }

    /** The ways in which a node meets links: one in an undirected graph; out, then in, in a directed one. */
    public List<SparseMatrix> sides() {
        return directed ? List.of(out, in) : List.of(out);
    }

    /** The summed weight of a node's links, on all sides. */
    public double strength(int node) {
        return directed ? out.rowSum(node) + in.rowSum(node) : out.rowSum(node);
    }

    /** The mean squared weight: how much more a sum of weights varies than a count of links does. */
    public double dispersion() {
        return out.meanWeight(2);
    }

    /** The same nodes and unit of weight. */
    Graph withoutLinks() {
        SparseMatrix none = new SparseMatrix(nodeCount(), new int[nodeCount() + 1], new int[0], null);
        return new Graph(none, none, directed, weightUnit);
    }

    /** The same links, each of weight 1. */
    public Graph unweighted() {
        SparseMatrix plain = out.unweighted();
        return new Graph(plain, directed ? in.unweighted() : plain, directed, 1);
    }

    /** The symmetric 0/1 matrix of which nodes are linked at all. For a directed graph, each call builds it anew. */
    public SparseMatrix simple() {
        int n = nodeCount();
        if (!directed) {
            return out.unweighted();
        }
        int[] offsets = new int[n + 1];
        int[] columns = new int[2 * out.entryCount()];
        int size = 0;
        for (int node = 0; node < n; node++) {
            int a = out.offsets()[node];
            int b = in.offsets()[node];
            int aEnd = out.offsets()[node + 1];
            int bEnd = in.offsets()[node + 1];
            while (a < aEnd || b < bEnd) {
                int target = a < aEnd ? out.columns()[a] : n;
                int source = b < bEnd ? in.columns()[b] : n;
                columns[size++] = Math.min(target, source);
                a += target <= source ? 1 : 0;
                b += source <= target ? 1 : 0;
            }
            offsets[node + 1] = size;
        }
        return new SparseMatrix(n, offsets, columns, null);
    }

    /** An undirected graph without weights, from a matrix such as {@link #simple} gives. */
    public static Graph of(SparseMatrix simple) {
        return new Graph(simple, simple, false, 1);
    }
}
