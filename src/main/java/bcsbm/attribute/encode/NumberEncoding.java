package bcsbm.attribute.encode;

import bcsbm.Caption;
import bcsbm.attribute.BadValue;
import bcsbm.attribute.Lists;
import bcsbm.attribute.near.Bins;
import bcsbm.attribute.near.Circle;
import bcsbm.attribute.notation.Scale;
import bcsbm.attribute.parse.Reading;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.Consumer;

/** An attribute per bin, and others that near bins share. */
public final class NumberEncoding implements PropertyEncoding {
    private final Reading reading;
    private final Circle circle;
    private final Bins bins;
    private final int[][] attributes;

    private NumberEncoding(Reading reading, Circle circle, Bins bins) {
        this.circle = circle;
        this.reading = reading;
        this.bins = bins;
        this.attributes = bins.cover().attributes();
    }

    /** For finite positions in ascending order, which wrap around unless the period is 0. */
    public static NumberEncoding of(Reading reading, double period, double[] sorted) {
        Circle circle = Circle.of(period, sorted);
        return new NumberEncoding(
                reading,
                circle,
                Bins.of(circle.unrolled(sorted), reading.notation().scale()::roundest));
    }

    static NumberEncoding read(Reading reading, DataInputStream in, int format) throws IOException {
        Circle circle = format > 2 ? new Circle(in.readDouble(), in.readDouble()) : new Circle(0, 0);
        Bins bins = new Bins(Bytes.readDoubles(in), Bytes.readDoubles(in), Bytes.readCover(in));
        Bytes.require(
                bins.count() == bins.highs().length
                        && bins.count() == bins.cover().cellCount(),
                "a bin has no end");
        return new NumberEncoding(reading, circle, bins);
    }

    @Override
    public void write(DataOutput out) throws IOException {
        out.writeDouble(circle.period());
        out.writeDouble(circle.start());
        Bytes.writeDoubles(out, bins.lows());
        Bytes.writeDoubles(out, bins.highs());
        Bytes.writeCover(out, bins.cover());
    }

    @Override
    public Reading reading() {
        return reading;
    }

    @Override
    public int size() {
        return bins.cover().size();
    }

    @Override
    public int distinctCount() {
        return bins.count();
    }

    @Override
    public int spread() {
        return bins.cover().spread();
    }

    @Override
    public Caption caption(String property, int attribute) {
        int[] cells = bins.cover().cellsOf(attribute);
        String text = property + range(cells[0], cells[cells.length - 1]);
        return attribute < bins.count()
                ? new Caption(text, Caption.Role.RANGE, attribute, last -> property + range(attribute, last))
                : new Caption(text, Caption.Role.SUPPORT);
    }

    private String range(int first, int last) {
        Scale scale = reading.notation().scale();
        String low = scale.format(circle.named(bins.lows()[first]));
        boolean closed = bins.lows()[last] == bins.highs()[last];
        return closed && first == last
                ? "=" + low
                : " in [" + low + ", " + scale.format(circle.named(bins.highs()[last])) + (closed ? "]" : ")");
    }

    @Override
    public void forEachKey(Object value, Consumer<String> key) {
        Arrays.stream(encode(position(reading, value))).mapToObj(this::key).forEach(key);
    }

    /** Not finite for an infinity, or a string that spells no number. Any other value off the scale is refused. */
    public static double position(Reading reading, Object value) {
        double position = reading.notation().position(value);
        if (Double.isNaN(position) && !Lists.isString(value)) {
            throw new BadValue("where the kind 'number' needs a "
                    + reading.notation().scale().noun()
                    + ". Give all nodes values of one type, or choose another kind");
        }
        return position;
    }

    /** Ascending; not to be written. */
    public int[] encode(double position) {
        return Double.isFinite(position) && bins.count() > 0
                ? attributes[bins.find(circle.unrolled(position))]
                : new int[0];
    }
}
