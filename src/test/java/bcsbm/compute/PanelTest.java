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
    void listedRowsAreCrossedAndMeasured(int width) {
        Table left = table(400, width);
        Table right = table(400, width);
        int[] rows = random.ints(random.nextInt(1, Sweep.SLICE), 0, 400).toArray();
        Panel panel = new Panel(width).load(left, rows, 0, rows.length);
        double[] cross = new double[width * width];
        float[] distances = new float[rows.length];

        double[] dense = new double[width * width];
        panel.addCross(right, rows, cross, 0);
        panel.addCross(new Panel(width).load(right, rows, 0, rows.length), dense, 0);
        panel.squaredDistances(right.select(new int[] {0}).values(), distances);

        for (int at = 0; at < cross.length; at++) {
            int r = at / width;
            int s = at % width;
            double literal = sum(rows.length, i -> left.get(rows[i], r) * right.get(rows[i], s));
            assertEquals(literal, cross[at], 1e-3);
            assertEquals(literal, dense[at], 1e-3);
        }
        for (int i = 0; i < rows.length; i++) {
            int row = rows[i];
            assertEquals(sum(width, k -> Math.pow(left.get(row, k) - right.get(0, k), 2)), distances[i], 1e-4);
        }
    }
}
