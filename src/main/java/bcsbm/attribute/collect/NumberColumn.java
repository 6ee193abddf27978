package bcsbm.attribute.collect;

import static bcsbm.Wording.count;
import static bcsbm.Wording.show;

import bcsbm.BcsbmException;
import bcsbm.Report;
import bcsbm.Wording;
import bcsbm.attribute.encode.NumberEncoding;
import bcsbm.attribute.parse.Reading;
import bcsbm.compute.Workers;
import java.util.Arrays;
import java.util.function.IntFunction;

/** Collects numbers or temporal values, and bins them once all are known. */
public final class NumberColumn implements Column {
    private final String property;
    private final Reading reading;
    private final double period;
    private final IntFunction<String> nodeName;
    private final double[] positions;
    private int unreadable;
    private int firstUnreadable = Integer.MAX_VALUE;
    private String example = "";

    public NumberColumn(String property, Reading reading, double period, int nodeCount, IntFunction<String> nodeName) {
        this.property = property;
        this.reading = reading;
        this.period = period;
        this.nodeName = nodeName;
        this.positions = new double[nodeCount];
        Arrays.fill(positions, Double.NaN);
    }

    @Override
    public void add(int node, Object value) {
        positions[node] = NumberEncoding.position(reading, value);
        if (!Double.isFinite(positions[node])) {
            noteUnreadable(node, value);
        }
    }

    private synchronized void noteUnreadable(int node, Object value) {
        unreadable++;
        if (node < firstUnreadable) {
            firstUnreadable = node;
            example = show(value);
        }
    }

    @Override
    public synchronized Encoded finish(Workers workers, Report report) {
        double[] sorted = Arrays.stream(positions).filter(Double::isFinite).toArray();
        Arrays.sort(sorted);
        if (unreadable > 0) {
            String fault = "Property " + show(property) + " is not a finite "
                    + reading.notation().scale().noun() + " on " + count(unreadable, "node") + ", such as " + example
                    + " on " + nodeName.apply(firstUnreadable);
            if (unreadable > sorted.length) {
                throw new BcsbmException(fault + ". Convert the values, or choose a kind other than 'number'.");
            }
            report.warn(
                    Report.Cause.UNREADABLE,
                    fault + "; those values count as missing.",
                    "Correct them, or name them as in " + Wording.option(property, "missingValues: [" + example + "]")
                            + ".");
        }
        NumberEncoding encoding = NumberEncoding.of(reading, period, sorted);
        Rows rows = new Rows(positions.length);
        workers.forEach(rows.blockCount(), block -> {
            for (int node = block * Rows.BLOCK; node < rows.end(block); node++) {
                int[] attributes = encoding.encode(positions[node]);
                rows.set(node, attributes, attributes.length);
            }
        });
        return new Encoded(encoding, rows, rows.holders());
    }
}
