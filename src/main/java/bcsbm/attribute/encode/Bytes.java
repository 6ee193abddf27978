package bcsbm.attribute.encode;

import static java.nio.charset.StandardCharsets.UTF_8;

import bcsbm.attribute.near.Cover;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;

/** Strings and arrays in a stored encoding: a 32-bit length, then the elements, big-endian. */
public final class Bytes {
    private Bytes() {}

    public static void writeString(DataOutput out, String text) throws IOException {
        byte[] bytes = text.getBytes(UTF_8);
        out.writeInt(bytes.length);
        out.write(bytes);
    }

    public static String readString(DataInputStream in) throws IOException {
        return new String(in.readNBytes(readLength(in, 1)), UTF_8);
    }

    public static void writeDoubles(DataOutput out, double[] values) throws IOException {
        out.writeInt(values.length);
        for (double value : values) {
            out.writeDouble(value);
        }
    }

    public static double[] readDoubles(DataInputStream in) throws IOException {
        double[] values = new double[readLength(in, Double.BYTES)];
        for (int i = 0; i < values.length; i++) {
            values[i] = in.readDouble();
            require(Double.isFinite(values[i]), "a number is not finite");
        }
        return values;
    }

    public static void writeStrings(DataOutput out, Collection<String> strings) throws IOException {
        out.writeInt(strings.size());
        for (String text : strings) {
            writeString(out, text);
        }
    }

    public static List<String> readStrings(DataInputStream in) throws IOException {
        List<String> strings = new ArrayList<>();
        for (int left = readLength(in, Integer.BYTES); left > 0; left--) {
            strings.add(readString(in));
        }
        return strings;
    }

    public static void writeInts(DataOutput out, int[] values) throws IOException {
        out.writeInt(values.length);
        for (int value : values) {
            out.writeInt(value);
        }
    }

    public static int[] readInts(DataInputStream in) throws IOException {
        int[] values = new int[readLength(in, Integer.BYTES)];
        for (int i = 0; i < values.length; i++) {
            values[i] = in.readInt();
        }
        return values;
    }

    static void writeCover(DataOutput out, Cover cover) throws IOException {
        out.writeInt(cover.views().size());
        for (int[] view : cover.views()) {
            writeInts(out, view);
        }
    }

    static Cover readCover(DataInputStream in) throws IOException {
        List<int[]> views = new ArrayList<>();
        for (int left = readLength(in, Integer.BYTES); left > 0; left--) {
            views.add(readInts(in));
        }
        require(
                !views.isEmpty()
                        && views.stream()
                                .allMatch(view -> view.length == views.get(0).length
                                        && Arrays.stream(view).allMatch(group -> group >= 0 && group < view.length)),
                "a cell is in no group");
        return new Cover(views);
    }

    /** A length, checked against the bytes left so that a damaged one allocates nothing. */
    public static int readLength(DataInputStream in, int leastBytesEach) throws IOException {
        int length = in.readInt();
        require(length >= 0 && length <= in.available() / leastBytesEach, "a length exceeds the data");
        return length;
    }

    public static void require(boolean holds, String otherwise) throws IOException {
        if (!holds) {
            throw new IOException(otherwise);
        }
    }
}
