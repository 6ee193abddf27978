package bcsbm.inference;

import bcsbm.compute.Sweep;
import bcsbm.graph.AttributedGraph;
import bcsbm.graph.Layer;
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
        ObservedLinks links = ObservedLinks.of(graph.links(), graph.layers(), true);
        ObservedAttributes attributes = ObservedAttributes.of(graph.attributes(), attributeWeight);
        Partition kinds = kindsOf(graph);
        return new Observations(links, attributes, kinds, KindGroups.of(kinds, links, attributes));
    }

    static Partition kindsOf(AttributedGraph graph) {
        Layers layers = graph.layers();
        return layers.schema().used()
                ? new Partition(layers.kinds().ofNode(), layers.kinds().count())
                : Partition.whole(graph.nodeCount());
    }

    /**
     * The ways to read these observations. Weights are counts in the first. Where there are weights, a second reading has the
     * lighter and the heavier links as two layers without weights, in which it is no matter that a heavy link repeats itself.
     */
    public List<Observations> readings() {
        if (links.ends().stream().allMatch(end -> end.links().weights() == null)) {
            return List.of(this);
        }
        ObservedLinks sorted =
                ObservedLinks.of(links.graph().unweighted(), links.layers().byWeight(), false);
        return List.of(this, new Observations(sorted, attributes, kinds, groups));
    }

    /** With other links in each layer. The links of the whole graph stay. */
    public Observations with(List<Layer> others) {
        Layers layers = new Layers(links.layers().schema(), links.layers().kinds(), others);
        return new Observations(ObservedLinks.of(links.graph(), layers, true), attributes, kinds, groups);
    }

    public Observations with(ObservedAttributes others) {
        return new Observations(links, others, kinds, groups);
    }

    public int nodeCount() {
        return links.graph().nodeCount();
    }

    /** Whether there are positive links, along which modules can form. */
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

    /** The rows of a table that has one for each node in each layer. */
    public long rowCount() {
        return nodeCount() + links.extraRows();
    }

    /** The rows that one pass over the graph reads. */
    public long entryCount() {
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
