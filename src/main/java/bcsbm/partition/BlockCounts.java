package bcsbm.partition;

import bcsbm.graph.Layer;
import bcsbm.graph.SparseMatrix;
import java.util.Arrays;

/**
 * The link weight between communities. The arrays are shared, so not to be written.
 *
 * @param links c×c by rows, from source to target
 * @param out the sum of each row
 * @param in the sum of each column
 */
public record BlockCounts(double[] links, double[] out, double[] in, double total) {

    public static BlockCounts of(double[] links, int count) {
        double[] out = new double[count];
        double[] in = new double[count];
        double total = 0;
        for (int r = 0; r < count; r++) {
            for (int s = 0; s < count; s++) {
                out[r] += links[r * count + s];
                in[s] += links[r * count + s];
            }
            total += out[r];
        }
        return new BlockCounts(links, out, in, total);
    }

    /** Those of one end of a layer, under a partition of the graph's nodes. */
    public static BlockCounts of(Layer.End end, Partition partition) {
        int[] nodes = end.nodes();
        SparseMatrix links = end.links();
        int[] labels = partition.labels();
        double[] sums = new double[Math.multiplyExact(partition.count(), partition.count())];
        for (int row = 0; row < nodes.length; row++) {
            for (int entry = links.offsets()[row]; entry < links.offsets()[row + 1]; entry++) {
                sums[labels[nodes[row]] * partition.count() + labels[links.columns()[entry]]] += links.weight(entry);
            }
        }
        return of(sums, partition.count());
    }

    /** The links as shares of them all, or all 0. */
    public double[] shares() {
        return Arrays.stream(links)
                .map(weight -> total > 0 ? weight / total : 0)
                .toArray();
    }

    public int count() {
        return out.length;
    }

    /** The weight that the degrees alone predict. */
    public double expected(int from, int to) {
        return total > 0 ? out[from] * in[to] / total : 0;
    }
}
