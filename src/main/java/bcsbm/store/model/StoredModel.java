package bcsbm.store.model;

import bcsbm.BcsbmException;
import bcsbm.model.AttributeStats;
import bcsbm.model.Communities;
import bcsbm.model.Evidence;
import bcsbm.model.FittedNode;
import bcsbm.model.LastingModel;
import bcsbm.model.Side;
import bcsbm.store.Caller;
import bcsbm.store.Selection;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.ObjLongConsumer;
import org.neo4j.graphdb.Node;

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
        this.neighbours = new Neighbours(caller, header);
    }

    public ModelHeader header() {
        return header;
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

    /** The node as it was fitted, if it was. */
    public Optional<FittedNode> fitted(long nodeId) {
        return records.of(caller.node(nodeId));
    }

    /** Scans the nodes with the model's labels for those that it fitted. */
    public void forEachFitted(ObjLongConsumer<FittedNode> visitor) {
        SelectedNodes.forEach(caller.transaction(), header.selection().labels(), node -> {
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
        List<AttributeStats> attributes =
                header.reader().keys(key -> node.getProperty(key, null), caller.nodeName(nodeId)).stream()
                        .flatMap(key -> pages.find(key).stream())
                        .toList();
        List<Evidence.Link> links = new ArrayList<>();
        for (Side side : Side.of(communities().directed())) {
            neighbours(nodeId, side).forEach((other, weight) -> {
                if (weight > 0) {
                    fitted(other)
                            .ifPresent(known -> links.add(new Evidence.Link(other, side, weight, known.membership())));
                }
            });
        }
        return new Evidence(attributes, links);
    }

    SortedMap<Long, Double> neighbours(long nodeId, Side side) {
        return neighbours.of(caller.node(nodeId), side);
    }
}
