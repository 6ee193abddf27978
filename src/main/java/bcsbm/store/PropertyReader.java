package bcsbm.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.neo4j.token.api.TokenConstants.ANY_LABEL;
import static org.neo4j.token.api.TokenConstants.NO_TOKEN;

import bcsbm.attribute.AttributeCollector;
import bcsbm.attribute.Coordinates;
import bcsbm.attribute.Origin;
import bcsbm.attribute.Sample;
import bcsbm.compute.Workers;
import bcsbm.store.scan.CursorProperties;
import bcsbm.store.scan.OriginReader;
import bcsbm.store.scan.PlainValues;
import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.LongConsumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.neo4j.kernel.api.KernelTransaction;
import org.neo4j.storageengine.api.PropertySelection;
import org.neo4j.values.storable.Value;

/** Reads properties of the selected nodes as plain Java values. A node deleted meanwhile has none. */
public final class PropertyReader {
    private static final int PROPERTY_BYTES = 24;

    /** A look at all properties of a few nodes ends with the node that takes it past this many bytes. */
    private static final long GLANCE_BYTES = 64 << 20;

    /** No more nodes outside the selection are looked at, so that a small fit stays quick in a large database. */
    private static final int MOST_OUTSIDE = 1_000_000;

    private final Caller caller;
    private final KernelTransaction kernel;
    private final NodeSet nodes;
    private final Workers workers;
    private final LongConsumer reserveMore;

    /** Takes values on several threads, in blocks as {@link AttributeCollector} needs them. */
    public interface Sink {
        void accept(int node, int property, Object value);
    }

    /** {@code reserveMore} is asked for the heap that the values of a node's neighbours take, and throws to refuse. */
    public PropertyReader(Caller caller, NodeSet nodes, Workers workers, LongConsumer reserveMore) {
        this.reserveMore = reserveMore;
        this.caller = caller;
        this.kernel = caller.kernel();
        this.nodes = nodes;
        this.workers = workers;
    }

    /** The same reader, of other nodes. */
    public PropertyReader of(NodeSet others) {
        return new PropertyReader(caller, others, workers, reserveMore);
    }

    /** The ids of those nodes whose value of a property passes a test, among some that need not be selected. */
    public long[] holders(Consumer<LongConsumer> ids, String property, Predicate<Object> test) {
        LongStream.Builder found = LongStream.builder();
        if (kernel.tokenRead().propertyKey(property) != NO_TOKEN) {
            try (Cursors cursors = Cursors.of(kernel)) {
                CursorProperties values =
                        new CursorProperties(kernel.tokenRead(), List.of(property), cursors.node(), cursors.property());
                ids.accept(id -> {
                    Value value = cursors.find(id) ? values.value(property) : null;
                    if (value != null && test.test(value.asObject())) {
                        reserveMore.accept(NodeSet.PEAK_BYTES_PER_NODE);
                        found.add(id);
                    }
                });
            }
        }
        return found.build().toArray();
    }

    public String nodeName(int node) {
        return caller.nodeName(nodes.id(node));
    }

    public void read(List<Origin> origins, Sink sink) {
        List<OriginReader.Resolved> resolved = resolve(origins);
        if (resolved.stream().allMatch(origin -> origin.key() == NO_TOKEN)) {
            return;
        }
        LongConsumer holding = holding(workers.concurrency());
        Readers.forEach(kernel, workers, AttributeCollector.blockCount(nodes.size()), (cursors, block) -> {
            OriginReader reader = new OriginReader(resolved, cursors, holding);
            int first = block * AttributeCollector.BLOCK;
            for (int i = first; i < nodes.size() && i - first < AttributeCollector.BLOCK; i++) {
                caller.checkRunning();
                int node = i;
                reader.read(nodes.id(node), any -> true, (origin, value) -> sink.accept(node, origin, value));
            }
        });
    }

