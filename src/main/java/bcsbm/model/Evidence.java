package bcsbm.model;

import bcsbm.graph.SparseVector;
import java.util.List;

/** What places a node: its attributes that the model knows, and its links to fitted nodes. */
public record Evidence(List<AttributeStats> attributes, List<Link> links) {

    /**
     * A link to a fitted node.
     *
     * @param neighbour whatever number the caller knows that node by
     * @param side the placed node's end of the link
     * @param weight in units of {@link LinkStats#weightUnit}
     */
    public record Link(long neighbour, Side side, double weight, SparseVector membership) {}

    public Evidence {
        attributes = List.copyOf(attributes);
        links = List.copyOf(links);
    }

    /** For a node that the fit counted in this community: what the other nodes say of its attributes. */
    public Evidence withoutOwnCounts(int community) {
        return new Evidence(
                attributes.stream().map(each -> each.withoutOneOf(community)).toList(), links);
    }

    /** The summed weight of the links on one side. */
    public double strength(Side side) {
        return links.stream()
                .filter(link -> link.side() == side)
                .mapToDouble(Link::weight)
                .sum();
    }
}
