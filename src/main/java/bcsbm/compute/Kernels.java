package bcsbm.compute;

import org.jspecify.annotations.Nullable;

/**
 * The innermost loops. Each works on the rows {@code rows[from]} to {@code rows[to - 1]} of a flat table whose row
 * length, {@code stride}, is a multiple of 4. A weight array is indexed from 0 for {@code from}, unless it has a start
 * of its own; null stands for weights of 1.
 */
public interface Kernels {
    /** The fastest kernels that this JVM can run. */
    Kernels ACTIVE = KernelChoice.CHOSEN.kernels();

    /** A sentence on which kernels are in use, and why. */
    static String describe() {
        return KernelChoice.CHOSEN.reason();
    }

    /** The row length for a table of {@code width} columns. */
    static int stride(int width) {
        return (width + 3) & -4;
    }

    /** Adds the weighted sum of the rows to {@code out}, from {@code outAt}. */
    void sumRows(
            float[] table,
            int stride,
            int[] rows,
            int from,
            int to,
            float @Nullable [] weights,
            int weightsAt,
            float[] out,
            int outAt);

    /** Adds the weighted sum of the rows to {@code out}. */
    void sumRows(double[] table, int stride, int[] rows, int from, int to, double[] weights, double[] out);

    /** Sets {@code out[j]} to the dot product of {@code vector} and the j-th of the rows. */
    void dotRows(double[] table, int stride, int[] rows, int from, int to, double[] vector, double[] out);

    /** Adds {@code vector}, weighted, to each of the rows. */
    void addToRows(
            double[] table, int stride, int[] rows, int from, int to, double @Nullable [] weights, double[] vector);

    /** Multiplies {@code product} by each of the rows less {@code own}, element by element. */
    void multiplyRows(double[] table, int stride, int[] rows, int from, int to, double[] own, double[] product);
}