    private List<OriginReader.Resolved> resolve(List<Origin> origins) {
        return origins.stream()
                .map(origin -> OriginReader.Resolved.of(kernel, origin))
                .toList();
    }

    /** Reserves for the most that one node's neighbours hold, in steps that double, on each of some threads. */
    private LongConsumer holding(int threads) {
        AtomicLong granted = new AtomicLong(1 << 20);
        return bytes -> {
            if (bytes > granted.get()) {
                reserveMore.accept(threads * Math.max(0, 2 * bytes - granted.getAndAccumulate(2 * bytes, Math::max)));
            }
        };
    }

    /** Fills a sample for each origin, in one pass over nodes from all over the selection. */
    public void sample(List<Origin> origins, List<Sample> samples) {
        List<OriginReader.Resolved> resolved = resolve(origins);
        IntPredicate open =
                i -> resolved.get(i).key() != NO_TOKEN && !samples.get(i).isFull();

        try (Cursors cursors = Cursors.of(kernel)) {
            OriginReader reader = new OriginReader(resolved, cursors, holding(1));
            Sample.spread(nodes.size())
                    .takeWhile(node -> IntStream.range(0, samples.size()).anyMatch(open))
                    .forEach(node -> {
                        caller.checkRunning();
                        samples.forEach(Sample::visit);
                        reader.read(nodes.id(node), open, (origin, value) -> samples.get(origin)
                                .add(node, value));
                    });
        }
    }

    /**
     * Shows each property of some nodes, one value at a time.
     *
     * @return the number of nodes that it came to, which is less if their values are large
     */
    public int glance(int[] some, Glance glance) {
        long bytes = 0;
        int seen = 0;
        try (Cursors cursors = Cursors.of(kernel)) {
            for (; seen < some.length && bytes < GLANCE_BYTES; seen++) {
                caller.checkRunning();
                if (cursors.find(nodes.id(some[seen]))) {
                    cursors.node().properties(cursors.property(), PropertySelection.ALL_PROPERTIES);
                    while (cursors.property().next()) {
                        Object value = PlainValues.of(
                                cursors.property().propertyValue().asObject());
                        bytes += Sample.bytesOf(value);
                        glance.accept(
                                some[seen],
                                kernel.tokenRead()
                                        .propertyKeyGetName(cursors.property().propertyKey()),
                                value);
                    }
                }
            }
        }
        return seen;
    }

    /** Takes a node's value of a property. */
    public interface Glance {
        void accept(int node, String property, Object value);
    }

    /** Roughly what all of a node's properties take in the store, on average over a sample of nodes. */
    public long storedBytes() {
        LongAdder bytes = new LongAdder();
        int seen = glance(
                Sample.few(nodes.size(), any -> true),
                (node, property, value) -> bytes.add(PROPERTY_BYTES + storedBytes(value)));
        return bytes.sum() / seen;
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

    /** Counts the nodes outside the selection whose value of a property passes a test. Stored models do not count. */
    public long countOutside(String property, Predicate<Object> test) {
        int key = kernel.tokenRead().propertyKey(property);
        if (key == NO_TOKEN || new Counts(kernel).nodes(ANY_LABEL) <= nodes.size()) {
            return 0;
        }
        int[] modelLabels = Tokens.labelsInUse(kernel, Selection.MODEL_LABELS::contains);
        long count = 0;
        try (Cursors cursors = Cursors.of(kernel)) {
            kernel.dataRead().allNodesScan(cursors.node());
            for (int seen = 0; seen < MOST_OUTSIDE && cursors.node().next(); ) {
                caller.checkRunning();
                if (nodes.indexOf(cursors.node().nodeReference()) == NodeSet.ABSENT
                        && !Tokens.hasAny(cursors.node(), modelLabels)) {
                    seen++;
                    cursors.node().properties(cursors.property(), PropertySelection.selection(key));
                    count += cursors.property().next()
                                    && test.test(
                                            cursors.property().propertyValue().asObject())
                            ? 1
                            : 0;
                }
            }
        }
        return count;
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
