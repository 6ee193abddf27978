package bcsbm.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.neo4j.token.api.TokenConstants.NO_TOKEN;

import bcsbm.attribute.AttributeCollector;
import bcsbm.attribute.Coordinates;
import bcsbm.attribute.Origin;
import bcsbm.attribute.Sample;
import bcsbm.compute.Workers;
import bcsbm.store.scan.OriginReader;
import bcsbm.store.scan.PlainValues;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.neo4j.kernel.api.KernelTransaction;
import org.neo4j.storageengine.api.PropertySelection;

/** Reads properties of the selected nodes as plain Java values. A node deleted meanwhile has none. */
public final class PropertyReader {
    private static final int PROPERTY_BYTES = 24;

    private final Caller caller;
    private final KernelTransaction kernel;
    private final NodeSet nodes;
    private final Workers workers;

    /** Takes values on several threads, in blocks as {@link AttributeCollector} needs them. */
    public interface Sink {
        void accept(int node, int property, Object value);
    }

    public PropertyReader(Caller caller, NodeSet nodes, Workers workers) {
        this.caller = caller;
        this.kernel = caller.kernel();
        this.nodes = nodes;
        this.workers = workers;
    }

    public String nodeName(int node) {
        return caller.nodeName(nodes.id(node));
    }

    public void read(List<Origin> origins, Sink sink) {
        List<OriginReader.Resolved> resolved = resolve(origins);
        if (resolved.stream().allMatch(origin -> origin.key() == NO_TOKEN)) {
            return;
        }
        Readers.forEach(kernel, workers, AttributeCollector.blockCount(nodes.size()), (cursors, block) -> {
            OriginReader reader = new OriginReader(resolved, cursors);
            int first = block * AttributeCollector.BLOCK;
            for (int i = first; i < nodes.size() && i - first < AttributeCollector.BLOCK; i++) {
                caller.checkRunning();
                int node = i;
                reader.read(nodes.id(node), (origin, value) -> sink.accept(node, origin, value));
            }
        });
    }

    private List<OriginReader.Resolved> resolve(List<Origin> origins) {
        return origins.stream()
                .map(origin -> OriginReader.Resolved.of(kernel, origin))
                .toList();
    }

    public Sample sample(Origin origin) {
        List<OriginReader.Resolved> resolved = resolve(List.of(origin));
        if (resolved.get(0).key() == NO_TOKEN) {
            return new Sample(nodes.size());
        }
        try (Cursors cursors = Cursors.of(kernel)) {
            OriginReader reader = new OriginReader(resolved, cursors);
            return Sample.of(nodes.size(), node -> {
                caller.checkRunning();
                List<Object> found = new ArrayList<>(1);
                reader.read(nodes.id(node), (only, value) -> found.add(value));
                return found.isEmpty() ? null : found.get(0);
            });
        }
    }

    /** Whether any of the nodes has a property. */
    public boolean has(String property) {
        return sample(Origin.own(property)).isPresent();
    }

    /** Those of some properties that a few nodes have, by name. */
    public List<Map<String, Object>> glance(List<String> properties) {
        List<Map<String, Object>> found = new ArrayList<>();
        try (Cursors cursors = Cursors.of(kernel)) {
            OriginReader reader = new OriginReader(
                    resolve(properties.stream().map(Origin::own).toList()), cursors);
            for (int node : few()) {
                Map<String, Object> values = new HashMap<>();
                reader.read(nodes.id(node), (origin, value) -> values.put(properties.get(origin), value));
                found.add(values);
            }
        }
        return found;
    }

    private int[] few() {
        return Sample.spread(nodes.size()).limit(Sample.FEW_NODES).toArray();
    }

    /** Roughly what all of a node's properties take in the store, on average over a sample of nodes. */
    public long storedBytes() {
        int[] few = few();
        long bytes = 0;
        try (Cursors cursors = Cursors.of(kernel)) {
            for (int node : few) {
                caller.checkRunning();
                if (cursors.find(nodes.id(node))) {
                    cursors.node().properties(cursors.property(), PropertySelection.ALL_PROPERTIES);
                    while (cursors.property().next()) {
                        bytes += PROPERTY_BYTES
                                + storedBytes(PlainValues.of(
                                        cursors.property().propertyValue().asObject()));
                    }
                }
            }
        }
        return bytes / few.length;
    }

    private static long storedBytes(Object value) {
        if (value instanceof String text) {
            return (long) Integer.BYTES + text.getBytes(UTF_8).length;
        }
        if (value instanceof Coordinates coordinates) {
            return storedBytes(coordinates.values());
        }
        if (value instanceof Object[] objects) {
            return Arrays.stream(objects)
                    .mapToLong(element -> Math.max(Long.BYTES, storedBytes(element)))
                    .sum();
        }
        // Lists of integers are packed to the bits that they need.
        long each = value instanceof double[] ? Double.BYTES : Float.BYTES;
        return value.getClass().isArray() ? each * Array.getLength(value) : 0;
    }

    /** Those that some selected node has, in order. */
    public List<String> names() {
        BitSet keys = new BitSet();
        try (Cursors cursors = Cursors.of(kernel)) {
            for (int node = 0; node < nodes.size(); node++) {
                caller.checkRunning();
                if (cursors.find(nodes.id(node))) {
                    cursors.node().properties(cursors.property(), PropertySelection.ALL_PROPERTY_KEYS);
                    while (cursors.property().next()) {
                        keys.set(cursors.property().propertyKey());
                    }
                }
            }
        }
        return keys.stream()
                .mapToObj(kernel.tokenRead()::propertyKeyGetName)
                .sorted()
                .toList();
    }
}
