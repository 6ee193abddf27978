package bcsbm.compute;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the scalar kernels, and the SIMD ones wherever they can run, to plain loops, for 1 to 70 communities. */
class KernelsTest {
    private static final int ROWS = 30;
    private static final int FROM = 3;

    /** The other tests run on the scalar kernels, as a server does by default. */
    static Stream<Kernels> kernels() {
        return Stream.of(new ScalarKernels(), KernelChoice.simd().kernels());
    }

    @ParameterizedTest
    @MethodSource("kernels")
    void doubleKernelsEqualPlainLoops(Kernels kernels) {
        SplittableRandom random = new SplittableRandom(1);
        for (int width = 1; width <= 70; width++) {
            int stride = Kernels.stride(width);
            double[] table = random.doubles(ROWS * stride, 1, 2).toArray();
            double[] vector = random.doubles(stride).map(x -> x < 0.6 ? 0 : x).toArray();
            int[] rows = random.ints(FROM + random.nextInt(20), 0, ROWS).toArray();
            double[] weights = random.doubles(rows.length - FROM).toArray();
            double[] sum = vector.clone();
            double[] dots = new double[weights.length];
            double[] added = table.clone();
            double[] product = vector.clone();
            for (int j = 0; j < weights.length; j++) {
                for (int column = 0, at = rows[FROM + j] * stride; column < stride; column++, at++) {
                    sum[column] += weights[j] * table[at];
                    dots[j] += vector[column] * table[at];
                    added[at] += (weights[j] + 1) * vector[column];
                    product[column] *= table[at] - vector[column];
                }
            }

            double[] out = vector.clone();
            kernels.sumRows(table, stride, rows, FROM, rows.length, weights, out);
            assertArrayEquals(sum, out, 1e-12);
            out = weights.clone();
            kernels.dotRows(table, stride, rows, FROM, rows.length, vector, out);
            assertArrayEquals(dots, out, 1e-12);
            out = vector.clone();
            kernels.multiplyRows(table, stride, rows, FROM, rows.length, vector, out);
            assertArrayEquals(product, out, 1e-10);
            kernels.addToRows(table, stride, rows, FROM, rows.length, weights, vector);
            kernels.addToRows(table, stride, rows, FROM, rows.length, null, vector);
            assertArrayEquals(added, table, 1e-12);
        }
    }

    @ParameterizedTest
    @MethodSource("kernels")
    void floatSumsEqualAPlainLoop(Kernels kernels) {
        SplittableRandom random = new SplittableRandom(2);
        for (int trial = 2; trial <= 141; trial++) {
            int stride = Kernels.stride(trial / 2);
            float[] table = floats(ROWS * stride, random);
            int[] rows = random.ints(FROM + random.nextInt(20), 0, ROWS).toArray();
            float[] weights = trial % 2 == 0 ? null : floats(rows.length, random);
            float[] out = floats(stride + 9, random);
            float[] expected = Arrays.copyOf(out, out.length);
            for (int j = FROM; j < rows.length; j++) {
                for (int column = 0; column < stride; column++) {
                    expected[5 + column] += (weights == null ? 1 : weights[j - 1]) * table[rows[j] * stride + column];
                }
            }

            kernels.sumRows(table, stride, rows, FROM, rows.length, weights, FROM - 1, out, 5);

            assertArrayEquals(expected, out, 1e-4f);
        }
    }

    private static float[] floats(int length, SplittableRandom random) {
        float[] values = new float[length];
        IntStream.range(0, length).forEach(i -> values[i] = random.nextFloat());
        return values;
    }
}
