package bcsbm.partition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import bcsbm.graph.Graph;
import bcsbm.graph.GraphBuilder;
import bcsbm.graph.Layer;
import bcsbm.testing.Pairs;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class ChanceTest {
    private static Graph graph(int nodes, boolean directed, long seed, Pairs.Draw draw) {
        SplittableRandom random = new SplittableRandom(seed);
        GraphBuilder builder = new GraphBuilder(nodes, directed, true);
        for (int a = 0; a < nodes; a++) {
            for (int b = directed ? 0 : a + 1; b < nodes; b++) {
                builder.add(a, b, draw.of(a, b, random));
            }
        }
        return builder.build();
    }

    private static double sharpness(Pairs.Draw draw) {
        return new Chance(Layer.of(graph(200, false, 1, draw))).sharpness();
    }

    @Test
    void everyNodeIsExpectedToHaveItsOwnStrengthAndNoLinkToItself() {
        for (int seed = 0; seed < 40; seed++) {
            int nodes = 20 + seed;
            double density = 0.1 + seed % 9 / 10.0;
            double scatter = seed % 3 / 3.0;
            Graph graph = graph(
                    nodes,
                    seed % 2 == 0,
                    seed,
                    (a, b, random) ->
                            a == 0 || random.nextDouble() < density ? Math.exp(scatter * random.nextGaussian()) : 0);

            BlockCounts expected =
                    BlockCounts.of(new Chance(Layer.of(graph)).expected(Partition.singletons(nodes)), nodes);

            for (int node = 0; node < nodes; node++) {
                assertThat(expected.links()[node * (nodes + 1)]).isCloseTo(0, within(1e-9));
                assertThat(expected.out()[node]).isCloseTo(graph.out().rowSum(node), within(0.01));
                assertThat(expected.in()[node]).isCloseTo(graph.in().rowSum(node), within(0.01));
            }
        }
    }

    @Test
    void twoHubsAreExpectedToHaveOneLinkAndNotDozens() {
        Graph graph = graph(200, false, 1, (a, b, random) -> a < 2 || random.nextInt(50) == 0 ? 1 : 0);

        assertThat(new Chance(Layer.of(graph)).expected(Partition.singletons(200))[1])
                .isCloseTo(1, within(0.05));
    }

    @Test
    void sharpnessIsHowManyTimesLessThanCountsTheLinksVary() {
        assertThat(sharpness((a, b, random) -> random.nextInt(50) == 0 ? 1 : 0)).isCloseTo(1, within(0.05));
        assertThat(sharpness((a, b, random) -> a < 5 || random.nextInt(50) == 0 ? 1 : 0))
                .isCloseTo(1, within(0.2));
        assertThat(sharpness((a, b, random) -> random.nextInt(4) > 0 ? 1 : 0)).isCloseTo(4, within(0.3));
        assertThat(sharpness((a, b, random) -> 1 + 0.1 * random.nextGaussian())).isCloseTo(101, within(5.0));
    }
}
