package bcsbm.inference.meanfield;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import bcsbm.graph.AttributeMatrix;
import bcsbm.graph.AttributedGraph;
import bcsbm.graph.GraphBuilder;
import bcsbm.inference.Observations;
import bcsbm.inference.RandomInputs;
import bcsbm.partition.BlockCounts;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MessagesTest {
    private static final int COUNT = 3;
    private static final int NODES = 6;

    /** Belief propagation is exact on a tree, where mean field would hear its own echo. */
    @ParameterizedTest(name = "directed {0}")
    @ValueSource(booleans = {false, true})
    void onATreeTheBeliefsAreTheMarginalsOfAllLabellings(boolean directed) {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 10; trial++) {
            GraphBuilder builder = new GraphBuilder(NODES, directed, false);
            int[] parents = IntStream.range(0, NODES)
                    .map(node -> node == 0 ? 0 : random.nextInt(Math.max(0, node - 2), node))
                    .toArray();
            IntStream.range(1, NODES).forEach(node -> builder.add(parents[node], node));
            Observations data = Observations.of(new AttributedGraph(builder.build(), AttributeMatrix.none(NODES)), 1);
            Tallies tallies = new Tallies(data, Roles.none(data.kinds()), COUNT, RandomInputs.INLINE);
            tallies.close(List.of());
            // Every community has a third of the links, so the lifts of each average 1.
            double[] amounts = random.doubles(COUNT, 1, 30).toArray();
            double[] counts = new double[COUNT * COUNT];
            Arrays.setAll(
                    counts,
                    pair -> amounts[
                            directed
                                    ? (pair / COUNT + COUNT - pair % COUNT) % COUNT
                                    : (pair / COUNT + pair % COUNT) % COUNT]);
            tallies.links.set(0, BlockCounts.of(counts, COUNT));
            Rates rates = new Rates(data, Roles.none(data.kinds()), tallies, COUNT, RandomInputs.INLINE);
            double[] priors = random.doubles(NODES * COUNT, 0.05, 1).toArray();

            // A message leaves out a surplus of less than 1%.
            assertArrayEquals(
                    marginals(parents, priors, rates.links.get(0)), beliefs(data, priors, rates, tallies), 0.01);
        }
    }

    private static double[] beliefs(Observations data, double[] priors, Rates rates, Tallies tallies) {
        Echoes echoes = Echoes.of(data);
        Votes votes = new Votes(new int[echoes.replies().length]);
        Messages messages = new Messages(echoes, votes, COUNT);
        double[] beliefs = new double[priors.length];
        for (int turn = 0; turn < NODES * NODES; turn++) {
            int node = turn % NODES;
            double[] logs = Arrays.stream(priors, node * COUNT, (node + 1) * COUNT)
                    .map(Math::log)
                    .toArray();
            messages.hear(node, rates, logs);
            double[] evidence = IntStream.range(0, COUNT)
                    .mapToDouble(r -> messages.product[r] * Math.exp(logs[r]))
                    .toArray();
            double[] own = Arrays.stream(evidence)
                    .map(each -> each / Arrays.stream(evidence).sum())
                    .toArray();
            messages.answer(node, own, rates, tallies.lane(0));
            votes.publish(0, echoes.replies().length);
            System.arraycopy(own, 0, beliefs, node * COUNT, COUNT);
        }
        return beliefs;
    }

    private static double[] marginals(int[] parents, double[] priors, LinkRates rates) {
        double[] sums = new double[priors.length];
        int[] labels = new int[NODES];
        for (int code = 0; code < Math.pow(COUNT, NODES); code++) {
            double chance = 1;
            for (int node = 0, rest = code; node < NODES; node++, rest /= COUNT) {
                labels[node] = rest % COUNT;
                chance *= priors[node * COUNT + labels[node]]
                        * (node == 0 ? 1 : rates.lifts(false)[labels[parents[node]] * COUNT + labels[node]]);
            }
            for (int node = 0; node < NODES; node++) {
                sums[node * COUNT + labels[node]] += chance;
            }
        }
        double total = Arrays.stream(sums, 0, COUNT).sum();
        return Arrays.stream(sums).map(sum -> sum / total).toArray();
    }
}
