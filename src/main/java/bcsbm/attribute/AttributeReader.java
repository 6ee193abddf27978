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
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds one node's attributes by the rules of an earlier fit. Its stored form holds no vocabulary, so it is small. */
public final class AttributeReader {
    private static final int FORMAT = 2;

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
            if (value == null || Lists.isMissing(value)) {
                continue;
            }
            try {
                Object one = value instanceof Origin.Several several
                        ? part.encoding().reading().join(several.values())
                        : value;
                part.encoding().forEachKey(one, key -> keys.add(key(property, key)));
            } catch (BadValue bad) {
                throw bad.at(part.name(), node, value);
            }
        }
        return List.copyOf(keys);
    }

    /** The stored form, which docs/attributes.md describes. */
    public byte[] toBytes() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            out.writeInt(FORMAT);
            out.writeInt(parts.size());
            for (Part part : parts) {
                Reading reading = part.encoding().reading();
                Bytes.writeString(out, part.name());
                Bytes.writeString(out, reading.kind().label());
                Bytes.writeString(out, reading.separator());
                out.writeInt(reading.length());
                part.encoding().write(out);
                writeOrigin(out, part);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    public static AttributeReader fromBytes(byte[] bytes) {
        try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes))) {
            int format = in.readInt();
            Bytes.require(format >= 1 && format <= FORMAT, "its format is unknown to this release");
            List<Part> parts = new ArrayList<>();
            for (int left = Bytes.readLength(in, Integer.BYTES); left > 0; left--) {
                String name = Bytes.readString(in);
                PropertyEncoding encoding = readEncoding(in);
                parts.add(
                        format == 1
                                ? new Part(name, Origin.own(name), new int[0], encoding)
                                : readOrigin(in, name, encoding));
            }
            Bytes.require(in.available() == 0, "bytes follow its end");
            return new AttributeReader(parts);
        } catch (IOException | IllegalArgumentException e) {
            String reason = Objects.requireNonNullElse(e.getMessage(), "it ends early");
            throw new BcsbmException("The stored attribute encoding is damaged: " + reason + ".");
        }
    }

    private static void writeOrigin(DataOutputStream out, Part part) throws IOException {
        Bytes.writeString(out, part.origin().property());
        Bytes.writeString(out, Objects.requireNonNullElse(part.origin().relationship(), ""));
        out.writeInt(part.origin().labels().size());
        for (String label : part.origin().labels()) {
            Bytes.writeString(out, label);
        }
        out.writeInt(part.kinds().length);
        for (int kind : part.kinds()) {
            out.writeInt(kind);
        }
    }

    private static Part readOrigin(DataInputStream in, String name, PropertyEncoding encoding) throws IOException {
        String property = Bytes.readString(in);
        String relationship = Bytes.readString(in);
        List<String> labels = new ArrayList<>();
        for (int left = Bytes.readLength(in, Integer.BYTES); left > 0; left--) {
            labels.add(Bytes.readString(in));
        }
        int[] kinds = new int[Bytes.readLength(in, Integer.BYTES)];
        for (int i = 0; i < kinds.length; i++) {
            kinds[i] = in.readInt();
        }
        return new Part(
                name, new Origin(property, relationship.isEmpty() ? null : relationship, labels), kinds, encoding);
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
