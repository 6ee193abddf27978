package bcsbm.store.model;

import bcsbm.BcsbmException;
import bcsbm.attribute.Origin;
import bcsbm.graph.Kind;
import bcsbm.graph.Schema;
import bcsbm.graph.SparseVector;
import bcsbm.model.AttributeStats;
import bcsbm.model.Communities;
import bcsbm.model.Evidence;
import bcsbm.model.FittedNode;
import bcsbm.model.LastingModel;
import bcsbm.model.Placer;
import bcsbm.model.Side;
import bcsbm.store.Caller;
import bcsbm.store.Selection;
import bcsbm.store.model.format.Inconsistency;
import bcsbm.store.scan.PlainValues;
import bcsbm.store.scan.SelectedNodes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.ObjLongConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.ResourceIterable;

/** An open model, for the length of one {@link ModelCatalog#read}. It reads only what is asked of it. */
public final class StoredModel {
    private final Caller caller;
    private final Node modelNode;
    private final ModelHeader header;
    private final AttributePages pages;
    private final NodeRecords records;
    private final Neighbours neighbours;

    StoredModel(Caller caller, Node node, ModelHeader header, boolean settled) {
        this.caller = caller;
        this.modelNode = node;
        this.header = header;
        this.pages = new AttributePages(caller, node, header);
        this.records = new NodeRecords(caller, header, settled);
        this.neighbours = new Neighbours(caller, header, records);
    }

    public ModelHeader header() {
        return header;
    }

    /** That of the fit. Where it was given a list of nodes, this finds them by their records. */
    public Map<String, @Nullable Object> configuration() {
        Map<String, @Nullable Object> configuration = new TreeMap<>(header.configuration());
        if (header.isOfListedNodes()) {
            SortedSet<Long> ids = new TreeSet<>();
            forEachFitted(Selection.ALL, (fitted, node) -> ids.add(node));
            configuration.put(
                    "nodes", ids.stream().filter(node -> !isContext(node)).toList());
        }
        return configuration;
    }

    public Communities communities() {
        return header.communities();
    }

    /** With every attribute. */
    public LastingModel whole() {
        Parts parts = new Parts(header, ModelNodes.LEVEL);
        return new LastingModel(communities(), pages.all(), number -> header.layout()
                .level(
                        communities(),
                        number,
                        keys -> parts.read(caller, parts.find(() -> modelNode, number), number, keys)));
    }

    /** For each level, those of its communities; none if the fit had no further fits. */
    public List<double[]> stabilities() {
        return CommunityRecords.stabilities(caller, this);
    }

    /** As below, from the value of the node's {@link ModelHeader#nodeProperty}. Any thread may ask. */
    public Optional<FittedNode> fitted(long nodeId, Object record) {
        return records.decode(nodeId, record);
    }

    /** The node as it was fitted, if it was. */
    public Optional<FittedNode> fitted(long nodeId) {
        return records.of(caller.node(nodeId));
    }

    /** As {@link #fitted}; empty too if the node is gone, or its record is damaged. */
    Optional<FittedNode> fittedIfThere(long nodeId) {
        try {
            return fitted(nodeId);
        } catch (NotFoundException | Inconsistency unreadable) {
            return Optional.empty();
        }
    }

    /** Scans the nodes with some labels for those that the model fitted. {@link Selection#ALL} stands for its own. */
    public void forEachFitted(List<String> labels, ObjLongConsumer<FittedNode> visitor) {
        SelectedNodes.forEach(
                caller.transaction(),
                labels.equals(Selection.ALL) ? header.selection().labels() : labels,
                node -> {
                    caller.checkRunning();
                    records.of(node).ifPresent(fitted -> visitor.accept(fitted, SelectedNodes.id(node)));
                });
    }

    /** The node's attributes and links as they are now. Unseen values and unfitted neighbours are left out. */
    public Evidence evidence(long nodeId) {
        caller.checkRunning();
        Node node = caller.node(nodeId);
        if (SelectedNodes.hasAny(node, Selection.MODEL_LABELS)) {
            throw new BcsbmException("The " + caller.nodeName(nodeId) + " is part of a stored model, and so has no"
                    + " community. Match only the nodes of your graph.");
        }
        int kind = neighbours.kindOf(node);
        List<AttributeStats> attributes =
                header.reader().keys(origin -> valueOf(node, origin), kind, caller.nodeName(nodeId)).stream()
                        .flatMap(key -> pages.find(key).stream())
                        .toList();
        boolean byLayer = communities().placesByLayer();
        List<Evidence.Link> links = new ArrayList<>();
        for (Side side : Side.of(communities().directed())) {
            for (Neighbours.Tie tie : neighbours.merged(neighbours.of(node, side), byLayer)) {
                if (tie.weight() > 0 && !(byLayer && tie.end() == Schema.NO_END)) {
                    fitted(tie.other())
                            .ifPresent(known -> links.add(new Evidence.Link(
                                    tie.other(), side, tie.end(), tie.relation(), tie.weight(), known.membership())));
                }
            }
        }
        return new Evidence(kind, attributes, links);
    }

    private @Nullable Object valueOf(Node node, Origin origin) {
        if (!origin.labels().isEmpty() && !SelectedNodes.hasAny(node, origin.labels())) {
            return null;
        }
        if (origin.relationship() == null) {
            return own(node, origin).findAny().orElse(null);
        }
        try (ResourceIterable<Relationship> relationships =
                node.getRelationships(RelationshipType.withName(origin.relationship()))) {
            return Origin.Several.of(relationships.stream()
                    .map(relationship -> relationship.getOtherNode(node))
                    .filter(other -> !other.equals(node))
                    .distinct()
                    .sorted(Comparator.comparingLong(SelectedNodes::id))
                    .flatMap(other -> own(other, origin)));
        }
    }

    private static Stream<Object> own(Node node, Origin origin) {
        return Stream.ofNullable(node.getProperty(origin.property(), null)).map(PlainValues::of);
    }

    /** As it was fitted, or else as its attributes and its links to fitted nodes place it. */
    FittedNode fittedOrPlaced(long nodeId, Placer placer) {
        return fitted(nodeId).orElseGet(() -> {
            SparseVector membership = placer.place(evidence(nodeId));
            double[] sides = new double[2];
            double[] ends = new double[communities().paths().size()];
            for (Side side : Side.of(communities().directed())) {
                List<Neighbours.Tie> ties = neighbours.of(node(nodeId), side).stream()
                        .filter(tie -> fitted(tie.other()).isPresent())
                        .toList();
                sides[side == Side.OUT ? 0 : 1] = neighbours.merged(ties, false).stream()
                        .mapToDouble(Neighbours.Tie::weight)
                        .sum();
                neighbours.merged(ties, true).stream()
                        .filter(tie -> tie.end() != Schema.NO_END)
                        .forEach(tie -> ends[tie.end()] += tie.weight());
            }
            return new FittedNode(
                    membership,
                    sides[0],
                    sides[communities().directed() ? 1 : 0],
                    ends.length > 2 ? SparseVector.of(ends) : SparseVector.of());
        });
    }

    /** Whether a node has the labels of those that only help to place the others. */
    public boolean isContext(long nodeId) {
        int kind = header.selection().contextLabels().isEmpty() ? Kind.UNKNOWN : neighbours.kindOf(node(nodeId));
        return kind != Kind.UNKNOWN
                && communities().census().schema().kinds().get(kind).context();
    }

    Node node() {
        return modelNode;
    }

    Node node(long nodeId) {
        return caller.node(nodeId);
    }

    Neighbours neighbours() {
        return neighbours;
    }
}
