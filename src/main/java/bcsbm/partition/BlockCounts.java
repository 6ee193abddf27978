package bcsbm.partition;

import bcsbm.compute.LaneSums;
import bcsbm.compute.Sweep;
import bcsbm.graph.Layer;
import bcsbm.graph.SparseMatrix;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The link weight between communities. The arrays are shared, so not to be written.
 *
 * @param links c×c by rows, from source to target
 * @param out the sum of each row
 * @param in the sum of each column
 * @param chance what {@link Chance} predicts, c×c by rows; null to go by the sums of rows and columns
 */
public record BlockCounts(double[] links, double[] out, double[] in, double total, double @Nullable [] chance) {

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
        return new BlockCounts(links, out, in, total, null);
    }

    /** With the weight that the degrees predict, which is scaled to the total. */
    public BlockCounts against(double[] predicted) {
        double sum = Arrays.stream(predicted).sum();
        double scale = sum > 0 ? total / sum : 0;
        return new BlockCounts(
                links,
                out,
                in,
                total,
                Arrays.stream(predicted).map(weight -> weight * scale).toArray());
    }

    /** Those of one end of a layer, under a partition of the graph's nodes. */
    public static BlockCounts of(Layer.End end, Partition partition) {
        double[] sums = new double[Math.multiplyExact(partition.count(), partition.count())];
        add(end, partition, 0, end.nodes().length, sums);
        return of(sums, partition.count());
    }

    /** As above, in lanes. */
    public static BlockCounts of(Layer.End end, Partition partition, Sweep sweep) {
        LaneSums sums = new LaneSums(sweep, Math.multiplyExact(partition.count(), partition.count()));
        sweep.over(end.nodes().length, (lane, from, to) -> add(end, partition, from, to, sums.lane(lane)));
        return of(sums.drain(), partition.count());
    }

    private static void add(Layer.End end, Partition partition, int from, int to, double[] sums) {
        SparseMatrix links = end.links();
        int[] labels = partition.labels();
        for (int row = from; row < to; row++) {
            if (partition.count() == 1) {
                sums[0] += links.rowSum(row);
                continue;
            }
            int at = labels[end.nodes()[row]] * partition.count();
            for (int entry = links.offsets()[row], last = links.offsets()[row + 1]; entry < last; entry++) {
                sums[at + labels[links.columns()[entry]]] += links.weight(entry);
            }
        }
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
        return chance == null ? product(from, to) : chance[from * out.length + to];
    }

    /** The same, if any pair of nodes could have any number of links. */
    public double product(int from, int to) {
        return total > 0 ? out[from] * in[to] / total : 0;
    }
}
