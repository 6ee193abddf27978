package bcsbm.inference.mdl;

import bcsbm.compute.Sweep;
import bcsbm.compute.Table;
import bcsbm.inference.Observations;
import bcsbm.partition.Partition;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Which communities of an earlier result to split or to merge. Between the two thresholds it leaves them as they are, so that
 * a near tie does not change their ids from one refit to the next.
 */
public record Hysteresis(Observations data, Sweep sweep) {
    /** A split must save this many times what a first fit would ask. */
    private static final double SPLIT = 1.3;

    /** Two communities stay apart for this share of what it costs to state which is which. */
    private static final double STAY = 0.5;

    /** The partition with those of the cuts that pay. Each node of {@code halves} is in its community r, or in r + count. */
    public Partition split(Partition halves, Criterion criterion) {
        int count = halves.count() / 2;
        List<DescriptionLength> lengths = lengths(halves, SPLIT * criterion.labelPrice());
        int[] sizes = halves.sizes();
        int[] labels = new int[2 * count];
        Arrays.setAll(
                labels,
                r -> r < count || (sizes[r] > 0 && sizes[r - count] > 0 && gain(lengths, r, r - count) > chance(count))
                        ? r
                        : r - count);
        if (criterion.onlyInward()) {
            double uncut = inwardNats(halves, -1);
            Arrays.setAll(labels, r -> r < count || (labels[r] == r && inwardNats(halves, r) < uncut) ? r : r - count);
        }
        return halves.relabel(labels, 2 * count).compact();
    }

    /** With this one half cut off its community, or none. */
    private double inwardNats(Partition halves, int half) {
        int[] labels = IntStream.range(0, halves.count())
                .map(r -> r == half ? r : r % (halves.count() / 2))
                .toArray();
        return new DescriptionLength(data, halves.relabel(labels, labels.length), Criterion.PLAIN.inward(), sweep)
                .nats();
    }

    /** With each community in at most one merge, of two that little tells apart. The partition has no empty communities. */
    public Partition merged(Partition partition) {
        List<DescriptionLength> lengths = lengths(partition, STAY);
        int[] labels = Table.firstRows(partition.count());
        BitSet merged = new BitSet();
        for (int r = 0; r < labels.length; r++) {
            double least = 0;
            for (int s = merged.nextClearBit(0); s < r; s = merged.nextClearBit(s + 1)) {
                double gain = gain(lengths, r, s);
                labels[r] = gain < least ? s : labels[r];
                least = Math.min(least, gain);
            }
            if (labels[r] != r) {
                merged.set(r);
                merged.set(labels[r]);
            }
        }
        return partition.relabel(labels, labels.length).compact();
    }

    /** What a cut that means nothing may gain, from its further rates and from being chosen. */
    private double chance(int count) {
        return count * (1 + Math.log1p(2.0 * data.links().graph().linkCount() / count / count))
                + Math.log(data.nodeCount());
    }

    /** With and without the attributes, as in {@link Agglomeration}. The communities stay as they are numbered. */
    private List<DescriptionLength> lengths(Partition partition, double labelPrice) {
        return data.undivided().readings().stream()
                .map(read -> new DescriptionLength(read, partition, new Criterion(labelPrice, 0, false), sweep))
                .toList();
    }

    private static double gain(List<DescriptionLength> lengths, int r, int s) {
        return lengths.stream()
                .mapToDouble(length -> length.mergeCost(r, s))
                .max()
                .orElseThrow();
    }
}
