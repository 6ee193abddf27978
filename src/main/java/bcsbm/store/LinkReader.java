package bcsbm.store;

import static bcsbm.Wording.count;
import static bcsbm.Wording.show;
import static bcsbm.Wording.suggest;
import static org.neo4j.token.api.TokenConstants.NO_TOKEN;

import bcsbm.BcsbmException;
import bcsbm.compute.Workers;
import bcsbm.graph.Graph;
import bcsbm.graph.GraphBuilder;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import org.neo4j.internal.kernel.api.EntityCursor;
import org.neo4j.internal.kernel.api.PropertyCursor;
import org.neo4j.storageengine.api.PropertySelection;

/** Reads the selected relationships into a graph. */
public final class LinkReader {
    private static final int BUFFERED_LINKS = 1 << 12;

    private final Caller caller;
    private final Selection selection;
    private final NodeSet nodes;
    private final Workers workers;
    private final LinkScan scan;

    public LinkReader(Caller caller, Selection selection, NodeSet nodes, Workers workers) {
        this.caller = caller;
        this.selection = selection;
        this.nodes = nodes;
        this.workers = workers;
        this.scan = new LinkScan(caller, selection, nodes, workers);
    }

    public long mostRelationships() {
        return scan.most();
    }

    public long countRelationships() {
        if (scan.mostIsExact()) {
            return scan.most();
        }
        LongAdder count = new LongAdder();
        scan.forEach(cursors -> (relationship, source, target) -> count.increment());
        return count.sum();
    }

    public Graph read(Consumer<String> warnings) {
        workers.monitor().phase("reading links");
        String property = selection.weightProperty();
        int key = property == null ? NO_TOKEN : caller.kernel().tokenRead().propertyKey(property);
        Links links = new Links(key);
        scan.forEach(cursors -> new Buffer(links, cursors.property()));
        if (property != null && links.unweighted > 0) {
            if (links.unweighted == links.relationships) {
                throw unknownProperty(property);
            }
            warnings.accept("Property " + show(property) + " is missing on " + count(links.unweighted, "relationship")
                    + "; the weight there is 1.");
        }
        long dropped = links.relationships - links.builder.size() - links.loops;
        Graph graph = links.builder.build(workers.monitor()::checkCancelled);
        long repeats = links.relationships - dropped - links.loops - graph.linkCount();
        if (links.loops > 0) {
            warnings.accept("Left out " + count(links.loops, "self-loop") + ".");
        }
        if (dropped > 0) {
            warnings.accept("Left out " + count(dropped, "relationship") + " of weight 0.");
        }
        if (repeats > 0) {
            warnings.accept("Merged " + count(repeats, "relationship") + " with others between the same nodes"
                    + (property == null ? "." : ", adding up their weights."));
        }
        if (links.relationships == 0 && !selection.types().isEmpty()) {
            warnings.accept("No selected relationship has both ends among the selected nodes.");
        }
        return graph;
    }

    private BcsbmException unknownProperty(String property) {
        Set<Integer> keys = ConcurrentHashMap.newKeySet();
        scan.forEach(cursors -> (relationship, source, target) -> {
            relationship.properties(cursors.property(), PropertySelection.ALL_PROPERTY_KEYS);
            while (cursors.property().next()) {
                keys.add(cursors.property().propertyKey());
            }
        });
        return new BcsbmException("relationshipWeightProperty: no selected relationship has the property "
                + show(property) + "."
                + suggest(
                        property,
                        keys.stream()
                                .map(caller.kernel().tokenRead()::propertyKeyGetName)
                                .toList()));
    }

    /** What the threads have read so far. They lock it to add. */
    private final class Links {
        private final GraphBuilder builder =
                new GraphBuilder(nodes.size(), selection.orientation().directed(), selection.weightProperty() != null);
        private final PropertySelection weightKey;
        private long relationships;
        private long loops;
        private long unweighted;

        Links(int key) {
            this.weightKey = key == NO_TOKEN ? PropertySelection.NO_PROPERTIES : PropertySelection.selection(key);
        }
    }

    private final class Buffer implements LinkScan.Visitor {
        private final Links links;
        private final PropertyCursor properties;
        private final int[] ends = new int[2 * BUFFERED_LINKS];
        private final double[] weights = new double[BUFFERED_LINKS];
        private int size;
        private int unweighted;

        Buffer(Links links, PropertyCursor properties) {
            this.links = links;
            this.properties = properties;
        }

        @Override
        public void visit(EntityCursor relationship, int source, int target) {
            boolean reverse = selection.orientation() == Orientation.REVERSE;
            ends[2 * size] = reverse ? target : source;
            ends[2 * size + 1] = reverse ? source : target;
            String property = selection.weightProperty();
            weights[size++] = property == null ? 1 : weight(relationship, property);
            if (size == BUFFERED_LINKS) {
                finish();
            }
        }

        private double weight(EntityCursor relationship, String property) {
            relationship.properties(properties, links.weightKey);
            if (!properties.next()) {
                unweighted++;
                return Weights.MISSING;
            }
            return Weights.of(
                    properties.propertyValue().asObject(),
                    property,
                    () -> caller.relationshipName(relationship.reference()));
        }

        @Override
        public void finish() {
            synchronized (links) {
                for (int i = 0; i < size; i++) {
                    links.builder.add(ends[2 * i], ends[2 * i + 1], weights[i]);
                    links.loops += ends[2 * i] == ends[2 * i + 1] ? 1 : 0;
                }
                links.relationships += size;
                links.unweighted += unweighted;
            }
            size = 0;
            unweighted = 0;
        }
    }
}
