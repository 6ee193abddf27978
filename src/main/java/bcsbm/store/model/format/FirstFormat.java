package bcsbm.store.model.format;

import bcsbm.attribute.encode.Bytes;
import bcsbm.attribute.text.Words;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Translates parts of a model of format 1 into format 2 as they are read. The stored model stays as it is. */
public final class FirstFormat {
    private FirstFormat() {}

    /** Adds the keys that release 0.1.0 did not have, with the values that say what it did. */
    public static Map<String, @Nullable Object> configuration(Map<String, @Nullable Object> stored) {
        Map<String, @Nullable Object> whole = new HashMap<>(stored);
        whole.put("schema", "ignore");
        whole.put("aggregation", "SINGLE");
        whole.put("contextNodeLabels", List.of());
        whole.put("weightScale", "linear");
        whole.put("skipUnplaced", false);
        return whole;
    }

    /** Rewrites an attribute encoding. Both layouts are in docs/contributing/model-format.md. */
    public static byte[] encoding(byte[] stored) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(stored));
                DataOutputStream out = new DataOutputStream(bytes)) {
            Bytes.require(in.readInt() == 1, "it has another format");
            int properties = in.readInt();
            out.writeInt(2);
            out.writeInt(properties);
            for (int property = 0; property < properties; property++) {
                translateProperty(in, out);
            }
        } catch (IOException e) {
            throw new Inconsistency("its attribute encoding cannot be read");
        }
        return bytes.toByteArray();
    }

    private static void translateProperty(DataInputStream in, DataOutputStream out) throws IOException {
        String name = Bytes.readString(in);
        String kind = Bytes.readString(in);
        writeEach(out, name, kind, Bytes.readString(in));
        out.writeInt(in.readInt());
        writeEach(out, kind.equals("number") ? Bytes.readString(in) : "NUMBER", ".", "", "DMY", "FLAT");
        Bytes.writeStrings(out, Words.englishStopWords());
        writeEmptyLists(out, 2); // Format 1 has no placeholders.
        if (kind.equals("number")) {
            double[] edges = Bytes.readDoubles(in);
            int bins = Math.max(0, edges.length - 1);
            Bytes.writeDoubles(out, Arrays.copyOf(edges, bins));
            Bytes.writeDoubles(out, Arrays.copyOfRange(edges, edges.length - bins, edges.length));
            out.writeInt(1); // There is one view, in which each bin stands alone.
            Bytes.writeInts(out, IntStream.range(0, bins).toArray());
        } else if (kind.equals("embedding")) {
            writeEmptyLists(out, 1); // No position has a unit.
            int slices = in.readInt();
            out.writeInt(slices);
            for (int slice = 0; slice < slices; slice++) {
                Bytes.writeDoubles(out, Bytes.readDoubles(in));
            }
        }
        writeEach(out, name, ""); // The property is the node's own, whatever its labels and its kind.
        writeEmptyLists(out, 2);
    }

    private static void writeEach(DataOutputStream out, String... strings) throws IOException {
        for (String string : strings) {
            Bytes.writeString(out, string);
        }
    }

    private static void writeEmptyLists(DataOutputStream out, int count) throws IOException {
        out.write(new byte[count * Integer.BYTES]);
    }
}
