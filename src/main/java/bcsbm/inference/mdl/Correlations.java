package bcsbm.inference.mdl;

import static bcsbm.inference.mdl.ObjectiveParameters.OBJECTIVE;

import bcsbm.graph.SparseMatrix;
import bcsbm.inference.ObservedAttributes;
import bcsbm.partition.Partition;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.InverseErf;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Keeps the slices of one smooth cloud from passing for communities. Stated one by one, correlated numbers are shorter within
 * any slices. So a partition that separates them no better than slices do loses what a Gaussian copula saves in one community,
 * and keeps what the copula saves within its own. It takes time in the square of a run of numbers.
 */
final class Correlations {
    /** The numbers are taken in runs of this many, so that the work stays in proportion. */
    private static final int MOST_NUMBERS = 32;

    private static final int MOST_NODES = 4096;

    /** A bin has this share of its number's weight, and the wider ranges have the rest. */
    private static final double BIN_SHARE = 1.0 / 3;

    private final int nodeCount;
    private final double[] weights;

    /** By community, the sampled nodes and the sums of their normal scores. */
    private final int[] sizes;

    private final double[][] sums;

    /** The sums of the products of the scores, over all sampled nodes. */
    private final DMatrixRMaj products;

    private final double wholeLogDeterminant;
    private final double savedInWhole;

    /** None if there are fewer than two numbers. */
    static List<Correlations> of(ObservedAttributes attributes, Partition partition) {
        int[] numbers = IntStream.range(0, attributes.count())
                .filter(attributes::isBin)
                .map(k -> attributes.properties()[k])
                .distinct()
                .toArray();
        return IntStream.iterate(0, from -> from + 1 < numbers.length, from -> from + MOST_NUMBERS)
                .mapToObj(from -> new Correlations(
                        attributes,
                        Arrays.copyOfRange(numbers, from, Math.min(numbers.length, from + MOST_NUMBERS)),
                        partition))
                .toList();
    }

    private Correlations(ObservedAttributes attributes, int[] numbers, Partition partition) {
        SparseMatrix rows = attributes.rows();
        this.nodeCount = rows.rowCount();
        this.weights = Arrays.stream(numbers)
                .mapToDouble(p ->
                        attributes.weight() * attributes.weights()[attributes.starts()[p]] / BIN_SHARE)
                .toArray();
        this.sizes = new int[partition.count()];
        this.sums = new double[sizes.length][numbers.length];
        double[][] scores =
                Arrays.stream(numbers).mapToObj(p -> scores(attributes, p)).toArray(double[][]::new);
        DMatrixRMaj table = new DMatrixRMaj(Math.min(nodeCount, MOST_NODES), numbers.length);
        for (int i = 0; i < table.numRows; i++) {
            int node = (int) ((long) i * nodeCount / table.numRows);
            sizes[partition.labels()[node]]++;
            for (int j = 0; j < numbers.length; j++) {
                int first = attributes.starts()[numbers[j]];
                int entry = rows.entryFrom(node, first);
                int bin = entry < rows.offsets()[node + 1] ? rows.columns()[entry] - first : scores[j].length;
                table.set(i, j, bin < scores[j].length ? scores[j][bin] : 0);
                sums[partition.labels()[node]][j] += table.get(i, j);
            }
        }
        this.products = CommonOps_DDRM.multInner(table, null);
        this.wholeLogDeterminant = logDeterminant(products);
        this.savedInWhole = saved(products);
    }

    /** For each bin of a number, the normal quantile of its middle rank. */
    private static double[] scores(ObservedAttributes attributes, int property) {
        int[] holders = IntStream.range(
                        attributes.starts()[property], attributes.starts()[property + 1])
                .filter(attributes::isBin)
                .map(k -> attributes.holders()[k])
                .toArray();
        double total = Arrays.stream(holders).sum();
        double[] scores = new double[holders.length];
        for (int bin = 0, below = 0; bin < holders.length; below += holders[bin++]) {
            scores[bin] = Math.sqrt(2) * InverseErf.value((2.0 * below + holders[bin] - total) / (total + 1));
        }
        return scores;
    }

    /** What is added to the length of the attributes. */
    double nats() {
        DMatrixRMaj within = products.copy();
        int count = weights.length;
        for (int r = 0; r < sizes.length; r++) {
            for (int at = 0; at < count * count && sizes[r] > 0; at++) {
                within.data[at] -= sums[r][at / count] * sums[r][at % count] / sizes[r];
            }
        }
        // Each number's weight counts as far as the communities explain that number.
        double weighted = 0;
        double explained = Double.MIN_NORMAL;
        for (int j = 0; j < count; j++) {
            double own = Math.log((1 + products.get(j, j)) / (1 + within.get(j, j)));
            weighted += weights[j] * own;
            explained += own;
        }
        return slicing(within) * weighted / explained * (savedInWhole - saved(within));
    }

    /** From 0 for groups to 1 for slices, by what the numbers tell of a node's community if each community is normal. */
    private double slicing(DMatrixRMaj within) {
        double nodes = Arrays.stream(sizes).sum();
        double entropy = Arrays.stream(sizes)
                .filter(size -> size > 0)
                .mapToDouble(size -> size / nodes * Math.log(nodes / size))
                .sum();
        DMatrixRMaj blurred = CommonOps_DDRM.add(1 - OBJECTIVE.blur(), within, OBJECTIVE.blur(), products, null);
        double told = (wholeLogDeterminant - logDeterminant(blurred)) / 2;
        double share = (OBJECTIVE.separated() - told / entropy) / (OBJECTIVE.separated() - OBJECTIVE.sliced());
        return entropy > 0 ? Math.max(0, Math.min(1, share)) : 0;
    }

    /** With 1 added to the diagonal, so that a constant number does no harm. */
    private static double logDeterminant(DMatrixRMaj scatter) {
        return Math.log(
                CommonOps_DDRM.det(CommonOps_DDRM.add(scatter, CommonOps_DDRM.identity(scatter.numRows), null)));
    }

    /** By the total correlation of a scatter matrix, less the price of stating the correlations. */
    private double saved(DMatrixRMaj scatter) {
        int count = weights.length;
        double apart = IntStream.range(0, count)
                .mapToDouble(j -> Math.log1p(scatter.get(j, j)))
                .sum();
        double price = count * (count - 1) / 4.0 * Math.log(nodeCount);
        return Math.max(0, nodeCount * (apart - logDeterminant(scatter)) / 2 - price);
    }

    void merge(int into, int from) {
        Arrays.setAll(sums[into], j -> sums[into][j] + sums[from][j]);
        sizes[into] += sizes[from];
        sizes[from] = 0;
    }
}
