package bcsbm.inference;

import bcsbm.compute.Sweep;
import bcsbm.graph.AttributeMatrix;
import bcsbm.graph.AttributedGraph;
import bcsbm.graph.Layers;
import bcsbm.partition.Partition;
import java.util.List;

/**
 * What a fit has to explain. Variants of it share the part that they keep, and so its sums.
 *
 * @param kinds the groups of nodes that have sizes and roles of their own
 */
public record Observations(ObservedLinks links, ObservedAttributes attributes, Partition kinds, KindGroups groups) {
    public static Observations of(AttributedGraph graph, double attributeWeight) {
        Layers layers = graph.layers();
        ObservedLinks links = ObservedLinks.of(graph.links(), layers);
        ObservedAttributes attributes = ObservedAttributes.of(graph.attributes(), attributeWeight);
        Partition kinds = layers.schema().used()
                ? new Partition(layers.kinds().ofNode(), layers.kinds().count())
                : Partition.whole(graph.nodeCount());
        return new Observations(links, attributes, kinds, KindGroups.of(kinds, links, attributes));
    }

    /** These observations and, if their links have weights, the same with each link of weight 1. */
    public List<Observations> weightings() {
        if (links.ends().stream().allMatch(end -> end.links().weights() == null)) {
            return List.of(this);
        }
        ObservedLinks plain =
                ObservedLinks.of(links.graph().unweighted(), links.layers().unweighted());
        return List.of(this, new Observations(plain, attributes, kinds, groups));
    }

    /** These observations and, if they have both links and attributes, the links alone. */
    public List<Observations> readings() {
        return hasAttributes() && hasLinks() ? List.of(this, linksAlone()) : List.of(this);
    }

    public Observations linksAlone() {
        return new Observations(
                links, ObservedAttributes.of(AttributeMatrix.none(nodeCount()), attributes.weight()), kinds, groups);
    }

    /** As if a community could span all parts of the graph. */
    public Observations undivided() {
        return new Observations(
                links, attributes, kinds, new KindGroups(groups.tied(), Partition.whole(kinds.count())));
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
        return Sweep.lanesFor(entryCount(), attributes.count() + (long) links.layerCount() * communityCount);
    }

    /** The rows that one pass over the graph reads. */
    long entryCount() {
        return entryCount(
                nodeCount(), links.layers().linkCount(), attributes.rows().entryCount());
    }

    static long entryCount(long nodes, long linkCount, long attributeEntries) {
        return nodes + 2 * linkCount + attributeEntries;
    }

    /** The counts that a node hands to the communities on one side: its links there, and its share of attributes. */
    public double evidence(int node, int side) {
        return links.strengths()[side][node] + attributes.weight() * attributes.masses()[node] / links.sideCount();
    }

    /** Whether a node has a link or an attribute. */
    public boolean hasEvidence(int node) {
        return links.strength(node) > 0 || attributes.masses()[node] > 0;
    }
}
