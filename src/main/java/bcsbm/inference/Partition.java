package bcsbm.inference;

import bcsbm.compute.Sweep;
import bcsbm.compute.Table;
import java.util.Arrays;

/** One community for each node, from 0 to {@code count - 1}. Some communities may be empty. */
record Partition(int[] labels, int count) {

    /** Each node's likeliest community. */
    static Partition of(Table probabilities, Sweep sweep) {
        int[] labels = new int[probabilities.rows()];
        sweep.over(labels.length, (lane, from, to) -> {
            for (int node = from; node < to; node++) {
                labels[node] = probabilities.argmax(node);
            }
        });
        return new Partition(labels, probabilities.width());
    }

    int[] sizes() {
        int[] sizes = new int[count];
        for (int label : labels) {
            sizes[label]++;
        }
        return sizes;
    }

    /** The same groups, numbered without gaps. */
    Partition compact() {
        int[] numbers = sizes();
        int used = 0;
        for (int r = 0; r < count; r++) {
            numbers[r] = numbers[r] > 0 ? used++ : 0;
        }
        return relabel(numbers, used);
    }

    Partition relabel(int[] newLabels, int newCount) {
        return new Partition(Arrays.stream(labels).map(r -> newLabels[r]).toArray(), newCount);
    }

    /** The nodes in each pair of a community of this partition and one of another, by rows. */
    double[] overlap(Partition other) {
        double[] overlap = new double[count * other.count];
        for (int node = 0; node < labels.length; node++) {
            overlap[labels[node] * other.count + other.labels[node]]++;
        }
        return overlap;
    }

    /** The share of nodes on which two partitions agree, once their communities are paired. */
    double agreement(Partition other) {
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
    boolean isLike(Partition other) {
        return 1 - agreement(other) < Math.min(0.02, 0.2 / Math.max(count, other.count));
    }

    /** Probabilities that lean to this partition, with the rest spread evenly. Seeded nodes are certain. */
    Table lean(Problem problem, double confidence) {
        Table table = new Table(labels.length, count);
        problem.sweep.over(labels.length, (lane, from, to) -> {
            for (int node = from; node < to; node++) {
                int seed = problem.seeds.community(node);
                double sure = seed == Seeds.FREE ? confidence : 1;
                int home = seed == Seeds.FREE ? labels[node] : seed;
                for (int r = 0; r < count; r++) {
                    table.set(node, r, (1 - sure) / count + (r == home ? sure : 0));
                }
            }
        });
        return table;
    }

    /** The same groups, each seeded community's number going to the group that holds most of its seeds. */
    Partition alignedTo(Seeds seeds) {
        if (seeds.communityCount() == 0) {
            return this;
        }
        double[] overlap = new double[count * count];
        for (int node = 0; node < labels.length; node++) {
            if (seeds.community(node) != Seeds.FREE) {
                overlap[labels[node] * count + seeds.community(node)]++;
            }
        }
        return relabel(Matching.greedy(overlap, count, count), count);
    }
}
