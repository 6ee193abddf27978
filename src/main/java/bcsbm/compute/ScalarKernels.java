package bcsbm.compute;

import org.jspecify.annotations.Nullable;

/**
 * Kernels in plain Java. The JIT does not vectorise loops over short rows at varying offsets, so each loop takes a
 * strip of columns through all the rows and keeps that strip in registers.
 */
public final class ScalarKernels implements Kernels {
    @Override
    public void sumRows(
            float[] table,
            int stride,
            int[] rows,
            int from,
            int to,
            float @Nullable [] weights,
            int weightsAt,
            float[] out,
            int outAt) {
        int column = 0;
        for (; column + 8 <= stride; column += 8) {
            float s0 = 0, s1 = 0, s2 = 0, s3 = 0, s4 = 0, s5 = 0, s6 = 0, s7 = 0;
            for (int j = from; j < to; j++) {
                int at = rows[j] * stride + column;
                float weight = weights == null ? 1 : weights[weightsAt + j - from];
                s0 += weight * table[at];
                s1 += weight * table[at + 1];
                s2 += weight * table[at + 2];
                s3 += weight * table[at + 3];
                s4 += weight * table[at + 4];
                s5 += weight * table[at + 5];
                s6 += weight * table[at + 6];
                s7 += weight * table[at + 7];
            }
            add(out, outAt + column, s0, s1, s2, s3);
            add(out, outAt + column + 4, s4, s5, s6, s7);
        }
        if (column < stride) {
            float s0 = 0, s1 = 0, s2 = 0, s3 = 0;
            for (int j = from; j < to; j++) {
                int at = rows[j] * stride + column;
                float weight = weights == null ? 1 : weights[weightsAt + j - from];
                s0 += weight * table[at];
                s1 += weight * table[at + 1];
                s2 += weight * table[at + 2];
                s3 += weight * table[at + 3];
            }
            add(out, outAt + column, s0, s1, s2, s3);
        }
    }

    @Override
    public void sumRows(double[] table, int stride, int[] rows, int from, int to, double[] weights, double[] out) {
        for (int column = 0; column < stride; column += 4) {
            double s0 = 0, s1 = 0, s2 = 0, s3 = 0;
            for (int j = from; j < to; j++) {
                int at = rows[j] * stride + column;
                double weight = weights[j - from];
                s0 += weight * table[at];
                s1 += weight * table[at + 1];
                s2 += weight * table[at + 2];
                s3 += weight * table[at + 3];
            }
            add(out, column, s0, s1, s2, s3);
        }
    }

    @Override
    public void dotRows(double[] table, int stride, int[] rows, int from, int to, double[] vector, double[] out) {
        dotRowsFrom(0, table, stride, rows, from, to, vector, out);
    }

    /** As {@link #dotRows}, where {@code out} already has the sums over the columns before {@code first}. */
    public static void dotRowsFrom(
            int first, double[] table, int stride, int[] rows, int from, int to, double[] vector, double[] out) {
        for (int column = first; column < stride; column += 4) {
            double v0 = vector[column], v1 = vector[column + 1], v2 = vector[column + 2], v3 = vector[column + 3];
            for (int j = from; j < to; j++) {
                int at = rows[j] * stride + column;
                double dot = (v0 * table[at] + v1 * table[at + 1]) + (v2 * table[at + 2] + v3 * table[at + 3]);
                out[j - from] = column == 0 ? dot : out[j - from] + dot;
            }
        }
    }

    @Override
    public void addToRows(
            double[] table, int stride, int[] rows, int from, int to, double @Nullable [] weights, double[] vector) {
        for (int column = 0; column < stride; column += 4) {
            double v0 = vector[column], v1 = vector[column + 1], v2 = vector[column + 2], v3 = vector[column + 3];
            if (v0 == 0 && v1 == 0 && v2 == 0 && v3 == 0) {
                continue;
            }
            for (int j = from; j < to; j++) {
                double weight = weights == null ? 1 : weights[j - from];
                add(table, rows[j] * stride + column, weight * v0, weight * v1, weight * v2, weight * v3);
            }
        }
    }

    @Override
    public void multiplyRows(double[] table, int stride, int[] rows, int from, int to, double[] own, double[] product) {
        for (int column = 0; column < stride; column += 4) {
            double o0 = own[column], o1 = own[column + 1], o2 = own[column + 2], o3 = own[column + 3];
            double p0 = 1, p1 = 1, p2 = 1, p3 = 1;
            for (int j = from; j < to; j++) {
                int at = rows[j] * stride + column;
                p0 *= table[at] - o0;
                p1 *= table[at + 1] - o1;
                p2 *= table[at + 2] - o2;
                p3 *= table[at + 3] - o3;
            }
            product[column] *= p0;
            product[column + 1] *= p1;
            product[column + 2] *= p2;
            product[column + 3] *= p3;
        }
    }

    private static void add(float[] out, int at, float a, float b, float c, float d) {
        out[at] += a;
        out[at + 1] += b;
        out[at + 2] += c;
        out[at + 3] += d;
    }

    private static void add(double[] out, int at, double a, double b, double c, double d) {
        out[at] += a;
        out[at + 1] += b;
        out[at + 2] += c;
        out[at + 3] += d;
    }
}
