package bcsbm.model;

import bcsbm.graph.Schema.Relation;
import bcsbm.graph.SparseVector;
import java.util.ArrayList;
import java.util.List;

/** What places a node: its kind, its attributes that the model knows, and its links to fitted nodes. */
public record Evidence(int kind, List<AttributeStats> attributes, List<Link> links) {

    /**
     * A link to a fitted node.
     *
     * @param neighbour whatever number the caller knows that node by
     * @param side the placed node's end of the link
     * @param end that end among those of the layers
     * @param relation that of the relationship; of the heaviest, if the model takes several as one link
     * @param weight in units of {@link LinkStats#weightUnit}
     */
    public record Link(long neighbour, Side side, int end, Relation relation, double weight, SparseVector membership) {}

    public Evidence {
        attributes = List.copyOf(attributes);
        links = List.copyOf(links);
    }

    /** The attributes, with those together that stand for one number, point or embedding. */
    public List<List<AttributeStats>> values() {
        List<List<AttributeStats>> values = new ArrayList<>();
        int open = -1;
        for (AttributeStats attribute : attributes) {
            if (attribute.property() != open) {
                values.add(new ArrayList<>());
            }
            values.get(values.size() - 1).add(attribute);
            open = attribute.caption().standsAlone() ? -1 : attribute.property();
        }
        return values;
    }

    /** For a node that the fit counted in this community: what the other nodes say of its attributes. */
    public Evidence withoutOwnCounts(int community) {
        return new Evidence(
                kind,
                attributes.stream().map(each -> each.withoutOneOf(community)).toList(),
                links);
    }

    public boolean isEmpty() {
        return attributes.isEmpty() && links.isEmpty();
    }
}
