package bcsbm.partition;

import bcsbm.compute.Sweep;
import bcsbm.compute.Table;
import java.util.Arrays;

/** One community for each node, from 0 to {@code count - 1}. Some communities may be empty. */
public record Partition(int[] labels, int count) {

    /** Each node's likeliest community. */
    public static Partition of(Table probabilities, Sweep sweep) {
        int[] labels = new int[probabilities.rows()];
        sweep.over(labels.length, (lane, from, to) -> {
            for (int node = from; node < to; node++) {
                labels[node] = probabilities.argmax(node);
            }
        });
        return new Partition(labels, probabilities.width());
    }

    public int[] sizes() {
        int[] sizes = new int[count];
        for (int label : labels) {
            sizes[label]++;
        }
        return sizes;
    }

    /** The same groups, numbered without gaps. */
    public Partition compact() {
        int[] numbers = sizes();
        int used = 0;
        for (int r = 0; r < count; r++) {
            numbers[r] = numbers[r] > 0 ? used++ : 0;
        }
        return relabel(numbers, used);
    }

    public Partition relabel(int[] newLabels, int newCount) {
        return new Partition(Arrays.stream(labels).map(r -> newLabels[r]).toArray(), newCount);
    }

    /** The nodes in each pair of a community of this partition and one of another, by rows. */
    private double[] overlap(Partition other) {
        double[] overlap = new double[count * other.count];
        for (int node = 0; node < labels.length; node++) {
            overlap[labels[node] * other.count + other.labels[node]]++;
        }
        return overlap;
    }

    /** The share of nodes on which two partitions agree, once their communities are paired. */
    public double agreement(Partition other) {
        if (count > other.count) {
            return other.agreement(this);
        }
        double[] overlap = overlap(other);
        int[] partner = Matching.greedy(overlap, count, other.count);
        double same = 0;
        for (int r = 0; r < count; r++) {
            same += overlap[r * other.count + partner[r]];
        }
        return same / labels.length;
    }

    /** Whether the two differ in so few nodes that refinement would take them to the same place. */
    public boolean isLike(Partition other) {
        return 1 - agreement(other) < Math.min(0.02, 0.2 / Math.max(count, other.count));
    }
}
