package bcsbm.inference.em;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import bcsbm.inference.Observations;
import bcsbm.inference.RandomInputs;
import bcsbm.partition.Partition;
import bcsbm.testing.DataSet;
import bcsbm.testing.Graphs;
import bcsbm.testing.Planted;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.CsvSource;

@ParameterizedClass(name = "directed {0}, weighted {1}, anchored {2}")
@CsvSource({
    "false,false,false", "false,true,false", "true,false,false", "true,true,false",
    "false,false,true", "false,true,true", "true,false,true", "true,true,true"
})
record EmStepTest(boolean directed, boolean weighted, boolean anchored) {
    @Test
    void equalsTheLiteralDenseStep() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 40; trial++) {
            Observations data = RandomInputs.observations(random, directed, weighted);
            int count = 1 + trial % 20;
            Parameters from = RandomParameters.of(data, count, random);
            Anchor anchor = anchor(data, count, 0.25, random);
            Parameters next = new Parameters(data, count);
            double objective = new EmStep(data, count, anchor, RandomInputs.INLINE)
                    .count(from, next)
                    .total();
            next.normalise(RandomInputs.INLINE);

            LiteralEm.Step literal = LiteralEm.step(data, from, anchor, true);
            assertThat(objective).isCloseTo(literal.objective(), within(1e-10 * (1 + Math.abs(objective))));
            for (int side = 0; side < next.nodeShares.length; side++) {
                assertArrayEquals(literal.next().nodeShares[side], next.nodeShares[side], 1e-10);
            }
            assertArrayEquals(literal.next().linkShares, next.linkShares, 1e-10);
            assertArrayEquals(literal.next().attributeRates, next.attributeRates, 1e-10);
        }
    }

    /** After its first steps under a toll, most shares of a graph with clear groups are at the floor. */
    @Test
    void equalsItWhenFewSharesAreLeft() {
        DataSet set = new Planted(150, 12).assortative(0.9).tokens(6, 120, 0.8).generate(1);
        Observations data = Observations.of(Graphs.of(set, directed, weighted ? Planted.weights(set, 1, 1) : null), 1);
        Anchor anchor =
                new Anchor(RandomInputs.probabilities(new Partition(set.classIds(), 12), 1), 2, anchored ? 0.25 : 0.5);
        EmStep step = new EmStep(data, 12, anchor, RandomInputs.INLINE);
        Parameters from = RandomParameters.of(data, 12, new SplittableRandom(1));
        Parameters next = from;
        double objective = 0;
        for (int iteration = 0; iteration < 30; iteration++) {
            from = next;
            next = new Parameters(data, 12);
            objective = step.count(from, next).total();
            next.normalise(RandomInputs.INLINE);
        }

        LiteralEm.Step literal = LiteralEm.step(data, from, anchor, true);

        Support support =
                Support.of(from.nodeShares[0], 12, 12, RandomInputs.INLINE).orElseThrow();
        assertThat(IntStream.range(0, data.nodeCount()).map(support::lacks).sum())
                .isLessThan(data.nodeCount() / 4);
        // A listed share is a float whose last four bits hold its community.
        assertThat(objective).isCloseTo(literal.objective(), within(1e-7 * Math.abs(objective)));
        assertArrayEquals(literal.next().nodeShares[0], next.nodeShares[0], 1e-7);
        assertArrayEquals(literal.next().linkShares, next.linkShares, 1e-7);
        assertArrayEquals(literal.next().attributeRates, next.attributeRates, 1e-7);
    }

    @Test
    void neverLowersTheObjectiveWithoutAToll() {
        SplittableRandom random = new SplittableRandom(2);
        for (int trial = 0; trial < 15; trial++) {
            Observations data = RandomInputs.observations(random, directed, weighted);
            int count = random.nextInt(1, 7);
            Anchor anchor = anchor(data, count, 0, random);
            EmStep step = new EmStep(data, count, anchor, RandomInputs.INLINE);
            Parameters current = RandomParameters.of(data, count, random);
            double previous = Double.NEGATIVE_INFINITY;
            for (int iteration = 0; iteration < 150; iteration++) {
                Parameters next = new Parameters(data, count);
                double objective = step.count(current, next).total();
                assertThat(objective).isFinite().isGreaterThanOrEqualTo(previous - 1e-11 * (1 + Math.abs(objective)));
                previous = objective;
                next.normalise(RandomInputs.INLINE);
                current = next;
            }
        }
    }

    private Anchor anchor(Observations data, int count, double toll, SplittableRandom random) {
        return anchored
                ? new Anchor(RandomInputs.probabilities(data, count, random), random.nextDouble(2), toll)
                : null;
    }
}
