package bcsbm.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SparseVectorTest {
    @Test
    void aVectorAgreesWithItsDenseForm() {
        SplittableRandom random = new SplittableRandom(1);
        for (int round = 0; round < 500; round++) {
            int length = random.nextInt(1, 90);
            int[] positions = random.ints(random.nextInt(1, 200), 0, length).toArray();
            double[] amounts =
                    random.ints(positions.length, 1, 3).asDoubleStream().toArray();
            double[] dense = new double[length];
            IntStream.range(0, positions.length).forEach(i -> dense[positions[i]] += amounts[i]);
            int limit = random.nextInt(1, length + 2);
            int[] largest = IntStream.range(0, length)
                    .filter(position -> dense[position] > 0)
                    .boxed()
                    .sorted(Comparator.comparingDouble(position -> -dense[position]))
                    .limit(limit)
                    .mapToInt(position -> position)
                    .toArray();

            SparseVector vector = SparseVector.sumOf(positions, amounts);

            assertThat(vector.toDense(length)).isEqualTo(dense);
            assertThat(vector.largest(limit)).isEqualTo(largest);
            assertThat(vector.argmax()).isEqualTo(largest[0]);
            assertThat(vector.top(limit).positions()).isSorted().containsExactlyInAnyOrder(largest);

            int changed = random.nextInt(length);
            dense[changed] = random.nextInt(2) * 7;
            assertThat(vector.with(changed, dense[changed]))
                    .usingRecursiveComparison()
                    .isEqualTo(SparseVector.of(dense));
        }
    }
}
