package bcsbm.attribute.collect;

import static bcsbm.Wording.count;
import static bcsbm.Wording.show;

import bcsbm.BcsbmException;
import bcsbm.attribute.Sample;
import bcsbm.attribute.encode.NumberEncoding;
import bcsbm.attribute.parse.Scale;
import bcsbm.compute.Workers;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.IntFunction;

/** Collects numbers or temporal values, and bins them once all are known. */
public final class NumberColumn implements Column {
    private final String property;
    private final Scale scale;
    private final IntFunction<String> nodeName;
    private final double[] positions;
    private int unreadable;
    private int firstUnreadable = Integer.MAX_VALUE;
    private String example = "";

    public NumberColumn(String property, Sample sample, int nodeCount, IntFunction<String> nodeName) {
        this.property = property;
        this.scale = commonestScale(sample);
        this.nodeName = nodeName;
        this.positions = new double[nodeCount];
        Arrays.fill(positions, Double.NaN);
    }

    private static Scale commonestScale(Sample sample) {
        Scale best = Scale.NUMBER;
        long most = 0;
        for (Scale scale : Scale.values()) {
            long count = sample.values().stream()
                    .filter(value -> !Double.isNaN(scale.position(value)))
                    .count();
            if (count > most) {
                most = count;
                best = scale;
            }
        }
        return best;
    }

    @Override
    public void add(int node, Object value) {
        positions[node] = NumberEncoding.position(scale, value);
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
    public synchronized Encoded finish(Workers workers, Consumer<String> warnings) {
        double[] sorted = Arrays.stream(positions).filter(Double::isFinite).toArray();
        Arrays.sort(sorted);
        if (unreadable > 0) {
            String fault = "Property " + show(property) + " is not a finite " + scale.noun() + " on "
                    + count(unreadable, "node") + ", such as " + example + " on " + nodeName.apply(firstUnreadable);
            if (unreadable > sorted.length) {
                throw new BcsbmException(fault + ". Convert the values, or choose a kind other than 'number'.");
            }
            warnings.accept(fault + "; those values count as missing.");
        }
        NumberEncoding encoding = NumberEncoding.ofQuantiles(scale, sorted);
        Rows rows = new Rows(positions.length);
        workers.forEach(rows.blockCount(), block -> {
            int[] bin = new int[1];
            for (int node = block * Rows.BLOCK; node < rows.end(block); node++) {
                bin[0] = encoding.bin(positions[node]);
                rows.set(node, bin, Double.isFinite(positions[node]) ? 1 : 0);
            }
        });
        return new Encoded(encoding, rows, rows.holders());
    }
}
