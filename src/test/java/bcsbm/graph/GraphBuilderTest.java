package bcsbm.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import bcsbm.compute.Monitor;
import bcsbm.compute.Workers;
import bcsbm.testing.Large;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GraphBuilderTest {
    @ParameterizedTest
    @CsvSource({"false,false", "false,true", "true,false", "true,true"})
    void equalsADenseMatrix(boolean directed, boolean weighted) {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 50; trial++) {
            int n = random.nextInt(1, 25);
            double[][] dense = new double[n][n];
            GraphBuilder builder = new GraphBuilder(n, directed, weighted);
            for (int link = trial == 0 ? 40_000 : random.nextInt(100); link > 0; link--) {
                int i = random.nextInt(n);
                int j = random.nextInt(n);
                double weight = weighted ? random.nextInt(4) * 2.5 : 1;
                builder.add(i, j, weight);
                dense[i][j] = i == j ? 0 : weighted ? dense[i][j] + weight : 1;
                dense[j][i] = directed ? dense[j][i] : dense[i][j];
            }

            Graph graph = builder.build();

            SparseMatrix simple = graph.simple();
            for (int i = 0; i < n; i++) {
                for (int j = 0; j < n; j++) {
                    assertEquals(dense[i][j], graph.weightUnit() * entry(graph.out(), i, j), 1e-6 * dense[i][j]);
                    assertEquals(entry(graph.out(), i, j), entry(graph.in(), j, i));
                    assertEquals(dense[i][j] + dense[j][i] > 0, simple.contains(i, j));
                }
            }
            assertThat(Arrays.stream(dense).flatMapToDouble(Arrays::stream).filter(weight -> weight > 0))
                    .hasSize(graph.linkCount() * (directed ? 1 : 2));
        }
    }

    @ParameterizedTest
    @CsvSource({"false,false", "false,true", "true,false", "true,true"})
    @Large
    void isTheSameOnAnyNumberOfThreads(boolean directed, boolean weighted) {
        Graph alone = manyRepeats(directed, weighted).build();

        for (int threads = 2; threads <= 4; threads++) {
            try (Workers workers = Workers.open(threads, Monitor.NONE)) {
                assertThat(manyRepeats(directed, weighted).build(workers))
                        .usingRecursiveComparison()
                        .isEqualTo(alone);
            }
        }
    }

    private static GraphBuilder manyRepeats(boolean directed, boolean weighted) {
        SplittableRandom random = new SplittableRandom(2);
        GraphBuilder builder = new GraphBuilder(3000, directed, weighted);
        for (int link = 0; link < 90_000; link++) {
            builder.add(random.nextInt(3000), random.nextInt(10), random.nextDouble());
        }
        return builder;
    }

    private static double entry(SparseMatrix matrix, int row, int column) {
        int at = Arrays.binarySearch(matrix.columns(), matrix.offsets()[row], matrix.offsets()[row + 1], column);
        return at < 0 ? 0 : matrix.weight(at);
    }
}
