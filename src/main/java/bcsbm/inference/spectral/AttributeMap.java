package bcsbm.inference.spectral;

import bcsbm.compute.Kernels;
import bcsbm.compute.LaneSums;
import bcsbm.compute.Sweep;
import bcsbm.compute.Table;
import bcsbm.graph.SparseMatrix;
import bcsbm.partition.Partition;
import java.util.Arrays;

/** The attribute matrix weighted by inverse frequency, with unit rows, centred within each kind of node. */
final class AttributeMap implements LinearMap {
    private final SparseMatrix attributes;
    private final Partition kinds;
    private final Sweep sweep;
    private final float[] columnScales;
    private final float[] rowScales;

    AttributeMap(SparseMatrix attributes, double[] weights, Partition kinds, Sweep sweep) {
        this.attributes = attributes;
        this.kinds = kinds;
        this.sweep = sweep;
        int n = attributes.rowCount();
        int[] frequencies = attributes.columnLengths();
        this.columnScales = new float[frequencies.length];
        double heaviest = Arrays.stream(weights).max().orElse(1);
        for (int k = 0; k < frequencies.length; k++) {
            double rarity = Math.log((1.0 + n) / (1.0 + frequencies[k])) + 1;
            columnScales[k] = (float) (rarity * Math.max(1e-6, weights[k] / heaviest));
        }
        this.rowScales = new float[n];

        sweep.over(n, (lane, from, to) -> {
            for (int node = from; node < to; node++) {
                double squares = 0;
                for (int entry = attributes.offsets()[node]; entry < attributes.offsets()[node + 1]; entry++) {
                    double scale = columnScales[attributes.columns()[entry]];
                    squares += scale * scale;
                }
                rowScales[node] = squares > 0 ? (float) (1 / Math.sqrt(squares)) : 0;
            }
        });
    }

    @Override
    public int columnCount() {
        return columnScales.length;
    }

    @Override
    public Table times(Table right) {
        right.scaleRows(columnScales, sweep);
        Table product = new Table(rowScales.length, right.width());
        sweep.over(rowScales.length, (lane, from, to) -> {
            product.addProduct(attributes, right, from, to);
            for (int node = from; node < to; node++) {
                product.scaleRow(node, rowScales[node]);
            }
        });
        product.centre(kinds.labels(), kinds.count(), sweep);
        return product;
    }

    @Override
    public Table transposedTimes(Table left) {
        left.centre(kinds.labels(), kinds.count(), sweep);
        double[] sums = attributeSums(left);
        Table product = new Table(columnCount(), left.width());
        for (int k = 0; k < product.rows(); k++) {
            for (int column = 0; column < product.width(); column++) {
                product.set(k, column, columnScales[k] * sums[k * product.stride() + column]);
            }
        }
        return product;
    }

    private double[] attributeSums(Table table) {
        int stride = table.stride();
        int[] offsets = attributes.offsets();
        LaneSums sums = new LaneSums(sweep, columnCount() * stride);
        sweep.over(table.rows(), (lane, from, to) -> {
            double[] row = new double[stride];
            for (int node = from; node < to; node++) {
                for (int column = 0; column < stride; column++) {
                    row[column] = rowScales[node] * table.get(node, column);
                }
                Kernels.ACTIVE.addToRows(
                        sums.lane(lane), stride, attributes.columns(), offsets[node], offsets[node + 1], null, row);
            }
        });
        return sums.drain();
    }
}
