package bcsbm.attribute;

import bcsbm.BcsbmException;
import bcsbm.Caption;
import bcsbm.attribute.encode.Bytes;
import bcsbm.attribute.encode.EncodingFormat;
import bcsbm.attribute.encode.PropertyEncoding;
import bcsbm.attribute.encode.TermEncoding;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds one node's attributes by the rules of an earlier fit. Its stored form holds no vocabulary, so it is small. */
public final class AttributeReader {
    private static final int FORMAT = 3;

    private final List<Part> parts;

    /**
     * A property, or the share of it that some kinds of node hold. Parts of the same property have the same name.
     *
     * @param kinds ascending: those that had it in the fit; empty if that is not known
     */
    record Part(String name, Origin origin, int[] kinds, PropertyEncoding encoding) {}

    AttributeReader(List<Part> parts) {

        this.parts = List.copyOf(parts);
    }

    /** The kinds of node that had a property's attributes in the fit, ascending; empty if that is not known. */
    public int[] kinds(int property) {
        return parts.get(property).kinds();
    }

    /** The name of each property, by its position. */
    public List<String> propertyNames() {
        return parts.stream().map(Part::name).toList();
    }

    /** A kind that had none of a property is read as the commonest that had. */
    private boolean reads(int property, int kind) {
        int[] same = IntStream.range(0, parts.size())
                .filter(other ->
                        parts.get(other).name().equals(parts.get(property).name()))
                .toArray();
        return property
                == Arrays.stream(same)
                        .filter(other -> Arrays.binarySearch(kinds(other), kind) >= 0)
                        .findFirst()
                        .orElse(same[0]);
    }

    static String key(int property, String withinProperty) {
        return property + ":" + withinProperty;
    }

    /** How the attribute with a key is told. Terms keep the name that was stored. */
    public Caption caption(String key, String storedName) {
        Part part = parts.get(propertyOf(key));
        return part.encoding() instanceof TermEncoding terms
                ? terms.caption(storedName)
                : part.encoding().caption(part.name(), Integer.parseInt(key.substring(key.indexOf(':') + 1)));
    }

    /** The position of the property that an attribute's key belongs to. */
    public static int propertyOf(String key) {
        return Integer.parseInt(key, 0, key.indexOf(':'), 10);
    }

    /**
     * The distinct keys of a node's attributes, those that the fit never saw included, from plain Java values as
     * {@code Node.getProperty} gives them. A value of the wrong shape is an error that names {@code node}.
     */
    public List<String> keys(Function<Origin, @Nullable Object> valueOf, int kind, String node) {
        Set<String> keys = new LinkedHashSet<>();
        for (int index = 0; index < parts.size(); index++) {
            int property = index;
            Part part = parts.get(property);
            Object value = reads(property, kind) ? valueOf.apply(part.origin()) : null;
            if (value == null) {
                continue;
            }
            try {
                Object known = part.encoding().reading().known(value, placeholder -> {});
                if (known != null) {
                    part.encoding().forEachKey(known, key -> keys.add(key(property, key)));
                }
            } catch (BadValue bad) {
                throw bad.at(part.name(), node, value);
            }
        }
        return List.copyOf(keys);
    }

    /** The stored form, which docs/contributing/model-format.md describes. */
    public byte[] toBytes() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            out.writeInt(FORMAT);
            out.writeInt(parts.size());
            for (Part part : parts) {
                Bytes.writeString(out, part.name());
                EncodingFormat.write(out, part.encoding());
                Bytes.writeString(out, part.origin().property());
                Bytes.writeString(out, Objects.requireNonNullElse(part.origin().relationship(), ""));
                Bytes.writeStrings(out, part.origin().labels());
                Bytes.writeInts(out, part.kinds());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    public static AttributeReader fromBytes(byte[] bytes) {
        try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes))) {
            int format = in.readInt();
            Bytes.require(format == 2 || format == FORMAT, "its format is unknown to this release");
            List<Part> parts = new ArrayList<>();
            for (int left = Bytes.readLength(in, Integer.BYTES); left > 0; left--) {
                String name = Bytes.readString(in);
                parts.add(readOrigin(in, name, EncodingFormat.read(in, format)));
            }
            Bytes.require(in.available() == 0, "bytes follow its end");
            return new AttributeReader(parts);
        } catch (IOException | IllegalArgumentException e) {
            String reason = e instanceof IOException
                    ? Objects.requireNonNullElse(e.getMessage(), "it ends early")
                    : "it has an unknown name";
            throw new BcsbmException("The stored attribute encoding is damaged: " + reason + ".");
        }
    }

    private static Part readOrigin(DataInputStream in, String name, PropertyEncoding encoding) throws IOException {
        String property = Bytes.readString(in);
        String relationship = Bytes.readString(in);
        List<String> labels = Bytes.readStrings(in);
        int[] kinds = Bytes.readInts(in);
        return new Part(
                name, new Origin(property, relationship.isEmpty() ? null : relationship, labels), kinds, encoding);
    }
}
