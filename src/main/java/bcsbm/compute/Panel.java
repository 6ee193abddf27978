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

    private final int[] starts = new int[Sweep.SLICE];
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
        for (int i = 0; i < size; i++) {
            starts[i] = (from + i) * columns.length;
        }
        return read(table.values());
    }

    /** Takes the rows that {@code rows} lists from {@code from} to {@code to - 1}. */
    public Panel load(Table table, int[] rows, int from, int to) {
        size = to - from;
        for (int i = 0; i < size; i++) {
            starts[i] = rows[from + i] * columns.length;
        }
        return read(table.values());
    }

    private Panel read(float[] values) {
        for (int column = 0; column < columns.length; column += 4) {
            float[] a = columns[column], b = columns[column + 1], c = columns[column + 2], d = columns[column + 3];
            for (int i = 0; i < size; i++) {
                int at = starts[i] + column;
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
        for (int i = 0; i < size; i++) {
            starts[i] = (first + i) * columns.length;
        }
        write(table.values());
    }

    private void write(float[] values) {
        for (int column = 0; column < columns.length; column += 4) {
            float[] a = columns[column], b = columns[column + 1], c = columns[column + 2], d = columns[column + 3];
            for (int i = 0; i < size; i++) {
                int at = starts[i] + column;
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

    /** Divides each value by the one at its place in another panel. */
    public void divideBy(Panel other) {
        for (int column = 0; column < width; column++) {
            float[] own = columns[column], divisors = other.columns[column];
            for (int i = 0, end = size; i < end; i++) {
                own[i] /= divisors[i];
            }
        }
    }

    /** Multiplies each row by its factor. */
    public void scaleRows(float[] factors) {
        for (int column = 0; column < width; column++) {
            float[] own = columns[column];
            for (int i = 0, end = size; i < end; i++) {
                own[i] *= factors[i];
            }
        }
    }

    /** Scales each row to a sum of 1. {@code factors} is scratch space. */
    public void normaliseRows(float[] factors) {
        Arrays.fill(factors, 0, size, 0);
        for (int first = 0; first < width; first += 4) {
            addFour(first, 1, 1, 1, 1, factors);
        }
        for (int i = 0, end = size; i < end; i++) {
            factors[i] = 1 / factors[i];
        }
        scaleRows(factors);
    }

    /** Sets {@code dots} to the dot product of each row with the same row of another panel. */
    public void dotRows(Panel other, float[] dots) {
        Arrays.fill(dots, 0, size, 0);
        for (int column = 0; column < width; column++) {
            float[] a = columns[column], b = other.columns[column];
            for (int i = 0, end = size; i < end; i++) {
                dots[i] += a[i] * b[i];
            }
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

    /** Keeps every value between two bounds. */
    public void clamp(float least, float most) {
        for (int column = 0; column < width; column++) {
            float[] own = columns[column];
            for (int i = 0, end = size; i < end; i++) {
                own[i] = Math.max(least, Math.min(most, own[i]));
            }
        }
    }

    /** Adds the dot product of every two columns to the upper triangle of {@code sums}, whose rows have a table's stride. */
    public void addGram(double[] sums) {
        for (int row = 0; row < width; row += 2) {
            for (int column = row & -4; column < width; column += 4) {
                addBlock(this, row, column, sums, 0, columns.length);
            }
        }
    }

    /** Adds this panel's transpose times another of the same size to {@code sums}, whose rows have no padding. */
    public void addCross(Panel other, double[] sums, int sumsAt) {
        for (int row = 0; row < width; row += 2) {
            for (int column = 0; column < width; column += 4) {
                addBlock(other, row, column, sums, sumsAt, width);
            }
        }
    }

    /** As above, with the listed rows of a table. It skips the values here that are 0, and so suits a sparse panel. */
    public void addCross(Table other, int[] rows, double[] sums, int sumsAt) {
        float[] weights = new float[size];
        float[] sum = new float[other.stride()];
        for (int column = 0; column < width; column++) {
            float[] own = columns[column];
            int used = 0;
            for (int i = 0; i < size; i++) {
                starts[used] = rows[i];
                weights[used] = own[i];
                // Without a branch, which could not be predicted.
                used += Float.floatToRawIntBits(0 - own[i]) >>> 31;
            }
            Arrays.fill(sum, 0);
            Kernels.ACTIVE.sumRows(other.values(), other.stride(), starts, 0, used, weights, 0, sum, 0);
            for (int i = 0; used > 0 && i < other.width(); i++) {
                sums[sumsAt + column * other.width() + i] += sum[i];
            }
        }
    }

    /** The dot products of two columns here with four of another panel, which keeps their sums in registers. */
    private void addBlock(Panel other, int row, int column, double[] sums, int sumsAt, int stride) {
        float[] x = columns[row], y = columns[row + 1];
        float[] a = other.columns[column], b = other.columns[column + 1];
        float[] c = other.columns[column + 2], d = other.columns[column + 3];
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
                sums[sumsAt + (row + i / 4) * stride + column + i % 4] += block[i];
            }
        }
    }
}
