package bcsbm.graph;

/** Links and attributes of the same nodes. */
public record AttributedGraph(Graph links, AttributeMatrix attributes) {
    public AttributedGraph {
        if (links.nodeCount() != attributes.rows().rowCount()) {
            throw new IllegalArgumentException("Links and attributes must cover the same nodes");
        }
    }

    public int nodeCount() {
        return links.nodeCount();
    }
}
