package bcsbm.store.model;

import bcsbm.model.Side;
import bcsbm.store.Caller;
import bcsbm.store.Orientation;
import bcsbm.store.Selection;
import bcsbm.store.Weights;
import java.util.SortedMap;
import java.util.TreeMap;
import org.neo4j.graphdb.Direction;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.ResourceIterable;

/** Reads one node's links by the rules of the fit: its labels, types, orientation and unit of weight. */
final class Neighbours {
    /** Far beyond any link that a fit has seen, and low enough that no sum or product overflows. */
    private static final double HEAVIEST = 1e30;

    private final Caller caller;
    private final Selection selection;
    private final double weightUnit;
    private final RelationshipType[] types;

    Neighbours(Caller caller, ModelHeader header) {
        this.caller = caller;
        this.selection = header.selection();
        this.weightUnit = header.communities().weightUnit();
        this.types = selection.types().stream().map(RelationshipType::withName).toArray(RelationshipType[]::new);
    }

    /** The weight of the link with each neighbour on one side, by id. It is 0 where all relationships weigh 0. */
    SortedMap<Long, Double> of(Node node, Side side) {
        SortedMap<Long, Double> weights = new TreeMap<>();
        if (types.length == 0) {
            return weights;
        }
        Direction direction = direction(side);
        try (ResourceIterable<Relationship> relationships =
                selection.allTypes() ? node.getRelationships(direction) : node.getRelationships(direction, types)) {
            for (Relationship relationship : relationships) {
                caller.checkRunning();
                Node other = relationship.getOtherNode(node);
                if (!other.equals(node) && SelectedNodes.includes(selection, other)) {
                    weights.merge(SelectedNodes.id(other), weight(relationship), this::merge);
                }
            }
        }
        return weights;
    }

    private Direction direction(Side side) {
        if (!selection.orientation().directed()) {
            return Direction.BOTH;
        }
        boolean natural = selection.orientation() == Orientation.NATURAL;
        return natural == (side == Side.OUT) ? Direction.OUTGOING : Direction.INCOMING;
    }

    private double weight(Relationship relationship) {
        String property = selection.weightProperty();
        if (property == null) {
            return 1;
        }
        Object value = relationship.getProperty(property, Weights.MISSING);
        double weight = Weights.of(value, property, () -> "relationship " + relationship.getElementId());
        return Math.min(HEAVIEST, weight / weightUnit);
    }

    private double merge(double first, double second) {
        return selection.weightProperty() == null ? 1 : first + second;
    }
}
