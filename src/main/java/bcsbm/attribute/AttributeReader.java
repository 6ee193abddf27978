package bcsbm.attribute;

import bcsbm.BcsbmException;
import bcsbm.attribute.encode.Bytes;
import bcsbm.attribute.encode.EmbeddingEncoding;
import bcsbm.attribute.encode.NumberEncoding;
import bcsbm.attribute.encode.PropertyEncoding;
import bcsbm.attribute.encode.TermEncoding;
import bcsbm.attribute.parse.Reading;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Finds one node's attributes by the rules of an earlier fit. Its stored form holds no vocabulary, so it is small. */
public final class AttributeReader {
    private static final int FORMAT = 1;

    private final List<String> properties;
    private final List<PropertyEncoding> encodings;

    AttributeReader(List<String> properties, List<PropertyEncoding> encodings) {
        this.properties = List.copyOf(properties);
        this.encodings = List.copyOf(encodings);
    }

    static String key(int property, String withinProperty) {
        return property + ":" + withinProperty;
    }

    /** The position of the property that an attribute's key belongs to. */
    public static int propertyOf(String key) {
        return Integer.parseInt(key, 0, key.indexOf(':'), 10);
    }

    /**
     * The distinct keys of a node's attributes, those that the fit never saw included, from plain Java values as
     * {@code Node.getProperty} gives them. A value of the wrong shape is an error that names {@code node}.
     */
    public List<String> keys(Function<String, @Nullable Object> valueOf, String node) {
        Set<String> keys = new LinkedHashSet<>();
        for (int index = 0; index < properties.size(); index++) {
            int property = index;
            Object value = valueOf.apply(properties.get(property));
            if (value == null || Lists.isMissing(value)) {
                continue;
            }
            try {
                encodings.get(property).forEachKey(value, key -> keys.add(key(property, key)));
            } catch (BadValue bad) {
                throw bad.at(properties.get(property), node, value);
            }
        }
        return List.copyOf(keys);
    }

    /** The stored form, which docs/attributes.md describes. */
    public byte[] toBytes() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            out.writeInt(FORMAT);
            out.writeInt(properties.size());
            for (int property = 0; property < properties.size(); property++) {
                Reading reading = encodings.get(property).reading();
                Bytes.writeString(out, properties.get(property));
                Bytes.writeString(out, reading.kind().label());
                Bytes.writeString(out, reading.separator());
                out.writeInt(reading.length());
                encodings.get(property).write(out);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    public static AttributeReader fromBytes(byte[] bytes) {
        try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes))) {
            Bytes.require(in.readInt() == FORMAT, "its format is unknown to this release");
            List<String> properties = new ArrayList<>();
            List<PropertyEncoding> encodings = new ArrayList<>();
            for (int left = Bytes.readLength(in, Integer.BYTES); left > 0; left--) {
                properties.add(Bytes.readString(in));
                encodings.add(readEncoding(in));
            }
            Bytes.require(in.available() == 0, "bytes follow its end");
            return new AttributeReader(properties, encodings);
        } catch (IOException | IllegalArgumentException e) {
            String reason = Objects.requireNonNullElse(e.getMessage(), "it ends early");
            throw new BcsbmException("The stored attribute encoding is damaged: " + reason + ".");
        }
    }

    private static PropertyEncoding readEncoding(DataInputStream in) throws IOException {
        AttributeKind kind = AttributeKind.valueOf(Bytes.readString(in).toUpperCase(Locale.ROOT));
        Reading reading = new Reading(kind, Bytes.readString(in), in.readInt());
        return switch (kind) {
            case NUMBER -> NumberEncoding.read(in);
            case EMBEDDING -> EmbeddingEncoding.read(reading, in);
            case TOKENS, VECTOR, CATEGORY, TEXT -> new TermEncoding(reading, List.of());
        };
    }
}
