package bcsbm.store.model;

import bcsbm.store.Caller;
import bcsbm.store.scan.SelectedNodes;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.LongStream;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Transaction;
import org.neo4j.kernel.impl.coreapi.InternalTransaction;

/** The nodes that still hold records of a model that is dropped or replaced, in the order in which to lock them. */
final class StaleRecords {
    private final List<String> properties;
    private final BiPredicate<Node, String> isStale;
    private final long[] ids;

    private StaleRecords(Caller caller, String name, List<String> labels, BiPredicate<Node, String> isStale) {
        this.properties = NodeRecords.properties(name);
        this.isStale = isStale;
        LongStream.Builder found = LongStream.builder();
        SelectedNodes.forEach(caller.transaction(), labels, node -> {
            caller.checkRunning();
            if (properties.stream().anyMatch(property -> isStale.test(node, property))) {
                found.add(SelectedNodes.id(node));
            }
        });
        this.ids = found.build().sorted().toArray();
    }

    /** Every record under this name, on nodes with these labels. */
    static StaleRecords all(Caller caller, String name, List<String> labels) {
        return new StaleRecords(caller, name, labels, Node::hasProperty);
    }

    /** Every record under this model's name but its own, on nodes with these labels. */
    static StaleRecords beside(Caller caller, ModelHeader model, List<String> labels) {
        return new StaleRecords(caller, model.name(), labels, (node, property) -> {
            Object value = node.getProperty(property, null);
            return value != null
                    && !(property.equals(model.nodeProperty()) && NodeRecords.hasStamp(value, model.stamp()));
        });
    }

    int count() {
        return ids.length;
    }

    void remove(Transaction transaction, int from, int to) {
        for (int i = from; i < to; i++) {
            try {
                Node node = ((InternalTransaction) transaction).newNodeEntity(ids[i]);
                properties.stream()
                        .filter(property -> isStale.test(node, property))
                        .forEach(node::removeProperty);
            } catch (NotFoundException ignored) {
                // The record went with its node.
            }
        }
    }
}
