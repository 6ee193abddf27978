package bcsbm.store.model;

import bcsbm.attribute.Terms;
import bcsbm.graph.Kind;
import bcsbm.graph.Schema;
import bcsbm.graph.Schema.Relation;
import bcsbm.model.Side;
import bcsbm.store.Caller;
import bcsbm.store.Orientation;
import bcsbm.store.Selection;
import bcsbm.store.Weighting;
import bcsbm.store.Weights;
import bcsbm.store.scan.FilterMatcher;
import bcsbm.store.scan.Relations;
import bcsbm.store.scan.SelectedNodes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.neo4j.graphdb.Direction;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.ResourceIterable;

/** Reads one node's links by the rules of the fit: its labels, types, filters, orientation, layers and units of weight. */
final class Neighbours {

    /** Far beyond any link that a fit has seen, and low enough that no sum or product overflows. */
    private static final double HEAVIEST = 1e30;

    private static final Comparator<Tie> ORDER =
            Comparator.comparingLong(Tie::other).thenComparingInt(Tie::end).thenComparing(Tie::relation);

    private final Caller caller;
    private final Selection selection;
    private final Schema schema;
    private final boolean layered;
    private final double weightUnit;
    private final Predicate<Node> isListed;
    private final FilterMatcher nodeFilter;
    private final FilterMatcher relationshipFilter;
    private final Map<String, FilterMatcher> typeFilters = new HashMap<>();

    /** By what their spellings have in common, the splits that the fit has seen. */
    private final Map<List<String>, String> splits = new HashMap<>();

    private final Map<List<String>, Integer> kinds = new HashMap<>();
    private final Map<Meeting, Integer> ends = new HashMap<>();

    /**
     * The relationships with one neighbour.
     *
     * @param end where the node meets them, or {@link Schema#NO_END}
     * @param weight without its sign; 0 where all weigh 0
     */
    record Tie(long other, int end, Relation relation, double weight) {
        String type() {
            return relation.type();
        }
    }

    private record Meeting(Relation relation, int own, int other, boolean outgoing) {}

    Neighbours(Caller caller, ModelHeader header, NodeRecords records) {
        this.caller = caller;
        this.selection = header.selection();
        this.schema = header.communities().census().schema();
        this.layered = schema.layered();
        this.weightUnit = header.communities().weightUnit();
        this.isListed = node -> !header.isOfListedNodes() || records.of(node).isPresent();
        this.nodeFilter = new FilterMatcher(selection.nodeFilter());
        this.relationshipFilter = new FilterMatcher(selection.relationshipFilter());
        schema.patterns()
                .forEach(pattern -> splits.put(
                        List.of(pattern.type(), Terms.key(pattern.relation().split())),
                        pattern.relation().split()));
    }

    /** By the labels that the node has now. It may be {@link Kind#UNKNOWN} in a model of several kinds. */
    int kindOf(Node node) {
        if (schema.kinds().size() == 1) {
            return 0;
        }
        List<String> labels = labels(node);
        return kinds.computeIfAbsent(
                labels, unseen -> new Kind(labels, selection.isContext(labels)).among(schema.kinds()));
    }

    private static List<String> labels(Node node) {
        List<String> labels = new ArrayList<>();
        node.getLabels().forEach(label -> labels.add(label.name()));
        return labels;
    }

    /** A tie for each neighbour, end and relation on one side, by the neighbour's id. */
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
                String type = relationship.getType().name();
                if (!other.equals(node) && passes(relationship, type) && isSelected(other)) {
                    double value = value(relationship, type);
                    Relation relation = new Relation(
                            type,
                            split(relationship, type),
                            value
                                            * Math.signum(selection
                                                    .weighting()
                                                    .ruleOf(type)
                                                    .weight())
                                    < 0);
                    boolean outgoing = relationship.getStartNode().equals(node)
                            != (selection.orientation() == Orientation.REVERSE);
                    int end = end(new Meeting(relation, own, layered ? kindOf(other) : 0, outgoing));
                    Tie tie = new Tie(SelectedNodes.id(other), end, relation, Math.abs(value));
                    ties.merge(
                            tie,
                            tie,
                            (first, second) -> selection.weighting().adds(type) ? join(first, second) : first);
                }
            }
        }
        return ties.values().stream().map(this::weighed).toList();
    }

    private boolean passes(Relationship relationship, String type) {
        return relationshipFilter.passes(relationship)
                && typeFilters
                        .computeIfAbsent(
                                type,
                                unseen -> new FilterMatcher(
                                        selection.weighting().ruleOf(type).filter()))
                        .passes(relationship);
    }

    private boolean isSelected(Node node) {
        return SelectedNodes.includes(selection, node)
                && isListed.test(node)
                && (nodeFilter.passes(node) || selection.isContext(labels(node)));
    }

    private String split(Relationship relationship, String type) {
        String property = selection.weighting().ruleOf(type).splitBy();
        String split = property == null
                ? ""
                : Relations.split(
                        property,
                        relationship.getProperty(property, null),
                        () -> "relationship " + relationship.getElementId());
        return splits.getOrDefault(List.of(type, Terms.key(split)), split);
    }

    /**
     * One tie for each neighbour, or {@code byEnd} for each neighbour and end, under the relation that weighs most. Negative ties
     * count only in their own layers.
     */
    List<Tie> merged(List<Tie> ties, boolean byEnd) {
        List<Tie> merged = new ArrayList<>();
        for (Tie tie : ties) {
            if (tie.relation().negative() && !byEnd) {
                continue;
            }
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
        return new Tie(first.other(), heavier.end(), heavier.relation(), first.weight() + second.weight());
    }

    private int end(Meeting meeting) {
        return ends.computeIfAbsent(
                meeting,
                unseen -> schema.end(
                        meeting.relation(),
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
        return new Tie(tie.other(), tie.end(), tie.relation(), Math.min(HEAVIEST, weight));
    }
}
