package bcsbm.compute;

import bcsbm.graph.SparseMatrix;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A tall, dense matrix of floats by rows. Each row is padded with zeros to the {@link Kernels#stride}. */
public final class Table {
    private final int rows;
    private final int width;
    private final int stride;
    private final float[] values;

    public Table(int rows, int width) {
        this.rows = rows;
        this.width = width;
        this.stride = Kernels.stride(width);
        this.values = new float[Math.multiplyExact(rows, stride)];
    }

    /** 0, 1, 2, …: the row list with which a kernel reads a dense table. */
    public static int[] firstRows(int count) {
        return IntStream.range(0, count).toArray();
    }

    public int rows() {
        return rows;
    }

    public int width() {
        return width;
    }

    public int stride() {
        return stride;
    }

    public float[] values() {
        return values;
    }

    public float get(int row, int column) {
        return values[row * stride + column];
    }

    public void set(int row, int column, double value) {
        values[row * stride + column] = (float) value;
    }

    public Table copy() {
        Table copy = new Table(rows, width);
        System.arraycopy(values, 0, copy.values, 0, values.length);
        return copy;
    }

    /** A table of some of the rows. */
    public Table select(int[] chosen) {
        Table selection = new Table(chosen.length, width);
        for (int row = 0; row < chosen.length; row++) {
            System.arraycopy(values, chosen[row] * stride, selection.values, row * stride, stride);
        }
        return selection;
    }

    public void clear(int fromRow, int toRow) {
        Arrays.fill(values, fromRow * stride, toRow * stride, 0);
    }

    public void scaleRow(int row, float factor) {
        for (int at = row * stride, end = at + width; at < end; at++) {
            values[at] *= factor;
        }
    }

    public boolean isZero(int row) {
        for (int column = 0; column < width; column++) {
            if (get(row, column) != 0) {
                return false;
            }
        }
        return true;
    }

    /** Adds a multiple of one row to another. */
    public void addRow(int into, float factor, int from) {
        for (int column = 0; column < width; column++) {
            values[into * stride + column] += factor * values[from * stride + column];
        }
    }

    public void scaleRows(float[] factors, Sweep sweep) {
        sweep.over(rows, (lane, from, to) -> {
            for (int row = from; row < to; row++) {
                scaleRow(row, factors[row]);
            }
        });
    }

    /** Subtracts from each row the mean of its group.  */
    public void centre(int[] groups, int groupCount, Sweep sweep) {
        int length = width + 1;
        LaneSums sums = new LaneSums(sweep, groupCount * length);
        sweep.over(rows, (lane, from, to) -> {
            double[] sum = sums.lane(lane);
            for (int row = from; row < to; row++) {
                int at = groups[row] * length;
                for (int column = 0; column < length; column++) {
                    sum[at + column] += column < width ? get(row, column) : 1;
                }
            }
        });
        double[] totals = sums.drain();
        float[] means = new float[totals.length];
        for (int at = 0; at < means.length; at++) {
            means[at] = (float) (totals[at] / Math.max(1, totals[at - at % length + width]));
        }
        sweep.over(rows, (lane, from, to) -> {
            for (int row = from; row < to; row++) {
                int at = groups[row] * length;
                for (int column = 0; column < width; column++) {
                    values[row * stride + column] -= means[at + column];
                }
            }
        });
    }

    /** The column of the row's largest value; the first on a tie. */
    public int argmax(int row) {
        int best = 0;
        for (int column = 1; column < width; column++) {
            if (get(row, column) > get(row, best)) {
                best = column;
            }
        }
        return best;
    }

    /** This table times a small one. */
    public Table times(Table small, Sweep sweep) {
        Table product = new Table(rows, small.width);
        List<Panel> slices = sweep.perLane(lane -> new Panel(width));
        List<Panel> products = sweep.perLane(lane -> new Panel(small.width));
        sweep.over(rows, (lane, from, to) -> products.get(lane)
                .setProduct(slices.get(lane).load(this, from, to), small)
                .store(product, from));
        return product;
    }

    /** Adds rows {@code from} to {@code to - 1} of {@code left} times {@code right} to the same rows of this table. */
    public void addProduct(SparseMatrix left, Table right, int from, int to) {
        int[] offsets = left.offsets();
        int[] columns = left.columns();
        float[] weights = left.weights();
        for (int row = from; row < to; row++) {
            int first = offsets[row];
            if ((row - from) % Prefetch.NODES == 0) {
                Prefetch.rows(right.values, stride, columns, first, offsets[Math.min(to, row + Prefetch.NODES)]);
            }
            int end = offsets[row + 1];
            Kernels.ACTIVE.sumRows(right.values, stride, columns, first, end, weights, first, values, row * stride);
        }
    }

    /** The dot products of every two columns, {@code width} by {@code width}. */
    public double[] gram(Sweep sweep) {
        LaneSums sums = new LaneSums(sweep, stride * stride);
        List<Panel> slices = sweep.perLane(lane -> new Panel(width));
        sweep.over(
                rows, (lane, from, to) -> slices.get(lane).load(this, from, to).addGram(sums.lane(lane)));
        double[] upper = sums.drain();
        double[] gram = new double[width * width];
        Arrays.setAll(gram, at -> upper[Math.min(at / width, at % width) * stride + Math.max(at / width, at % width)]);
        return gram;
    }
}
