package bcsbm.store.model;

import bcsbm.graph.Kind;
import bcsbm.graph.Schema;
import bcsbm.model.Side;
import bcsbm.store.Caller;
import bcsbm.store.Orientation;
import bcsbm.store.Selection;
import bcsbm.store.Weighting;
import bcsbm.store.Weights;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.neo4j.graphdb.Direction;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.ResourceIterable;

/** Reads one node's links by the rules of the fit: its labels, types, orientation, layers and units of weight. */
final class Neighbours {

    /** Far beyond any link that a fit has seen, and low enough that no sum or product overflows. */
    private static final double HEAVIEST = 1e30;

    private static final Comparator<Tie> ORDER =
            Comparator.comparingLong(Tie::other).thenComparingInt(Tie::end).thenComparing(Tie::type);

    private final Caller caller;
    private final Selection selection;
    private final Schema schema;
    private final boolean layered;
    private final double weightUnit;
    private final Map<List<String>, Integer> kinds = new HashMap<>();
    private final Map<Meeting, Integer> ends = new HashMap<>();

    /**
     * The relationships with one neighbour.
     *
     * @param end where the node meets them, or {@link Schema#NO_END}
     * @param weight 0 where all weigh 0
     */
    record Tie(long other, int end, String type, double weight) {}

    private record Meeting(String type, int own, int other, boolean outgoing) {}

    Neighbours(Caller caller, ModelHeader header) {
        this.caller = caller;
        this.selection = header.selection();
        this.schema = header.communities().census().schema();
        this.layered = schema.layered();
        this.weightUnit = header.communities().weightUnit();
    }

    /** By the labels that the node has now. It may be {@link Kind#UNKNOWN} in a model of several kinds. */
    int kindOf(Node node) {
        if (schema.kinds().size() == 1) {
            return 0;
        }
        List<String> labels = new ArrayList<>();
        node.getLabels().forEach(label -> labels.add(label.name()));
        return kinds.computeIfAbsent(
                labels, unseen -> new Kind(labels, selection.isContext(labels)).among(schema.kinds()));
    }

    /** A tie for each neighbour, end and type on one side, by the neighbour's id. */
    List<Tie> of(Node node, Side side) {
        return of(node, side, selection.types());
    }

    /** As above, of some types only. */
    List<Tie> of(Node node, Side side, List<String> types) {
        if (types.isEmpty()) {
            return List.of();
        }
        SortedMap<Tie, Tie> ties = new TreeMap<>(ORDER);
        Direction direction = direction(side);
        int own = layered ? kindOf(node) : 0;
        try (ResourceIterable<Relationship> relationships = types.equals(Selection.ALL)
                ? node.getRelationships(direction)
                : node.getRelationships(
                        direction,
                        types.stream().map(RelationshipType::withName).toArray(RelationshipType[]::new))) {
            for (Relationship relationship : relationships) {
                caller.checkRunning();
                Node other = relationship.getOtherNode(node);
                if (!other.equals(node) && SelectedNodes.includes(selection, other)) {
                    String type = relationship.getType().name();
                    boolean outgoing = relationship.getStartNode().equals(node)
                            != (selection.orientation() == Orientation.REVERSE);
                    int end = end(new Meeting(type, own, layered ? kindOf(other) : 0, outgoing));
                    Tie tie = new Tie(SelectedNodes.id(other), end, type, value(relationship, type));
                    ties.merge(
                            tie,
                            tie,
                            (first, second) -> selection.weighting().adds(type) ? join(first, second) : first);
                }
            }
        }
        return ties.values().stream().map(this::weighed).toList();
    }

    /** One tie for each neighbour, or {@code byEnd} for each neighbour and end, under the type that weighs most. */
    List<Tie> merged(List<Tie> ties, boolean byEnd) {
        List<Tie> merged = new ArrayList<>();
        for (Tie tie : ties) {
            int last = merged.size() - 1;
            if (last >= 0
                    && merged.get(last).other() == tie.other()
                    && (!byEnd || merged.get(last).end() == tie.end())) {
                merged.set(last, selection.weighting().weighted() ? join(merged.get(last), tie) : merged.get(last));
            } else {
                merged.add(tie);
            }
        }
        return merged;
    }

    private static Tie join(Tie first, Tie second) {
        Tie heavier = second.weight() > first.weight() ? second : first;
        return new Tie(first.other(), heavier.end(), heavier.type(), first.weight() + second.weight());
    }

    private int end(Meeting meeting) {
        return ends.computeIfAbsent(
                meeting,
                unseen -> schema.end(
                        meeting.type(),
                        meeting.own(),
                        meeting.other(),
                        meeting.outgoing(),
                        selection.orientation().directed()));
    }

    private Direction direction(Side side) {
        if (!selection.orientation().directed()) {
            return Direction.BOTH;
        }
        boolean natural = selection.orientation() == Orientation.NATURAL;
        return natural == (side == Side.OUT) ? Direction.OUTGOING : Direction.INCOMING;
    }

    /** In the user's unit. */
    private double value(Relationship relationship, String type) {
        Weighting weighting = selection.weighting();
        String property = weighting.propertyOf(type);
        return property == null || weighting.weightOf(type) == 0
                ? 1
                : Weights.of(
                        relationship.getProperty(property, Weights.MISSING),
                        property,
                        () -> "relationship " + relationship.getElementId());
    }

    /** From the sum of its {@link #value}s to the unit of the fit. */
    private Tie weighed(Tie tie) {
        Weighting weighting = selection.weighting();
        String type = tie.type();
        Weighting.Damping damping = weighting.dampingOf(type);
        double sum = Math.min(Double.MAX_VALUE, tie.weight());
        double weight = !weighting.weighted() || weighting.weightOf(type) == 0
                ? weighting.weightOf(type)
                : (damping == null ? sum : damping.of(sum))
                        / weighting.unitOf(type)
                        / weightUnit
                        * weighting.weightOf(type);
        return new Tie(tie.other(), tie.end(), type, Math.min(HEAVIEST, weight));
    }
}
