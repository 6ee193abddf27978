package bcsbm.attribute;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Some of one property's values, to settle its kind and to size it before it is read whole. */
public final class Sample {
    private static final int MOST_VALUES = 5_000;
    private static final int FEWEST_VALUES = 100;
    private static final long MOST_BYTES = 8 << 20;

    private final List<Object> values = new ArrayList<>();
    private final List<Integer> nodes = new ArrayList<>();
    private int visited;
    private boolean present;
    private long bytes;

    /** Takes a node's value, which is null where it has none. */
    public void add(int node, @Nullable Object value) {
        visited++;
        present |= value != null;
        if (value instanceof Origin.Several several) {
            several.values().stream().limit(FEWEST_VALUES).forEach(each -> keep(node, each));
        } else if (value != null && !Lists.isMissing(value)) {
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

    int node(int value) {
        return nodes.get(value);
    }

    /** How many values of a graph each one here stands for. */
    public double scaleTo(int nodeCount) {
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
        return 24 + (Lists.isList(value) ? 8L * Array.getLength(value) : 0);
    }
}
