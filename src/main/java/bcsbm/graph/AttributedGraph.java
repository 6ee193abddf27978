package bcsbm.graph;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * Links and attributes of the same nodes.
 *
 * @param links those of all positive layers together. Whatever draws linked nodes together reads these.
 */
public record AttributedGraph(Graph links, AttributeMatrix attributes, Layers layers) {
    public AttributedGraph {
        if (links.nodeCount() != attributes.rows().rowCount()) {
            throw new IllegalArgumentException("Links and attributes must cover the same nodes");
        }
    }

    /** With one kind of node and one layer. */
    public AttributedGraph(Graph links, AttributeMatrix attributes) {
        this(links, attributes, Layers.of(links));
    }

    public int nodeCount() {
        return links.nodeCount();
    }

    /** Only some of the nodes, ascending, among which are all that have a link or an attribute. */
    public AttributedGraph among(int[] nodes) {
        int[] numbers = new int[nodeCount()];
        for (int number = 0; number < nodes.length; number++) {
            numbers[nodes[number]] = number;
        }
        IntUnaryOperator renumber = node -> numbers[node];
        SparseMatrix out = links.out().renumbered(nodes, renumber, nodes.length);
        SparseMatrix in = links.directed() ? links.in().renumbered(nodes, renumber, nodes.length) : out;
        Graph kept = new Graph(out, in, links.directed(), links.weightUnit());
        Kinds kinds = new Kinds(
                layers.kinds().list(),
                Arrays.stream(nodes).map(node -> layers.kinds().ofNode()[node]).toArray());
        List<Layer> list = layers.layered()
                ? layers.list().stream()
                        .map(layer -> layer.renumbered(renumber, nodes.length))
                        .toList()
                : List.of(Layer.of(kept));
        return new AttributedGraph(
                kept, attributes.with(attributes.rows().select(nodes)), new Layers(layers.schema(), kinds, list));
    }

    /** Without the links of some pairs of nodes, which are chosen alike in either order, and without some attributes of nodes. */
    public AttributedGraph without(SparseMatrix.Choice pairs, SparseMatrix.Choice held) {
        SparseMatrix out = links.out().without(pairs);
        Graph kept = new Graph(
                out, links.directed() ? links.in().without(pairs) : out, links.directed(), links.weightUnit());
        List<Layer> list = layers.layered()
                ? layers.list().stream().map(layer -> layer.without(pairs)).toList()
                : List.of(Layer.of(kept));
        return new AttributedGraph(
                kept,
                attributes.with(attributes.rows().without(held)),
                new Layers(layers.schema(), layers.kinds(), list));
    }

    public AttributedGraph with(AttributeMatrix other) {
        return new AttributedGraph(links, other, layers);
    }
}
