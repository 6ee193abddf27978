package bcsbm.partition;

import bcsbm.compute.Sweep;
import bcsbm.compute.Table;
import bcsbm.graph.Kinds;
import bcsbm.graph.SparseMatrix;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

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

    /** Each node alone. */
    public static Partition singletons(int nodeCount) {
        return new Partition(IntStream.range(0, nodeCount).toArray(), nodeCount);
    }

    /** All nodes together. */
    public static Partition whole(int nodeCount) {
        return new Partition(new int[nodeCount], 1);
    }

    /** Each node alone, numbered by the rank of its key; equal keys in the order of the nodes. */
    public static Partition ranking(int nodeCount, IntToDoubleFunction key) {
        double[] keys = IntStream.range(0, nodeCount).mapToDouble(key).toArray();
        double[] sorted = keys.clone();
        Arrays.sort(sorted);
        // Equal keys are found at the same place.
        int[] ranks = new int[nodeCount];
        Arrays.setAll(ranks, node -> Arrays.binarySearch(sorted, keys[node]));
        return new Partition(ranks, nodeCount).inOrder();
    }

    /** Each node alone, numbered community by community. */
    public Partition inOrder() {
        int[] order = members().columns();
        int[] ranks = new int[order.length];
        for (int rank = 0; rank < order.length; rank++) {
            ranks[order[rank]] = rank;
        }
        return new Partition(ranks, order.length);
    }

    /** The nodes from the lowest key to the highest; equal keys in the order of the nodes. */
    public static int[] order(int nodeCount, IntToDoubleFunction key) {
        return ranking(nodeCount, key).members().columns();
    }

    /** With each node of the chosen communities alone. */
    public Partition dissolve(IntPredicate chosen) {
        int[] apart = new int[labels.length];
        Arrays.setAll(apart, node -> chosen.test(labels[node]) ? count + node : labels[node]);
        return new Partition(apart, count + labels.length).compact();
    }

    /** These communities, joined as a partition of them says. */
    public Partition then(Partition ofCommunities) {
        return relabel(ofCommunities.labels, ofCommunities.count);
    }

    /** For a partition that this one refines: the community there of each community here. */
    public Partition parentsIn(Partition coarser) {
        int[] parents = new int[count];
        for (int node = 0; node < labels.length; node++) {
            parents[labels[node]] = coarser.labels[node];
        }
        return new Partition(parents, coarser.count);
    }

    /** Row r lists the nodes of community r. */
    public SparseMatrix members() {
        int[] offsets = new int[count + 1];
        for (int label : labels) {
            offsets[label + 1]++;
        }
        for (int r = 0; r < count; r++) {
            offsets[r + 1] += offsets[r];
        }
        int[] next = Arrays.copyOf(offsets, count);
        int[] nodes = new int[labels.length];
        for (int node = 0; node < labels.length; node++) {
            nodes[next[labels[node]]++] = node;
        }
        return new SparseMatrix(labels.length, offsets, nodes, null);
    }

    /** Per community, the sum of a value of its nodes. */
    public double[] sums(double[] values) {
        double[] sums = new double[count];
        for (int node = 0; node < labels.length; node++) {
            sums[labels[node]] += values[node];
        }
        return sums;
    }

    public long[] sums(long[] values) {
        long[] sums = new long[count];
        for (int node = 0; node < labels.length; node++) {
            sums[labels[node]] += values[node];
        }
        return sums;
    }

    public int[] sums(int[] values) {
        int[] sums = new int[count];
        for (int node = 0; node < labels.length; node++) {
            sums[labels[node]] += values[node];
        }
        return sums;
    }

    public int[] sizes() {
        int[] sizes = new int[count];
        for (int label : labels) {
            sizes[label]++;
        }
        return sizes;
    }

    /** The nodes that are together both here and in another partition, numbered without gaps. */
    public Partition meet(Partition other) {
        int[] both = new int[labels.length];
        Arrays.setAll(both, node -> labels[node] * other.count + other.labels[node]);
        return new Partition(both, Math.multiplyExact(count, other.count)).compact();
    }

    /** Whether another partition has the same groups, under any numbers. Neither has an empty one. */
    public boolean groupsAs(Partition other) {
        return count == other.count && Arrays.equals(then(parentsIn(other)).labels, other.labels);
    }

    /** The sizes without the context nodes. */
    public long[] selectedSizes(Kinds kinds) {
        long[] sizes = new long[count];
        for (int node = 0; node < labels.length; node++) {
            sizes[labels[node]] += kinds.isContext(node) ? 0 : 1;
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
        int[] renamed = new int[labels.length];
        for (int node = 0; node < renamed.length; node++) {
            renamed[node] = newLabels[labels[node]];
        }
        return new Partition(renamed, newCount);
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

    /** The share of nodes that another partition puts where it puts most of their community here. */
    public double purity(Partition other) {
        double[] overlap = overlap(other);
        return IntStream.range(0, count)
                        .mapToDouble(r -> Arrays.stream(overlap, r * other.count, (r + 1) * other.count)
                                .max()
                                .orElse(0))
                        .sum()
                / labels.length;
    }
}
