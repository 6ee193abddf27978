package bcsbm.inference.mdl;

import bcsbm.compute.Monitor;
import bcsbm.compute.Sweep;
import bcsbm.inference.Observations;
import bcsbm.partition.Partition;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.LogGamma;

/**
 * The nats that it takes to state a partition, and then the links and attributes with its help, up to a constant.
 * Unlike a likelihood, it can compare different numbers of communities. Communities can be merged, cheapest pair first.
 */
public final class DescriptionLength {
    private final Monitor monitor;
    private final Partition start;
    private final int[] sizes;
    /** The community that each of the start's is now part of. */
    private final int[] mergedInto;

    private final LinkLength links;
    private final AttributeLength attributes;
    /** For s ≤ r, the attribute length of r and s together; NaN until needed. */
    private final double[][] attributeLengths;

    public DescriptionLength(Observations data, Partition partition, Sweep sweep) {
        this.monitor = sweep.monitor();
        this.start = partition;
        this.sizes = partition.sizes();
        this.mergedInto = IntStream.range(0, sizes.length).toArray();
        this.links = new LinkLength(data.links(), partition, sweep);
        this.attributes = new AttributeLength(data.attributes(), partition, monitor);
        this.attributeLengths = new double[sizes.length][];
        for (int r = 0; r < sizes.length; r++) {
            attributeLengths[r] = new double[r + 1];
            Arrays.fill(attributeLengths[r], Double.NaN);
        }
    }

    /** The communities that have nodes. */
    int count() {
        return (int) Arrays.stream(sizes).filter(size -> size > 0).count();
    }

    public double nats() {
        int used = count();
        // The order of the communities need not be stated, which saves ln c!.
        double length =
                LogGamma.value((double) start.labels().length + used) - LogGamma.value(used) - LogGamma.value(used + 1);
        for (int r = 0; r < sizes.length; r++) {
            length += attributeLength(r, r) - LogGamma.value(sizes[r] + 1);
        }
        return length + links.nats(sizes, used);
    }

    /** The partition after the merges so far, without empty communities. */
    Partition partition() {
        return start.relabel(mergedInto, sizes.length).compact();
    }

    /** Merges until at most {@code count} communities have nodes, and returns a partition of that count. */
    public Partition mergedTo(int count) {
        while (count() > count) {
            mergeCheapest();
        }
        return new Partition(partition().labels(), count);
    }

    /** Merges the two communities that lose least by it. There must be two. */
    void mergeCheapest() {
        int into = 0;
        int from = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int r = 0; r < sizes.length; r++) {
            monitor.checkCancelled();
            for (int s = 0; s < r && sizes[r] > 0; s++) {
                double cost = sizes[s] > 0 ? mergeCost(r, s) : Double.POSITIVE_INFINITY;
                if (cost < least) {
                    least = cost;
                    into = s;
                    from = r;
                }
            }
        }
        merge(into, from);
    }

    private double mergeCost(int r, int s) {
        double attributeCost = attributeLength(r, s) - attributeLength(r, r) - attributeLength(s, s);
        double labels = LogGamma.value(sizes[r] + 1.0)
                + LogGamma.value(sizes[s] + 1.0)
                - LogGamma.value(sizes[r] + sizes[s] + 1.0);
        return attributeCost + links.mergeCost(r, s) + labels;
    }

    private void merge(int into, int from) {
        links.merge(into, from);
        attributes.merge(into, from);
        sizes[into] += sizes[from];
        sizes[from] = 0;
        for (int r = 0; r < sizes.length; r++) {
            mergedInto[r] = mergedInto[r] == from ? into : mergedInto[r];
            attributeLengths[Math.max(r, into)][Math.min(r, into)] = Double.NaN;
        }
        attributeLengths[from][from] = 0;
    }

    private double attributeLength(int r, int s) {
        if (Double.isNaN(attributeLengths[r][s])) {
            attributeLengths[r][s] = attributes.of(r, s);
        }
        return attributeLengths[r][s];
    }
}
