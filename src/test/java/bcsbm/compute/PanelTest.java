package bcsbm.compute;

import static org.junit.jupiter.api.Assertions.assertEquals;

import bcsbm.inference.RandomInputs;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Arithmetic by columns against the literal sums, at widths on both sides of the padding. */
class PanelTest {
    private final SplittableRandom random = new SplittableRandom(1);

    private Table table(int rows, int width) {
        Table table = new Table(rows, width);
        for (int at = 0; at < rows * width; at++) {
            table.set(at / width, at % width, random.nextInt(4) == 0 ? 0 : random.nextDouble());
        }
        return table;
    }

    private static double sum(int count, IntToDoubleFunction term) {
        return IntStream.range(0, count).mapToDouble(term).sum();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 11, 16, 33})
    void productsAndGramMatricesAreTheLiteralOnes(int width) {
        Table tall = table(random.nextInt(1, 700), width);
        Table small = table(width, random.nextInt(1, 10));

        Table product = tall.times(small, RandomInputs.INLINE);
        double[] gram = tall.gram(RandomInputs.INLINE);

        for (int at = 0; at < tall.rows() * product.stride(); at++) {
            int row = at / product.stride();
            int column = at % product.stride();
            assertEquals(sum(width, k -> tall.get(row, k) * small.get(k, column)), product.get(row, column), 1e-4);
        }
        for (int at = 0; at < gram.length; at++) {
            int pair = at;
            assertEquals(
                    sum(tall.rows(), row -> tall.get(row, pair / width) * tall.get(row, pair % width)), gram[at], 1e-3);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 4, 7, 18})
    void distancesAreTheLiteralOnes(int width) {
        Table points = table(400, width);
        int from = random.nextInt(100);
        int size = random.nextInt(1, Sweep.SLICE);
        float[] distances = new float[size];

        new Panel(width)
                .load(points, from, from + size)
                .squaredDistances(points.select(new int[] {0}).values(), distances);

        for (int i = 0; i < size; i++) {
            int row = from + i;
            assertEquals(sum(width, k -> Math.pow(points.get(row, k) - points.get(0, k), 2)), distances[i], 1e-4);
        }
    }
}
