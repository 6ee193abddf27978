package bcsbm.graph;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The links of one relationship type between two kinds of node, or of several pooled. It has rows only for the nodes
 * that have such links, unless it is a graph's only layer.
 *
 * @param ends where the links start and where they end; only one if both are alike
 * @param twoSided whether the two ends have no kind of node in common
 * @param negative whether its links speak against their nodes
 */
public record Layer(List<End> ends, boolean twoSided, boolean negative) {

    /**
     * The nodes at one end of a layer's links. The arrays are shared, so not to be written.
     *
     * @param nodes ascending: the node of each row
     * @param links a row lists the nodes at the other end
     */
    public record End(int[] nodes, SparseMatrix links) {

        /** The first row of this node or a later one. */
        public int firstRow(int node) {
            int row = Arrays.binarySearch(nodes, node);
            return row < 0 ? -row - 1 : row;
        }

        /** The summed weight of a node's links here. */
        public double strength(int node) {
            int row = Arrays.binarySearch(nodes, node);
            return row < 0 ? 0 : links.rowSum(row);
        }

        /** That of the link from a node that has a row here to another; 0 if there is none. */
        public double weight(int node, int other) {
            int row = firstRow(node);
            int entry = Arrays.binarySearch(links.columns(), links.offsets()[row], links.offsets()[row + 1], other);
            return entry < 0 ? 0 : links.weight(entry);
        }
    }

    /** A whole graph as one layer. */
    public static Layer of(Graph graph) {
        int[] all = IntStream.range(0, graph.nodeCount()).toArray();
        return new Layer(graph.sides().stream().map(side -> new End(all, side)).toList(), false, false);
    }

    public End source() {
        return ends.get(0);
    }

    public End target() {
        return ends.get(ends.size() - 1);
    }

    /** Whether each link is in {@link #source} twice, once from each of its nodes. */
    public boolean symmetric() {
        return ends.size() == 1;
    }

    public int linkCount() {
        return source().links().entryCount() / (symmetric() ? 2 : 1);
    }

    /** Its links up to the geometric mean of their weights, and those above if there are any, each of weight 1. */
    Stream<Layer> byWeight() {
        SparseMatrix all = source().links();
        float middle = (float) Math.exp(IntStream.range(0, all.entryCount())
                .mapToDouble(entry -> Math.log(all.weight(entry)))
                .average()
                .orElse(0));
        return Stream.of(true, false)
                .map(heavy -> with(end -> {
                    BitSet dropped = new BitSet();
                    IntStream.range(0, end.links.entryCount())
                            .filter(entry -> (end.links.weight(entry) > middle) == heavy)
                            .forEach(dropped::set);
                    return end.links.without(dropped).unweighted();
                }))
                .filter(layer -> layer.linkCount() > 0);
    }

    /** Without the links that some nodes have. */
    public Layer withoutNodes(BitSet nodes) {
        return nodes.isEmpty() ? this : without((node, other) -> nodes.get(node) || nodes.get(other));
    }

    /** Without the links of some pairs of nodes, which are chosen alike in either order. */
    Layer without(SparseMatrix.Choice pairs) {
        return with(end -> end.links.without((row, other) -> pairs.has(end.nodes[row], other)));
    }

    private Layer with(Function<End, SparseMatrix> links) {
        return new Layer(
                ends.stream().map(end -> new End(end.nodes, links.apply(end))).toList(), twoSided, negative);
    }

    /** With new numbers for its nodes, in the same order. */
    Layer renumbered(IntUnaryOperator number, int nodeCount) {
        return new Layer(
                ends.stream()
                        .map(end -> new End(
                                Arrays.stream(end.nodes()).map(number).toArray(),
                                end.links()
                                        .renumbered(
                                                IntStream.range(0, end.nodes().length)
                                                        .toArray(),
                                                number,
                                                nodeCount)))
                        .toList(),
                twoSided,
                negative);
    }
}
