package bcsbm.attribute.near;

import static org.assertj.core.api.Assertions.assertThat;

import bcsbm.attribute.notation.Scale;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NearTest {
    private final Random random = new Random(1);

    private List<DoubleSupplier> smooth() {
        return List.of(
                random::nextDouble,
                random::nextGaussian,
                () -> Math.exp(2 * random.nextGaussian()),
                () -> Math.rint(40 + 12 * random.nextGaussian()),
                () -> Math.floor(1 / random.nextDouble()));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void chanceSeldomMakesIslands(int dimensions) {
        long split = IntStream.range(0, 300)
                .filter(round -> {
                    DoubleSupplier source = smooth().get(round % (dimensions == 1 ? 5 : 4));
                    return Islands.of(Stream.generate(() -> DoubleStream.generate(source)
                                                    .limit(dimensions)
                                                    .toArray())
                                            .limit(random.nextInt(20, 400))
                                            .toList())
                                    .count()
                            > 1;
                })
                .count();

        assertThat(split).isLessThan(10);
    }

    @Test
    void aCircleIsCutOutsideAnArcOfValuesWhereverThatLies() {
        for (int round = 0; round < 400; round++) {
            double period = List.of(24.0, 360.0, 2 * Math.PI, 1e-3).get(round % 4);
            double from = random.nextDouble(period);
            double[] sorted = random.doubles(random.nextInt(30, 300), from, from + period / 2)
                    .map(value -> value + period * random.nextInt(-3, 3))
                    .sorted()
                    .toArray();
            Circle circle = Circle.of(period, sorted);
            double[] line = circle.unrolled(sorted);

            assertThat(line[line.length - 1] - line[0]).isLessThanOrEqualTo(period / 2);
            assertThat(Math.IEEEremainder(circle.named(circle.unrolled(sorted[0])) - sorted[0], period))
                    .isBetween(-1e-9, 1e-9);
        }
    }

    @Test
    void everyValueLiesInItsBin() {
        for (int round = 0; round < 400; round++) {
            DoubleSupplier source = smooth().get(round % 5);
            int modes = 1 + round % 3;
            double[] sorted = DoubleStream.generate(() -> source.getAsDouble() + 100 * random.nextInt(modes))
                    .limit(1 + random.nextInt(round % 50 == 0 ? 3000 : 100))
                    .sorted()
                    .toArray();

            Bins bins = Bins.of(sorted, Scale.NUMBER::roundest);

            for (double value : sorted) {
                int bin = bins.find(value);
                double low = bins.lows()[bin];
                assertThat(low == bins.highs()[bin] ? value == low : value >= low && value < bins.highs()[bin])
                        .as(
                                "%s in bin %s of %s and %s",
                                value, bin, Arrays.toString(bins.lows()), Arrays.toString(bins.highs()))
                        .isTrue();
            }
            assertThat(Arrays.stream(sorted).mapToInt(bins::find).distinct()).hasSize(bins.count());
        }
    }
}
