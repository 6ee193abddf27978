package bcsbm.attribute;

import bcsbm.BcsbmException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What each column of an attribute matrix stands for. Immutable; each property's columns are next to each other. */
public final class AttributeEncoding {
    private static final int FORMAT = 1;

    private final List<Part> parts;
    private final int[] firstColumn;

    record Part(String property, double weight, PropertyEncoding encoding) {}

    AttributeEncoding(List<Part> parts) {
        this.parts = List.copyOf(parts);
        this.firstColumn = new int[parts.size() + 1];
        for (int part = 0; part < parts.size(); part++) {
            firstColumn[part + 1] =
                    firstColumn[part] + parts.get(part).encoding().size();
        }
    }

    public int size() {
        return firstColumn[parts.size()];
    }

    /** The properties that {@link #encode} asks for. */
    public List<String> properties() {
        return parts.stream().map(Part::property).toList();
    }

    /** A name for people, such as {@code venue=KDD} or {@code year in [2010, 2015)}. */
    public String name(int column) {
        int part = partOf(column);
        return parts.get(part).property() + parts.get(part).encoding().suffix(column - firstColumn[part]);
    }

    public String property(int column) {
        return parts.get(partOf(column)).property();
    }

    public double weight(int column) {
        return parts.get(partOf(column)).weight();
    }

    /** As {@link #encode(Function, String)}, for a node that has no name. */
    public int[] encode(Function<String, @Nullable Object> valueOf) {
        return encode(valueOf, "the node");
    }

    /**
     * The ascending columns of one node, from plain Java values as {@code Node.getProperty} gives them. Values that the
     * fit did not see are ignored; one of the wrong shape is an error that names {@code node}.
     */
    public int[] encode(Function<String, @Nullable Object> valueOf, String node) {
        IntStream.Builder columns = IntStream.builder();
        for (int index = 0; index < parts.size(); index++) {
            Part part = parts.get(index);
            Object value = valueOf.apply(part.property());
            if (value == null || Lists.isMissing(value)) {
                continue;
            }
            try {
                for (int attribute : part.encoding().encode(value)) {
                    columns.add(firstColumn[index] + attribute);
                }
            } catch (BadValue bad) {
                throw bad.at(part.property(), node, value);
            }
        }
        return columns.build().toArray();
    }

    /** The stored form, which docs/attributes.md describes. */
    public byte[] toBytes() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            out.writeInt(FORMAT);
            out.writeInt(parts.size());
            for (Part part : parts) {
                Reading reading = part.encoding().reading();
                Bytes.writeString(out, part.property());
                out.writeDouble(part.weight());
                Bytes.writeString(out, reading.kind().label());
                Bytes.writeString(out, reading.separator());
                out.writeInt(reading.length());
                part.encoding().write(out);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    public static AttributeEncoding fromBytes(byte[] bytes) {
        try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes))) {
            Bytes.require(in.readInt() == FORMAT, "its format is unknown to this release");
            List<Part> parts = new ArrayList<>();
            for (int left = Bytes.readLength(in, Integer.BYTES); left > 0; left--) {
                parts.add(readPart(in));
            }
            Bytes.require(in.available() == 0, "bytes follow its end");
            return new AttributeEncoding(parts);
        } catch (IOException | IllegalArgumentException e) {
            String reason = Objects.requireNonNullElse(e.getMessage(), "it ends early");
            throw new BcsbmException("The stored attribute encoding is damaged: " + reason + ".");
        }
    }

    private static Part readPart(DataInputStream in) throws IOException {
        String property = Bytes.readString(in);
        double weight = in.readDouble();
        Bytes.require(weight > 0 && Double.isFinite(weight), "a weight is out of range");
        AttributeKind kind = AttributeKind.valueOf(Bytes.readString(in).toUpperCase(Locale.ROOT));
        Reading reading = new Reading(kind, Bytes.readString(in), in.readInt());
        PropertyEncoding encoding =
                switch (kind) {
                    case NUMBER -> NumberEncoding.read(in);
                    case EMBEDDING -> EmbeddingEncoding.read(reading, in);
                    case TOKENS, VECTOR, CATEGORY, TEXT -> TermEncoding.read(reading, in);
                };
        return new Part(property, weight, encoding);
    }

    private int partOf(int column) {
        Objects.checkIndex(column, size());
        int part = 0;
        while (column >= firstColumn[part + 1]) {
            part++;
        }
        return part;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof AttributeEncoding encoding && Arrays.equals(toBytes(), encoding.toBytes());
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(toBytes());
    }
}
