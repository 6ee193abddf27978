package bcsbm.inference.meanfield;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import bcsbm.compute.Table;
import bcsbm.inference.Observations;
import bcsbm.inference.RandomInputs;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TalliesTest {
    @ParameterizedTest(name = "directed {0}, weighted {1}")
    @CsvSource({"false,false", "false,true", "true,false", "true,true"})
    void afterABlurAndAfterFewOrManyMovesTheyAreThoseOfAFreshCount(boolean directed, boolean weighted) {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 60; trial++) {
            Observations data = Observations.of(
                    trial % 2 == 0
                            ? RandomInputs.graph(random, directed, weighted)
                            : RandomInputs.layered(random, directed, weighted),
                    1);
            Echoes echoes = trial % 3 == 0 ? Echoes.none(data) : Echoes.of(data);
            int count = random.nextInt(2, 7);
            Table probabilities = RandomInputs.probabilities(data, count, random);
            Tallies tallies = new Tallies(data, echoes, count, RandomInputs.INLINE);

            tallies.blur(probabilities, 0.1);
            assertFresh(tallies, data, echoes, probabilities);

            for (int moved : new int[] {1, 2, data.nodeCount(), 1}) {
                for (int node : random.ints(moved, 0, data.nodeCount()).toArray()) {
                    move(tallies, probabilities, node, random);
                }
                tallies.count(probabilities);
                assertFresh(tallies, data, echoes, probabilities);
            }
        }
    }

    /** Shifts half of one community's probability to another. */
    private static void move(Tallies tallies, Table probabilities, int node, SplittableRandom random) {
        double[] before = new double[probabilities.width()];
        Arrays.setAll(before, r -> probabilities.get(node, r));
        int from = random.nextInt(before.length);
        int to = (from + 1) % before.length;
        probabilities.set(node, from, before[from] / 2);
        probabilities.set(node, to, before[to] + before[from] / 2);
        tallies.moved(0, node, before, probabilities);
    }

    private static void assertFresh(Tallies tallies, Observations data, Echoes echoes, Table probabilities) {
        Tallies fresh = new Tallies(data, echoes, probabilities.width(), RandomInputs.INLINE);
        fresh.count(probabilities);

        assertArrayEquals(fresh.attributes, tallies.attributes, 1e-4);
        for (int end = 0; end < fresh.neighbours.size(); end++) {
            assertArrayEquals(
                    fresh.neighbours.get(end).values(),
                    tallies.neighbours.get(end).values(),
                    1e-3f);
        }
    }
}
