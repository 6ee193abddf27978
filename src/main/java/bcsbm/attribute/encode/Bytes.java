package bcsbm.attribute.encode;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.IOException;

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

    static void writeDoubles(DataOutput out, double[] values) throws IOException {
        out.writeInt(values.length);
        for (double value : values) {
            out.writeDouble(value);
        }
    }

    static double[] readDoubles(DataInputStream in) throws IOException {
        double[] values = new double[readLength(in, Double.BYTES)];
        for (int i = 0; i < values.length; i++) {
            values[i] = in.readDouble();
            require(Double.isFinite(values[i]), "a number is not finite");
        }
        return values;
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
