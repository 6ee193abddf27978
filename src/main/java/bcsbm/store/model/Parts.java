package bcsbm.store.model;

import bcsbm.store.Caller;
import bcsbm.store.model.format.CheckedProperties;
import bcsbm.store.model.format.Inconsistency;
import bcsbm.store.scan.NodeProperties;
import bcsbm.store.scan.SelectedNodes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.neo4j.graphdb.Direction;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.ResourceIterable;
import org.neo4j.graphdb.Transaction;

/** The nodes that hold what is too large for a model's own. Each hangs from another, under a number of some kind. */
final class Parts {
    private final ModelHeader header;

    /** The property that holds a part's number, on its node and on the relationship to it. */
    private final String kind;

    private final Map<Long, Node> nodes = new HashMap<>();

    Parts(ModelHeader header, String kind) {
        this.header = header;
        this.kind = kind;
    }

    Node write(Transaction transaction, Node parent, long number, CheckedProperties properties) {
        Node node = transaction.createNode(ModelNodes.PART);
        properties
                .with(ModelNodes.MODEL_NAME, header.name())
                .with(ModelHeader.STAMP, header.stamp())
                .with(kind, number)
                .writeTo(node);
        parent.createRelationshipTo(node, ModelNodes.HAS_PART).setProperty(kind, number);
        return node;
    }

    Node find(Supplier<Node> parent, long number) {
        if (!nodes.containsKey(number)) {
            try (ResourceIterable<Relationship> children =
                    parent.get().getRelationships(Direction.OUTGOING, ModelNodes.HAS_PART)) {
                for (Relationship child : children) {
                    if (child.getProperty(kind, null) instanceof Long each) {
                        nodes.putIfAbsent(each, child.getEndNode());
                    }
                }
            }
        }
        Node node = nodes.get(number);
        if (node == null) {
            throw new Inconsistency(name(number) + " is missing");
        }
        return node;
    }

    CheckedProperties read(Caller caller, Node node, long number, List<String> keys) {
        List<String> all = new ArrayList<>(List.of(ModelNodes.MODEL_NAME, ModelHeader.STAMP, kind));
        all.addAll(keys);
        CheckedProperties stored =
                CheckedProperties.read(NodeProperties.all(caller, SelectedNodes.id(node)), all, name(number));
        Inconsistency.unless(
                stored.whole(ModelHeader.STAMP) == header.stamp()
                        && stored.whole(kind) == number
                        && stored.string(ModelNodes.MODEL_NAME).equals(header.name()),
                name(number) + " belongs elsewhere");
        return stored;
    }

    private String name(long number) {
        return "its part " + (kind.equals(ModelNodes.LEVEL) ? "for level " : "") + number;
    }
}
