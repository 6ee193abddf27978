package bcsbm.inference;

import bcsbm.compute.Sweep;
import bcsbm.graph.AttributeMatrix;
import bcsbm.graph.AttributedGraph;
import bcsbm.graph.Graph;
import java.util.List;

/** What a fit has to explain. Variants of it share the part that they keep, and so its sums. */
public record Observations(ObservedLinks links, ObservedAttributes attributes) {
    public static Observations of(AttributedGraph graph, double attributeWeight) {
        return new Observations(
                ObservedLinks.of(graph.links()), ObservedAttributes.of(graph.attributes(), attributeWeight));
    }

    /** These observations and, if their links have weights, the same with each link of weight 1. */
    public List<Observations> weightings() {
        Graph graph = links.graph();
        return graph.weighted()
                ? List.of(this, new Observations(ObservedLinks.of(graph.unweighted()), attributes))
                : List.of(this);
    }

    public Observations linksAlone() {
        return new Observations(links, ObservedAttributes.of(AttributeMatrix.none(nodeCount()), attributes.weight()));
    }

    public int nodeCount() {
        return links.graph().nodeCount();
    }

    public boolean hasLinks() {
        return links.graph().linkCount() > 0;
    }

    public boolean hasAttributes() {
        return attributes.rows().entryCount() > 0;
    }

    /** The lanes for passes that sum by attribute and by this many communities. */
    public int lanes(int communityCount) {
        return Sweep.lanesFor(entryCount(), attributes.count() + communityCount);
    }

    /** The rows that one pass over the graph reads. */
    long entryCount() {
        return entryCount(
                nodeCount(), links.graph().linkCount(), attributes.rows().entryCount());
    }

    static long entryCount(long nodes, long linkCount, long attributeEntries) {
        return nodes + 2 * linkCount + attributeEntries;
    }

    /** The counts that a node hands to the communities on one side: its links there, and its share of attributes. */
    public double evidence(int node, int side) {
        return links.strengths()[side][node]
                + attributes.weight()
                        * attributes.masses()[node]
                        / links.sides().size();
    }
}
