package bcsbm.inference.meanfield;

import static bcsbm.inference.meanfield.MeanFieldParameters.MEAN_FIELD;
import static org.junit.jupiter.api.Assertions.assertEquals;

import bcsbm.compute.Monitor;
import bcsbm.compute.Table;
import bcsbm.graph.AttributedGraph;
import bcsbm.graph.Layer;
import bcsbm.inference.Observations;
import bcsbm.inference.ObservedAttributes;
import bcsbm.inference.ObservedLinks;
import bcsbm.inference.RandomInputs;
import bcsbm.partition.Chance;
import bcsbm.testing.Graphs;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NodePosteriorTest {
    @ParameterizedTest(name = "directed {0}, weighted {1}")
    @CsvSource({"false,false", "false,true", "true,false", "true,true"})
    void equalsTheLiteralFormulas(boolean directed, boolean weighted) {
        SplittableRandom random = new SplittableRandom(3);
        for (int trial = 0; trial < 20; trial++) {
            AttributedGraph graph = trial % 2 == 0
                    ? RandomInputs.graph(random, directed, weighted)
                    : RandomInputs.layered(random, directed, weighted);
            Observations data = Observations.of(graph, random.nextInt(4) * 0.7);
            Roles roles = Roles.of(Graphs.features(graph), data.kinds());
            int count = random.nextInt(2, 7);
            Table q = RandomInputs.probabilities(data, count, random);
            SufficientStatistics statistics =
                    new SufficientStatistics(data, Echoes.none(data), roles, count, RandomInputs.INLINE);
            statistics.count(q, Collections.nCopies(data.links().layerCount(), LinkRates.flat(count)));
            Rates rates = new Rates(data, roles, statistics, count, Monitor.NONE);
            Literal literal = new Literal(data, roles, q, new HashMap<>());

            int node = random.nextInt(data.nodeCount());
            LinkEvidence links = new LinkEvidence(data.links(), statistics.echoes, statistics.tallies, count);
            links.weigh(rates, node, node + 1, new boolean[] {true});
            NodePosterior posterior = new NodePosterior(data, roles, statistics, rates, q, links);
            posterior.gather(node);

            for (int r = 0; r < count; r++) {
                assertEquals(literal.attributes(node, r) + literal.roleAndSize(node, r), posterior.rest[r], 1e-4);
                assertEquals(literal.links(node, r, rates), posterior.links[r], 1e-3);
                for (int layer = 0; layer < data.links().layerCount(); layer++) {
                    assertEquals(
                            literal.between(layer, r, 0),
                            statistics.links.get(layer).links()[r * count],
                            1e-4);
                }
                if (!data.links().layered()) {
                    assertEquals(1, rates.links.get(0).lifts(true).get(0, r) / literal.lift(r, 0), 1e-4);
                }
            }
        }
    }

    private record Literal(Observations data, Roles roles, Table q, Map<List<Object>, Double> known) {
        /** The formulas nest sums over all nodes, so the inner ones are kept. */
        double once(DoubleSupplier formula, Object... key) {
            return known.computeIfAbsent(List.of(key), unseen -> formula.getAsDouble());
        }

        double overNodes(IntToDoubleFunction term) {
            return IntStream.range(0, data.nodeCount()).mapToDouble(term).sum();
        }

        double others(int i, int r, int k) {
            return MEAN_FIELD.attributePrior()
                    + overNodes(j -> j != i && data.attributes().rows().contains(j, k) ? q.get(j, r) : 0);
        }

        double attributes(int i, int r) {
            ObservedAttributes attributes = data.attributes();
            double sum = 0;
            for (int k : attributes.rows().row(i)) {
                double total = IntStream.range(0, attributes.count())
                        .filter(each ->
                                attributes.properties()[each] == attributes.properties()[k])
                        .mapToDouble(each ->
                                attributes.weights()[each] * once(() -> others(i, r, each), "others", i, r, each))
                        .sum();
                sum += attributes.weight() * attributes.weights()[k] * Math.log(others(i, r, k) / total);
            }
            return sum;
        }

        double roleAndSize(int i, int r) {
            int[] role = roles.ofNode();
            int[] kind = data.kinds().labels();
            double alike = overNodes(j -> j != i && role[j] == role[i] ? q.get(j, r) : 0);
            double size = overNodes(j -> kind[j] == kind[i] ? q.get(j, r) : 0);
            long roleCount = IntStream.range(0, role.length)
                    .filter(j -> kind[j] == kind[i])
                    .map(j -> role[j])
                    .distinct()
                    .count();
            double prior = MEAN_FIELD.rolePrior();
            double nodes = overNodes(j -> kind[j] == kind[i] ? 1 : 0);
            double added = 1 + (data.kinds().count() == 1 ? MEAN_FIELD.sizePrior() * nodes / q.width() : 0);
            return Math.log((alike + prior) / (size - q.get(i, r) + prior * roleCount))
                    + Math.log((size + added) / (nodes + added * q.width()));
        }

        /** What chance predicts from a node at one end of a layer to another, or to itself. */
        double chance(int layer, boolean first, int i, int j) {
            Layer own = data.links().layer(layer);
            Chance chance = data.links().chances().get(layer);
            int near = Arrays.binarySearch((first ? own.source() : own.target()).nodes(), i);
            int far = Arrays.binarySearch((first ? own.target() : own.source()).nodes(), j);
            if (near < 0 || far < 0) {
                return 0;
            }
            double[][] masses = new double[chance.side(!first).classes().count()][1];
            masses[chance.side(!first).classOf(far)][0] = chance.side(!first).masses()[far];
            return chance.side(first).masses()[near]
                    * chance.reach(first, masses)[chance.side(first).classOf(near)][0];
        }

        double toCommunity(int layer, boolean first, int i, int s) {
            Layer.End end = first
                    ? data.links().layer(layer).source()
                    : data.links().layer(layer).target();
            return end.strength(i) == 0 ? 0 : overNodes(j -> end.weight(i, j) * q.get(j, s));
        }

        double between(int layer, int r, int s) {
            return overNodes(j -> q.get(j, r) * toCommunity(layer, true, j, s));
        }

        double lift(int r, int s) {
            double half = q.width() / 2.0;
            double out = IntStream.range(0, q.width())
                    .mapToDouble(t -> between(0, r, t))
                    .sum();
            double in = IntStream.range(0, q.width())
                    .mapToDouble(t -> between(0, t, s))
                    .sum();
            double total = overNodes(i -> IntStream.range(0, q.width())
                    .mapToDouble(t -> toCommunity(0, true, i, t))
                    .sum());
            double all = overNodes(i -> overNodes(j -> chance(0, true, i, j)));
            double due = overNodes(i -> overNodes(j -> q.get(i, r) * q.get(j, s) * chance(0, true, i, j)));
            double correction = total == 0 ? 1 : (out * in / total + 0.5) / (due * total / all + 0.5);
            return (between(0, r, s) + 0.5) * (total + half * q.width()) / ((out + half) * (in + half)) * correction;
        }

        double links(int i, int r, Rates rates) {
            double sum = 0;
            for (ObservedLinks.End near : data.links().ends()) {
                for (int s = 0; s < q.width() && near.rows().strength(i) > 0; s++) {
                    int other = s;
                    double lift =
                            rates.links.get(near.layer()).lifts(near.first()).get(s, r);
                    double due = overNodes(j -> chance(near.layer(), near.first(), i, j) * q.get(j, other));

                    sum += data.links().chances().get(near.layer()).sharpness()
                            * (toCommunity(near.layer(), near.first(), i, s) * Math.log(lift) - due * lift);
                }
            }
            return sum;
        }
    }
}
