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

    /** Overwrites the rows that {@code rows} lists. */
    public void store(Table table, int[] rows) {
        for (int i = 0; i < size; i++) {
            starts[i] = rows[i] * columns.length;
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
    private void scaleRows(float[] factors) {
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
        int stride = columns.length;
        for (int row = 0; row < width; row += 2) {
            for (int column = row; column < width; column += 2) {
                float[] a = columns[row], b = columns[row + 1], c = columns[column], d = columns[column + 1];
                float ac = 0, ad = 0, bc = 0, bd = 0;
                for (int i = 0, end = size; i < end; i++) {
                    ac += a[i] * c[i];
                    ad += a[i] * d[i];
                    bc += b[i] * c[i];
                    bd += b[i] * d[i];
                }
                int at = row * stride + column;
                sums[at] += ac;
                sums[at + 1] += ad;
                sums[at + stride] += bc;
                sums[at + stride + 1] += bd;
            }
        }
    }

    /**
     * Adds this panel's transpose times the listed rows of a table to {@code sums}. Values here that
     * do not exceed {@code least} are skipped.
     */
    public void addCross(float least, Table other, int[] rows, double[] sums, int sumsAt) {
        float[] weights = new float[size];
        float[] sum = new float[other.stride()];
        for (int column = 0; column < width; column++) {
            float[] own = columns[column];
            int used = 0;
            for (int i = 0; i < size; i++) {
                starts[used] = rows[i];
                weights[used] = own[i];
                // Without a branch, which could not be predicted.
                used += Float.floatToRawIntBits(least - own[i]) >>> 31;
            }
            Arrays.fill(sum, 0);
            Kernels.ACTIVE.sumRows(other.values(), other.stride(), starts, 0, used, weights, 0, sum, 0);
            for (int i = 0; used > 0 && i < other.width(); i++) {
                sums[sumsAt + column * other.width() + i] += sum[i];
            }
        }
    }
}
