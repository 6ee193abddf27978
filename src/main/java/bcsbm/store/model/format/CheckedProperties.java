package bcsbm.store.model.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.zip.CRC32C;
import org.neo4j.graphdb.Node;

/** A node's properties under a checksum. Their types are those of Cypher's literals, so that any export keeps them. */
public final class CheckedProperties {
    private static final String CHECKSUM = "checksum";

    private final SortedMap<String, Object> values = new TreeMap<>();

    /** Takes and checks the named ones of a node's properties. Any others are the user's. */
    public static CheckedProperties read(Map<String, Object> found, List<String> keys, String what) {
        CheckedProperties properties = new CheckedProperties();
        for (String key : keys) {
            Object value = found.get(key);
            if (value == null) {
                throw new Inconsistency(what + " has lost its property '" + key + "'");
            }
            properties.with(key, value);
        }
        Inconsistency.unless(
                found.get(CHECKSUM) instanceof Long checksum && checksum == properties.checksum(),
                "the properties of " + what + " have been changed");
        return properties;
    }

    public CheckedProperties with(String key, Object value) {
        values.put(key, value);
        return this;
    }

    public void writeTo(Node node) {
        values.forEach(node::setProperty);
        node.setProperty(CHECKSUM, checksum());
    }

    public String string(String key) {
        return get(key, String.class);
    }

    public long whole(String key) {
        return get(key, Long.class);
    }

    public double real(String key) {
        return get(key, Double.class);
    }

    public String[] strings(String key) {
        return isEmptyList(key) ? new String[0] : get(key, String[].class);
    }

    public long[] wholes(String key) {
        return isEmptyList(key) ? new long[0] : get(key, long[].class);
    }

    int[] ints(String key) {
        return Arrays.stream(wholes(key)).mapToInt(Math::toIntExact).toArray();
    }

    public double[] reals(String key) {
        return isEmptyList(key) ? new double[0] : get(key, double[].class);
    }

    /** An empty list loses its element type in an export. */
    private boolean isEmptyList(String key) {
        Object value = get(key, Object.class);
        return value.getClass().isArray() && Array.getLength(value) == 0;
    }

    private <T> T get(String key, Class<T> type) {
        Object value = Objects.requireNonNull(values.get(key));
        Inconsistency.unless(type.isInstance(value), "the property '" + key + "' has the wrong type");
        return type.cast(value);
    }

    private long checksum() {
        CRC32C sum = new CRC32C();
        values.values().forEach(value -> add(sum, value));
        return sum.getValue();
    }

    private static void add(CRC32C sum, Object value) {
        if (value instanceof String text) {
            byte[] bytes = text.getBytes(UTF_8);
            addWords(sum, bytes.length);
            sum.update(bytes);
        } else if (value instanceof Long whole) {
            addWords(sum, whole);
        } else if (value instanceof Double real) {
            addWords(sum, Double.doubleToLongBits(real));
        } else if (value instanceof long[] wholes) {
            addWords(sum, wholes.length);
            addWords(sum, wholes);
        } else if (value instanceof double[] reals) {
            add(sum, Arrays.stream(reals).mapToLong(Double::doubleToLongBits).toArray());
        } else if (value instanceof String[] texts) {
            addWords(sum, texts.length);
            Arrays.stream(texts).forEach(text -> add(sum, text));
        } else {
            throw new Inconsistency("a property has a type that no model holds");
        }
    }

    private static void addWords(CRC32C sum, long... words) {
        ByteBuffer bytes = ByteBuffer.allocate(Math.multiplyExact(words.length, Long.BYTES));
        bytes.asLongBuffer().put(words);
        sum.update(bytes);
    }
}
