package bcsbm.inference.meanfield;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import bcsbm.compute.LaneSums;
import bcsbm.compute.Monitor;
import bcsbm.compute.Table;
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
            double[] counts = random.doubles(COUNT * COUNT, 1, 9).toArray();
            for (int pair = 0; pair < counts.length && !directed; pair++) {
                counts[pair] = counts[pair % COUNT * COUNT + pair / COUNT];
            }
            LinkRates rates = LinkRates.of(List.of(BlockCounts.of(counts, COUNT)), data.links(), Monitor.NONE)
                    .get(0);
            double[] priors = random.doubles(NODES * COUNT, 0.3, 1).toArray();

            assertArrayEquals(marginals(parents, priors, rates), beliefs(data, priors, rates), 1e-5);
        }
    }

    private static double[] beliefs(Observations data, double[] priors, LinkRates rates) {
        Messages messages = new Messages(Echoes.of(data), COUNT, RandomInputs.INLINE);
        Table q = new Table(NODES, COUNT);
        double[] beliefs = new double[priors.length];
        for (int round = 0; round <= NODES; round++) {
            for (int node = 0; node < NODES; node++) {
                double[] logs = Arrays.stream(priors, node * COUNT, (node + 1) * COUNT)
                        .map(Math::log)
                        .toArray();
                double[] factors = new double[COUNT];
                if (messages.multiply(node, factors, logs)) {
                    Arrays.setAll(logs, r -> logs[r] + Math.log(factors[r]));
                }
                for (int r = 0; r < COUNT; r++) {
                    beliefs[node * COUNT + r] = Math.exp(logs[r])
                            / Arrays.stream(logs).map(Math::exp).sum();
                    q.set(node, r, beliefs[node * COUNT + r]);
                }
            }
            messages.send(0, q, rates, new LaneSums(RandomInputs.INLINE, COUNT * COUNT));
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
                        * (node == 0 ? 1 : rates.lifts(false).get(labels[parents[node]], labels[node]));
            }
            for (int node = 0; node < NODES; node++) {
                sums[node * COUNT + labels[node]] += chance;
            }
        }
        double total = Arrays.stream(sums, 0, COUNT).sum();
        return Arrays.stream(sums).map(sum -> sum / total).toArray();
    }
}
