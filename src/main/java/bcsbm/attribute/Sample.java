package bcsbm.attribute;

import java.lang.reflect.Array;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Some of one property's values, to settle its kind and to size it before it is read whole. */
public final class Sample {
    /** So many nodes are enough for a rough idea of all. */
    public static final int FEW_NODES = 200;

    private static final int MOST_VALUES = 5_000;
    private static final int FEWEST_VALUES = 100;
    private static final long MOST_BYTES = 8 << 20;

    private final List<Object> values = new ArrayList<>();
    private final List<Integer> nodes = new ArrayList<>();
    private final int nodeCount;
    private int visited;
    private boolean present;
    private long bytes;

    /** Of a property of so many nodes. */
    public Sample(int nodeCount) {
        this.nodeCount = nodeCount;
    }

    /** Asks nodes from all over a selection for their value, or null, until the sample is full. */
    public static Sample of(int nodeCount, IntFunction<@Nullable Object> valueOf) {
        Sample sample = new Sample(nodeCount);
        spread(nodeCount).takeWhile(node -> !sample.isFull()).forEach(node -> sample.add(node, valueOf.apply(node)));
        return sample;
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

    /** Takes a node's value, which is null where it has none. */
    public void add(int node, @Nullable Object value) {
        visited++;
        present |= value != null;
        if (value instanceof Origin.Several several) {
            several.values().stream().limit(FEWEST_VALUES).forEach(each -> keep(node, each));
        } else if (value != null && !Lists.isMissing(value) && !Printed.isEmpty(value)) {
            keep(node, value);
        }
    }

    private void keep(int node, Object value) {
        values.add(value);
        nodes.add(node);
        bytes += bytesOf(value);
    }

    public boolean isFull() {
        return values.size() >= MOST_VALUES || (bytes >= MOST_BYTES && values.size() >= FEWEST_VALUES);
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
        IntStream.range(0, Math.min(count, values.size())).forEach(i -> few.add(nodes.get(i), values.get(i)));
        return few;
    }

    /** As if some values were missing. */
    public Sample without(Predicate<Object> missing) {
        Sample rest = new Sample(nodeCount);
        rest.visited = visited;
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
        return (double) nodeCount / Math.max(1, visited);
    }

    public Stream<String> strings() {
        return values.stream().filter(Lists::isString).map(value -> Terms.trim(value.toString()));
    }

    private static long bytesOf(Object value) {
        if (value instanceof String[] strings) {
            return Stream.of(strings).mapToLong(Sample::bytesOf).sum();
        }
        if (value instanceof String text) {
            return 48L + text.length();
        }
        if (value instanceof Coordinates coordinates) {
            return 24 + bytesOf(coordinates.values());
        }
        return 24 + (Lists.isList(value) ? 8L * Array.getLength(value) : 0);
    }
}
