package bcsbm.compute.simd;

import bcsbm.compute.Kernels;
import bcsbm.compute.ScalarKernels;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;
import org.jspecify.annotations.Nullable;

/**
 * Kernels on vectors of four values. Each loop takes sixteen columns through all the rows while it can, and then four. Lanes
 * are summed in a stated order, since {@code reduceLanes} may round differently before and after compilation.
 */
public final class SimdKernels implements Kernels {
    private static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_256;
    /** One species per type: given two, Java 17's compiler allocates the vectors on the heap. */
    private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_128;

    /** Refuses narrower hardware, on which the JVM would emulate these vectors very slowly. */
    public SimdKernels() {
        if (DoubleVector.SPECIES_PREFERRED.vectorBitSize() < DOUBLES.vectorBitSize()) {
            throw new UnsupportedOperationException("the processor has no 256-bit vectors");
        }
    }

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
        for (; column + 16 <= stride; column += 16) {
            FloatVector a = load(out, outAt + column);
            FloatVector b = load(out, outAt + column + 4);
            FloatVector c = load(out, outAt + column + 8);
            FloatVector d = load(out, outAt + column + 12);
            for (int j = from; j < to; j++) {
                int at = rows[j] * stride + column;
                FloatVector weight = FloatVector.broadcast(FLOATS, weights == null ? 1 : weights[weightsAt + j - from]);
                a = load(table, at).fma(weight, a);
                b = load(table, at + 4).fma(weight, b);
                c = load(table, at + 8).fma(weight, c);
                d = load(table, at + 12).fma(weight, d);
            }
            a.intoArray(out, outAt + column);
            b.intoArray(out, outAt + column + 4);
            c.intoArray(out, outAt + column + 8);
            d.intoArray(out, outAt + column + 12);
        }
        for (; column < stride; column += 4) {
            FloatVector sum = load(out, outAt + column);
            for (int j = from; j < to; j++) {
                FloatVector weight = FloatVector.broadcast(FLOATS, weights == null ? 1 : weights[weightsAt + j - from]);
                sum = load(table, rows[j] * stride + column).fma(weight, sum);
            }
            sum.intoArray(out, outAt + column);
        }
    }

    @Override
    public void sumRows(double[] table, int stride, int[] rows, int from, int to, double[] weights, double[] out) {
        int column = 0;
        for (; column + 16 <= stride; column += 16) {
            DoubleVector a = load(out, column);
            DoubleVector b = load(out, column + 4);
            DoubleVector c = load(out, column + 8);
            DoubleVector d = load(out, column + 12);
            for (int j = from; j < to; j++) {
                int at = rows[j] * stride + column;
                DoubleVector weight = DoubleVector.broadcast(DOUBLES, weights[j - from]);
                a = load(table, at).fma(weight, a);
                b = load(table, at + 4).fma(weight, b);
                c = load(table, at + 8).fma(weight, c);
                d = load(table, at + 12).fma(weight, d);
            }
            a.intoArray(out, column);
            b.intoArray(out, column + 4);
            c.intoArray(out, column + 8);
            d.intoArray(out, column + 12);
        }
        for (; column < stride; column += 4) {
            DoubleVector sum = load(out, column);
            for (int j = from; j < to; j++) {
                sum = load(table, rows[j] * stride + column)
                        .fma(DoubleVector.broadcast(DOUBLES, weights[j - from]), sum);
            }
            sum.intoArray(out, column);
        }
    }

    @Override
    public void dotRows(double[] table, int stride, int[] rows, int from, int to, double[] vector, double[] out) {
        int column = 0;
        for (; column + 16 <= stride; column += 16) {
            DoubleVector a = load(vector, column);
            DoubleVector b = load(vector, column + 4);
            DoubleVector c = load(vector, column + 8);
            DoubleVector d = load(vector, column + 12);
            for (int j = from; j < to; j++) {
                int at = rows[j] * stride + column;
                DoubleVector low = load(table, at).fma(a, load(table, at + 4).mul(b));
                DoubleVector high =
                        load(table, at + 8).fma(c, load(table, at + 12).mul(d));
                out[j - from] = (column == 0 ? 0 : out[j - from]) + total(low.add(high));
            }
        }
        // On fewer columns, adding up a vector's lanes costs more than the vector saves.
        ScalarKernels.dotRowsFrom(column, table, stride, rows, from, to, vector, out);
    }

    @Override
    public void addToRows(
            double[] table, int stride, int[] rows, int from, int to, double @Nullable [] weights, double[] vector) {
        int column = 0;
        for (; column + 16 <= stride; column += 16) {
            DoubleVector a = load(vector, column);
            DoubleVector b = load(vector, column + 4);
            DoubleVector c = load(vector, column + 8);
            DoubleVector d = load(vector, column + 12);
            for (int j = from; j < to; j++) {
                int at = rows[j] * stride + column;
                DoubleVector weight = DoubleVector.broadcast(DOUBLES, weights == null ? 1 : weights[j - from]);
                a.fma(weight, load(table, at)).intoArray(table, at);
                b.fma(weight, load(table, at + 4)).intoArray(table, at + 4);
                c.fma(weight, load(table, at + 8)).intoArray(table, at + 8);
                d.fma(weight, load(table, at + 12)).intoArray(table, at + 12);
            }
        }
        for (; column < stride; column += 4) {
            DoubleVector a = load(vector, column);
            for (int j = from; j < to; j++) {
                int at = rows[j] * stride + column;
                DoubleVector weight = DoubleVector.broadcast(DOUBLES, weights == null ? 1 : weights[j - from]);
                a.fma(weight, load(table, at)).intoArray(table, at);
            }
        }
    }

    @Override
    public void multiplyRows(double[] table, int stride, int[] rows, int from, int to, double[] own, double[] product) {
        for (int column = 0; column < stride; column += 4) {
            DoubleVector less = load(own, column);
            DoubleVector result = load(product, column);
            for (int j = from; j < to; j++) {
                result = result.mul(load(table, rows[j] * stride + column).sub(less));
            }
            result.intoArray(product, column);
        }
    }

    private static DoubleVector load(double[] values, int at) {
        return DoubleVector.fromArray(DOUBLES, values, at);
    }

    private static FloatVector load(float[] values, int at) {
        return FloatVector.fromArray(FLOATS, values, at);
    }

    private static double total(DoubleVector vector) {
        return (vector.lane(0) + vector.lane(1)) + (vector.lane(2) + vector.lane(3));
    }

    @Override
    public String toString() {
        return DOUBLES.vectorBitSize() + "-bit vectors";
    }
}
