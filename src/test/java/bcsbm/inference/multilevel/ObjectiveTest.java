package bcsbm.inference.multilevel;

import static bcsbm.inference.RandomInputs.INLINE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import bcsbm.graph.AttributedGraph;
import bcsbm.inference.RandomInputs;
import bcsbm.partition.Partition;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ObjectiveTest {
    /** Sums of weights are held as floats. */
    private static final double ROUNDING = 1e-3;

    @Test
    void theGainOfAMoveIsTheChangeInTheLiteralObjective() {
        for (int seed = 0; seed < 150; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            AttributedGraph graph = RandomInputs.graph(random, false, seed % 2 == 0);
            double attributeWeight = random.nextDouble(0.1, 3);
            double resolution = seed % 3 == 0 ? 1 : random.nextDouble(0.1, 10);
            Rates rates = new Rates(
                    random.nextDouble(0.05, 20),
                    random.doubles(graph.attributes().propertyStarts().length - 1, -1, 8)
                            .map(Math::exp)
                            .toArray());
            int n = graph.nodeCount();
            Partition units = seed % 4 < 2
                    ? Partition.singletons(n)
                    : new Partition(random.ints(n, 0, n).toArray(), n).compact();
            Network network = Network.of(graph, attributeWeight, INLINE).aggregate(units, INLINE);

            checkMoves(network, units, new LiteralObjective(graph, rates, attributeWeight, resolution), random);
        }
    }

    /** Moves units one after another, so that what an assignment keeps between moves is checked too. */
    private static void checkMoves(
            Network network, Partition units, LiteralObjective literal, SplittableRandom random) {
        int count = units.count();
        Objective objective = new Objective(network, literal.rates(), literal.resolution(), true);
        Partition start =
                new Partition(random.ints(count, 0, 1 + random.nextInt(count)).toArray(), count);
        Assignment state = new Assignment(network, start, objective, INLINE);
        AttributeGains attributes = new AttributeGains(network, objective, INLINE);
        for (int move = 0; move < 10; move++) {
            int unit = random.nextInt(count);
            int from = state.labels()[unit];
            int to = state.labels()[random.nextInt(count)];
            if (to == from && state.isAlone(unit)) {
                continue;
            }
            to = to == from ? state.vacancy() : to;
            Partition before = state.toPartition();
            double home = network.linksTo(unit, from, state.labels());
            double there = network.linksTo(unit, to, state.labels());
            double[] shared =
                    attributes.of(new Partition(state.labels(), count), new int[] {unit, unit}, new int[] {from, to});
            double gain = state.linkGain(unit, to, there) + shared[1] - state.linkGain(unit, from, home) - shared[0];

            state.move(unit, to, home, there);

            Partition after = state.toPartition();
            double change = literal.of(units.then(after).labels())
                    - literal.of(units.then(before).labels());
            assertThat(gain).isCloseTo(change, within(ROUNDING));
            assertThat(objective.of(network.aggregate(after, INLINE)) - objective.of(network.aggregate(before, INLINE)))
                    .isCloseTo(change, within(ROUNDING));
        }
    }

    @Test
    void anUrnAgreesWithItsSumOfLogarithms() {
        SplittableRandom random = new SplittableRandom(1);
        for (int round = 0; round < 2000; round++) {
            double prior = Math.exp(random.nextDouble(-20, 20));
            int first = (int) Math.exp(random.nextDouble(8));
            int second = (int) Math.exp(random.nextDouble(8));
            IntToDoubleFunction excess = count -> IntStream.range(0, count)
                    .mapToDouble(j -> Math.log1p(j / prior))
                    .sum();

            assertThat(Urn.excess(prior, first)).isCloseTo(excess.applyAsDouble(first), within(1e-7));
            assertThat(Urn.together(prior, first, second))
                    .isCloseTo(
                            excess.applyAsDouble(first + second)
                                    - excess.applyAsDouble(first)
                                    - excess.applyAsDouble(second),
                            within(1e-7));
        }
    }
}
