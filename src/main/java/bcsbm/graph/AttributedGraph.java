package bcsbm.graph;

/**
 * Links and attributes of the same nodes.
 *
 * @param links those of all layers together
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
}
