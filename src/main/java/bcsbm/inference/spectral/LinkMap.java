package bcsbm.inference.spectral;

import bcsbm.compute.Sweep;
import bcsbm.compute.Table;
import bcsbm.graph.Graph;
import bcsbm.graph.SparseMatrix;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The link matrix with rows and columns divided by the root of degree plus mean degree. The added mean keeps small
 * components and dangling trees from taking the leading singular vectors.
 */
final class LinkMap implements LinearMap {

    private final List<SparseMatrix> sides;
    private final Sweep sweep;
    private final float[][] scales;

    /** The diagonal, as the degrees predict it. Left at 0, it would outweigh the groups among similarities. */
    private final float[] selves;

    LinkMap(Graph links, Sweep sweep) {
        this.sides = links.sides();
        this.sweep = sweep;
        this.scales = sides.stream()
                .map(side -> scales(side.rowCount(), side::rowSum))
                .toArray(float[][]::new);
        this.selves = new float[links.nodeCount()];
        double total = links.out().entryCount();
        for (int node = 0; node < selves.length; node++) {
            double out = links.out().rowSum(node);
            selves[node] = (float) Math.min(
                    out * links.in().rowSum(node) / total,
                    out / Math.max(1, links.out().rowLength(node)));
        }
    }

    static float[] scales(int count, IntToDoubleFunction strength) {
        double[] strengths = IntStream.range(0, count).mapToDouble(strength).toArray();
        double mean = Arrays.stream(strengths).sum() / count;
        float[] scales = new float[count];
        for (int node = 0; node < count; node++) {
            scales[node] = (float) (1 / Math.sqrt(strengths[node] + mean));
        }
        return scales;
    }

    @Override
    public int columnCount() {
        return scales[0].length;
    }

    @Override
    public Table times(Table right) {
        return apply(0, right);
    }

    @Override
    public Table transposedTimes(Table left) {
        return apply(scales.length - 1, left);
    }

    private Table apply(int side, Table table) {
        table.scaleRows(scales[scales.length - 1 - side], sweep);
        Table product = new Table(table.rows(), table.width());
        sweep.over(table.rows(), (lane, from, to) -> {
            product.addProduct(sides.get(side), table, from, to);
            for (int node = from; node < to; node++) {
                for (int column = 0; column < table.width(); column++) {
                    product.set(node, column, product.get(node, column) + selves[node] * table.get(node, column));
                }
                product.scaleRow(node, scales[side][node]);
            }
        });
        return product;
    }
}
