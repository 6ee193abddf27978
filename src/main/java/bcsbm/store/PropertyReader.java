package bcsbm.store;

import static bcsbm.Wording.show;
import static bcsbm.Wording.suggest;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.neo4j.token.api.TokenConstants.NO_TOKEN;

import bcsbm.BcsbmException;
import bcsbm.attribute.AttributeCollector;
import bcsbm.attribute.Sample;
import bcsbm.compute.Workers;
import java.lang.reflect.Array;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.neo4j.internal.kernel.api.PropertyCursor;
import org.neo4j.kernel.api.KernelTransaction;
import org.neo4j.storageengine.api.PropertySelection;

/** Reads properties of the selected nodes as plain Java values. A node deleted meanwhile has none. */
public final class PropertyReader {
    private static final int SIZED_NODES = 200;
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

    public void read(List<String> properties, Sink sink) {
        int[] keys =
                properties.stream().mapToInt(kernel.tokenRead()::propertyKey).toArray();
        int[] known = Arrays.stream(keys).filter(key -> key != NO_TOKEN).toArray();
        if (known.length == 0) {
            return;
        }
        PropertySelection selection = PropertySelection.selection(known);
        Readers.forEach(kernel, workers, AttributeCollector.blockCount(nodes.size()), (cursors, block) -> {
            PropertyCursor cursor = cursors.property();
            BitSet seen = new BitSet();
            int first = block * AttributeCollector.BLOCK;
            for (int node = first; node < nodes.size() && node - first < AttributeCollector.BLOCK; node++) {
                caller.checkRunning();
                if (!cursors.find(nodes.id(node))) {
                    continue;
                }
                cursors.node().properties(cursor, selection);
                seen.clear();
                while (cursor.next()) {
                    int property = positionOf(cursor.propertyKey(), keys);
                    // While another transaction rewrites a node, its chain of records can show a key twice.
                    if (!seen.get(property)) {
                        seen.set(property);
                        sink.accept(node, property, cursor.propertyValue().asObject());
                    }
                }
            }
        });
    }

    public Sample sample(String property) {
        Sample sample = new Sample();
        int key = kernel.tokenRead().propertyKey(property);
        if (key == NO_TOKEN) {
            return sample;
        }
        PropertySelection selection = PropertySelection.selection(key);
        long stride = stride(nodes.size());
        try (Cursors cursors = Cursors.of(kernel)) {
            for (int step = 0; step < nodes.size() && !sample.isFull(); step++) {
                caller.checkRunning();
                int node = (int) (step * stride % nodes.size());
                sample.add(node, valueOf(cursors, node, selection));
            }
        }
        return sample;
    }

    /** Roughly what all of a node's properties take in the store, on average over a sample of nodes. */
    public long storedBytes() {
        int count = Math.min(nodes.size(), SIZED_NODES);
        long stride = stride(nodes.size());
        long bytes = 0;
        try (Cursors cursors = Cursors.of(kernel)) {
            for (int step = 0; step < count; step++) {
                caller.checkRunning();
                if (cursors.find(nodes.id((int) (step * stride % nodes.size())))) {
                    cursors.node().properties(cursors.property(), PropertySelection.ALL_PROPERTIES);
                    while (cursors.property().next()) {
                        bytes += PROPERTY_BYTES
                                + storedBytes(cursors.property().propertyValue().asObject());
                    }
                }
            }
        }
        return bytes / count;
    }

    private static long storedBytes(Object value) {
        if (value instanceof String text) {
            return (long) Integer.BYTES + text.getBytes(UTF_8).length;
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

    public BcsbmException unknown(String key, String property) {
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
        List<String> known =
                keys.stream().mapToObj(kernel.tokenRead()::propertyKeyGetName).toList();
        return new BcsbmException(
                key + ": no selected node has the property " + show(property) + "." + suggest(property, known));
    }

    private @Nullable Object valueOf(Cursors cursors, int node, PropertySelection selection) {
        if (!cursors.find(nodes.id(node))) {
            return null;
        }
        cursors.node().properties(cursors.property(), selection);
        return cursors.property().next() ? cursors.property().propertyValue().asObject() : null;
    }

    /** Steps of the golden section spread evenly; coprime to the count, they reach each node once. */
    private static long stride(int count) {
        long stride = Math.round(0.6180339887 * count);
        while (!BigInteger.valueOf(stride).gcd(BigInteger.valueOf(count)).equals(BigInteger.ONE)) {
            stride++;
        }
        return stride;
    }

    private static int positionOf(int key, int[] keys) {
        int position = 0;
        while (keys[position] != key) {
            position++;
        }
        return position;
    }
}
