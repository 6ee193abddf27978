package bcsbm.compute;

import java.util.Arrays;

/**
 * Up to {@link Sweep#SLICE} rows of a {@link Table}, held by columns, for one thread. The JIT vectorises a loop along
 * whole arrays, though none over a table's short rows, so dense arithmetic is several times as fast here. Every loop
 * works element by element, and rounds alike whether it is vectorised or not.
 */
public final class Panel {
    private final int width;

    /** As many as a table's stride, and 0 beyond the width. */
    private final float[][] columns;

    private int size;

    public Panel(int width) {
        this.width = width;
        this.columns = new float[Kernels.stride(width)][Sweep.SLICE];
    }

    /** The rows that it holds. */
    public int size() {
        return size;
    }

    /** Its own array, which is longer than {@link #size}. */
    public float[] column(int column) {
        return columns[column];
    }

    /** Takes rows {@code from} to {@code to - 1} of a table of this width. */
    public Panel load(Table table, int from, int to) {
        size = to - from;
        float[] values = table.values();
        for (int column = 0; column < columns.length; column += 4) {
            float[] a = columns[column], b = columns[column + 1], c = columns[column + 2], d = columns[column + 3];
            for (int i = 0; i < size; i++) {
                int at = (from + i) * columns.length + column;
                a[i] = values[at];
                b[i] = values[at + 1];
                c[i] = values[at + 2];
                d[i] = values[at + 3];
            }
        }
        return this;
    }

    /** Overwrites a table's rows from {@code first} on. */
    public void store(Table table, int first) {
        float[] values = table.values();
        for (int column = 0; column < columns.length; column += 4) {
            float[] a = columns[column], b = columns[column + 1], c = columns[column + 2], d = columns[column + 3];
            for (int i = 0; i < size; i++) {
                int at = (first + i) * columns.length + column;
                values[at] = a[i];
                values[at + 1] = b[i];
                values[at + 2] = c[i];
                values[at + 3] = d[i];
            }
        }
    }

    /** Becomes another panel times a table that has a row for each of that one's columns. */
    public Panel setProduct(Panel left, Table right) {
        size = left.size;
        int last = right.rows() - 1;
        for (int column = 0; column < width; column++) {
            Arrays.fill(columns[column], 0, size, 0);
            for (int k = 0; k <= last; k += 4) {
                left.addFour(
                        k,
                        right.get(k, column),
                        right.get(Math.min(last, k + 1), column),
                        right.get(Math.min(last, k + 2), column),
                        right.get(Math.min(last, k + 3), column),
                        columns[column]);
            }
        }
        return this;
    }

    private void addFour(int first, float p, float q, float r, float s, float[] sum) {
        float[] a = columns[first], b = columns[first + 1], c = columns[first + 2], d = columns[first + 3];
        for (int i = 0, end = size; i < end; i++) {
            sum[i] += p * a[i] + q * b[i] + r * c[i] + s * d[i];
        }
    }

    /** Sets {@code distances} to each row's squared distance from a point, which is padded as a row is. */
    public void squaredDistances(float[] point, float[] distances) {
        Arrays.fill(distances, 0, size, 0);
        for (int column = 0; column < width; column += 2) {
            float[] a = columns[column], b = columns[column + 1];
            float x = point[column], y = point[column + 1];
            for (int i = 0, end = size; i < end; i++) {
                distances[i] += (a[i] - x) * (a[i] - x) + (b[i] - y) * (b[i] - y);
            }
        }
    }

    /** Adds a row to every row, and returns the largest value of each. */
    public float[] addAndMaximise(float[] row) {
        float[] most = new float[size];
        Arrays.fill(most, Float.NEGATIVE_INFINITY);
        for (int column = 0; column < width; column++) {
            float[] own = columns[column];
            float amount = row[column];
            for (int i = 0; i < most.length; i++) {
                own[i] += amount;
                most[i] = Math.max(most[i], own[i]);
            }
        }
        return most;
    }

    /** Adds the dot product of every two columns to the upper triangle of {@code sums}, whose rows have a table's stride. */
    public void addGram(double[] sums) {
        for (int row = 0; row < width; row += 2) {
            for (int column = row & -4; column < width; column += 4) {
                addBlock(row, column, sums);
            }
        }
    }

    /** The dot products of two columns with four, which keeps their sums in registers. */
    private void addBlock(int row, int column, double[] sums) {
        float[] x = columns[row], y = columns[row + 1];
        float[] a = columns[column], b = columns[column + 1];
        float[] c = columns[column + 2], d = columns[column + 3];
        float xa = 0, xb = 0, xc = 0, xd = 0, ya = 0, yb = 0, yc = 0, yd = 0;
        for (int i = 0, end = size; i < end; i++) {
            xa += x[i] * a[i];
            xb += x[i] * b[i];
            xc += x[i] * c[i];
            xd += x[i] * d[i];
            ya += y[i] * a[i];
            yb += y[i] * b[i];
            yc += y[i] * c[i];
            yd += y[i] * d[i];
        }
        float[] block = {xa, xb, xc, xd, ya, yb, yc, yd};
        for (int i = 0; i < block.length; i++) {
            if (row + i / 4 < width && column + i % 4 < width) {
                sums[(row + i / 4) * columns.length + column + i % 4] += block[i];
            }
        }
    }
}
