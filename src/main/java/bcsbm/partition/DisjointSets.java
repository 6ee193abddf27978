package bcsbm.partition;

import java.util.stream.IntStream;

/** Union-find over the numbers from 0. */
public final class DisjointSets {
    private final int[] parents;

    public DisjointSets(int count) {
        this.parents = IntStream.range(0, count).toArray();
    }

    /** The lowest number in the same set. */
    public int find(int item) {
        int root = item;
        while (parents[root] != root) {
            parents[root] = parents[parents[root]];
            root = parents[root];
        }
        return root;
    }

    /** Joins two items' sets, and returns the lowest number in the result. */
    public int join(int first, int second) {
        int a = find(first);
        int b = find(second);
        parents[Math.max(a, b)] = Math.min(a, b);
        return Math.min(a, b);
    }

    public Partition toPartition() {
        int[] labels = new int[parents.length];
        int count = 0;
        for (int item = 0; item < labels.length; item++) {
            labels[item] = parents[item] == item ? count++ : labels[parents[item]];
        }
        return new Partition(labels, count);
    }
}
