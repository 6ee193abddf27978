package bcsbm.inference;

import bcsbm.compute.Kernels;
import bcsbm.compute.LaneSums;
import bcsbm.compute.Table;
import bcsbm.graph.SparseMatrix;
import java.util.Arrays;

/**
 * The attribute matrix weighted by inverse frequency, with unit rows, averaged over each node's closed neighbourhood
 * a number of times, and centred.
 */
final class AttributeMap implements LinearMap {
    private final Problem problem;
    private final SparseMatrix attributes;
    private final int hops;
    private final float[] columnScales;
    private final float[] rowScales;
    private final float[] neighbourhoodScales;

    AttributeMap(Problem problem, int hops) {
        this.problem = problem;
        this.attributes = problem.attributes;
        this.hops = hops;
        int n = problem.nodeCount;
        int[] frequencies = attributes.columnLengths();
        this.columnScales = new float[frequencies.length];
        double heaviest = Arrays.stream(problem.attributeWeights).max().orElse(1);
        for (int k = 0; k < frequencies.length; k++) {
            double rarity = Math.log((1.0 + n) / (1.0 + frequencies[k])) + 1;
            columnScales[k] = (float) (rarity * Math.max(1e-6, problem.attributeWeights[k] / heaviest));
        }
        this.rowScales = new float[n];
        this.neighbourhoodScales = new float[n];
        problem.sweep.over(n, (lane, from, to) -> {
            for (int node = from; node < to; node++) {
                double squares = 0;
                for (int entry = attributes.offsets()[node]; entry < attributes.offsets()[node + 1]; entry++) {
                    double scale = columnScales[attributes.columns()[entry]];
                    squares += scale * scale;
                }
                rowScales[node] = squares > 0 ? (float) (1 / Math.sqrt(squares)) : 0;
                neighbourhoodScales[node] = (float) (1 / (1 + problem.strength(node)));
            }
        });
    }

    @Override
    public int columnCount() {
        return columnScales.length;
    }

    @Override
    public Table times(Table right) {
        right.scaleRows(columnScales, problem.sweep);
        Table product = new Table(problem.nodeCount, right.width());
        problem.sweep.over(problem.nodeCount, (lane, from, to) -> {
            LinkMap.addNeighbours(attributes, from, to, right, product);
            for (int node = from; node < to; node++) {
                product.scaleRow(node, rowScales[node]);
            }
        });
        Table smooth = product;
        for (int hop = 0; hop < hops; hop++) {
            smooth = neighbourhoodSums(smooth);
            smooth.scaleRows(neighbourhoodScales, problem.sweep);
        }
        smooth.centre(problem.sweep);
        return smooth;
    }

    @Override
    public Table transposedTimes(Table left) {
        left.centre(problem.sweep);
        Table smooth = left;
        for (int hop = 0; hop < hops; hop++) {
            smooth.scaleRows(neighbourhoodScales, problem.sweep);
            smooth = neighbourhoodSums(smooth);
        }
        double[] sums = attributeSums(smooth);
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
        LaneSums sums = new LaneSums(problem.sweep, columnCount() * stride);
        problem.sweep.over(table.rows(), (lane, from, to) -> {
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

    private Table neighbourhoodSums(Table table) {
        Table sums = new Table(table.rows(), table.width());
        int stride = table.stride();
        problem.sweep.over(table.rows(), (lane, from, to) -> {
            System.arraycopy(table.values(), from * stride, sums.values(), from * stride, (to - from) * stride);
            for (SparseMatrix side : problem.sides) {
                LinkMap.addNeighbours(side, from, to, table, sums);
            }
        });
        return sums;
    }
}
