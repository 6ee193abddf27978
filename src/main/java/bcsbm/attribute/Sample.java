package bcsbm.attribute;

import java.lang.reflect.Array;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Some of one property's values, to settle its kind and to size it before it is read whole. */
public final class Sample {
    /** So many nodes are enough for a rough idea of all. */
    public static final int FEW_NODES = 200;

    private static final int MOST_VALUES = 5_000;
    private static final int FEWEST_VALUES = 100;
    private static final long MOST_BYTES = 8 << 20;

    /** Larger values have a budget of their own, so that a few of them do not crowd out the rest. */
    private static final long LARGE = MOST_BYTES / FEWEST_VALUES;

    private final List<Object> values = new ArrayList<>();
    private final List<Integer> nodes = new ArrayList<>();
    private final int nodeCount;
    private final Guard guard;
    private int visited;
    private boolean present;
    private long bytes;
    private int largeCount;
    private long largeBytes;
    private int passedOver;

    /** Sees each value before the sample takes it, and throws to refuse it. */
    public interface Guard {
        /** The sample will hold {@code bytes} more, which is 0 if it passes over the value. */
        void admit(int node, Object value, long bytes);
    }

    /** Of a property of so many nodes. */
    public Sample(int nodeCount) {
        this(nodeCount, (node, value, bytes) -> {});
    }

    public Sample(int nodeCount, Guard guard) {
        this.nodeCount = nodeCount;
        this.guard = guard;
    }

    /** Each node once, with the first few from all over: steps of the golden section, coprime to the count. */
    public static IntStream spread(int nodeCount) {
        long stride = LongStream.iterate(Math.round(0.6180339887 * nodeCount), step -> step + 1)
                .filter(step -> BigInteger.valueOf(step)
                        .gcd(BigInteger.valueOf(nodeCount))
                        .equals(BigInteger.ONE))
                .findFirst()
                .orElseThrow();
        return IntStream.range(0, nodeCount).map(step -> (int) (step * stride % nodeCount));
    }

    /** A few nodes from all over a selection, among those that pass a test. */
    public static int[] few(int nodeCount, IntPredicate test) {
        return spread(nodeCount).filter(test).limit(FEW_NODES).toArray();
    }

    /** Counts a node that is asked for its value, whether or not it has one. A full sample asks no more. */
    public void visit() {
        visited += isFull() ? 0 : 1;
    }

    /** Takes the value of the node that was visited last. */
    public void add(int node, Object value) {
        present = true;
        if (value instanceof Origin.Several several) {
            several.values().stream().limit(FEWEST_VALUES).forEach(each -> keep(node, each));
        } else if (!Lists.isMissing(value)) {
            keep(node, value);
        }
    }

    private void keep(int node, Object value) {
        long size = bytesOf(value);
        boolean kept = size <= LARGE || largeBytes < MOST_BYTES;
        guard.admit(node, value, kept ? size : 0);
        if (size <= LARGE) {
            bytes += size;
        } else {
            largeBytes += size;
            largeCount++;
        }
        if (kept) {
            values.add(value);
            nodes.add(node);
        } else {
            passedOver++;
        }
    }

    public boolean isFull() {
        return values.size() >= MOST_VALUES || bytes >= MOST_BYTES || largeCount >= FEWEST_VALUES;
    }

    /** Whether any node had the property, be it blank. */
    public boolean isPresent() {
        return present;
    }

    /** The values that are not missing. */
    public List<Object> values() {
        return values;
    }

    /** The node that a value comes from. */
    public int node(int value) {
        return nodes.get(value);
    }

    /** The first of its values, which are spread over the nodes too. */
    public Sample first(int count) {
        Sample few = new Sample(nodeCount);
        IntStream.range(0, Math.min(count, values.size())).forEach(i -> {
            few.visit();
            few.add(nodes.get(i), values.get(i));
        });
        return few;
    }

    /** As if some values were missing. */
    public Sample without(Predicate<Object> missing) {
        Sample rest = new Sample(nodeCount);
        rest.visited = visited;
        rest.passedOver = passedOver;
        rest.present = present;
        for (int i = 0; i < values.size(); i++) {
            if (!missing.test(values.get(i))) {
                rest.values.add(values.get(i));
                rest.nodes.add(nodes.get(i));
            }
        }
        return rest;
    }

    int nodeCount() {
        return nodeCount;
    }

    /** How many values of a graph each one here stands for. */
    public double scale() {
        return (double) nodeCount / Math.max(1, visited) * (1 + passedOver / Math.max(1.0, values.size()));
    }

    public Stream<String> strings() {
        return values.stream().filter(Lists::isString).map(value -> Terms.trim(value.toString()));
    }

    /** Roughly what a value takes on the heap. */
    public static long bytesOf(Object value) {
        if (value instanceof String || value instanceof String[]) {
            return 48L * (value instanceof String[] strings ? strings.length : 1) + Limits.characters(value);
        }
        if (value instanceof Coordinates coordinates) {
            return 24 + bytesOf(coordinates.values());
        }
        return 24 + (Lists.isList(value) ? 8L * Array.getLength(value) : 0);
    }
}
