package bcsbm.inference.meanfield;

import static org.junit.jupiter.api.Assertions.assertEquals;

import bcsbm.compute.Monitor;
import bcsbm.compute.Table;
import bcsbm.graph.AttributedGraph;
import bcsbm.graph.SparseMatrix;
import bcsbm.inference.Observations;
import bcsbm.inference.RandomInputs;
import bcsbm.testing.Graphs;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NodePosteriorTest {
    @ParameterizedTest
    @CsvSource({"false,false", "false,true", "true,false", "true,true"})
    void equalsTheLiteralFormulas(boolean directed, boolean weighted) {
        SplittableRandom random = new SplittableRandom(3);
        for (int trial = 0; trial < 10; trial++) {
            AttributedGraph graph = RandomInputs.graph(random, directed, weighted);
            Observations data = Observations.of(graph, random.nextInt(4) * 0.7);
            Roles roles = Roles.of(Graphs.features(graph));
            int count = random.nextInt(2, 7);
            Table q = RandomInputs.probabilities(data, count, random);
            SufficientStatistics statistics = new SufficientStatistics(data, roles, count, RandomInputs.INLINE);
            statistics.count(q);
            NodePosterior posterior = new NodePosterior(
                    data, roles, statistics, new Rates(data, roles, statistics, count, Monitor.NONE), q);
            Literal literal = new Literal(data, roles, q);
            int node = random.nextInt(data.nodeCount());

            posterior.gather(node);

            for (int r = 0; r < count; r++) {
                assertEquals(literal.attributes(node, r) + literal.roleAndSize(node, r), posterior.rest[r], 1e-4);
                assertEquals(
                        literal.links(node, r) - literal.links(node, 0), posterior.links[r] - posterior.links[0], 1e-4);
            }
        }
    }

    private record Literal(Observations data, Roles roles, Table q) {
        double overNodes(IntToDoubleFunction term) {
            return IntStream.range(0, data.nodeCount()).mapToDouble(term).sum();
        }

        double attributes(int i, int r) {
            double own = 0;
            double total = 0;
            for (int k = 0; k < data.attributes().count(); k++) {
                int attribute = k;
                double others = Rates.ATTRIBUTE_PRIOR
                        + overNodes(j -> j != i && data.attributes().rows().contains(j, attribute) ? q.get(j, r) : 0);
                own += data.attributes().rows().contains(i, k)
                        ? data.attributes().weights()[k] * Math.log(others)
                        : 0;
                total += data.attributes().weights()[k] * others;
            }
            return own == 0 && data.attributes().masses()[i] == 0
                    ? 0
                    : data.attributes().weight() * (own - data.attributes().masses()[i] * Math.log(total));
        }

        double roleAndSize(int i, int r) {
            int[] role = roles.ofNode();
            double alike = overNodes(j -> j != i && role[j] == role[i] ? q.get(j, r) : 0);
            double size = overNodes(j -> q.get(j, r));
            double prior = Rates.ROLE_PRIOR;
            return Math.log((alike + prior) / (size - q.get(i, r) + prior * roles.count()))
                    + Math.log((size + 1) / (data.nodeCount() + q.width()));
        }

        double toCommunity(SparseMatrix links, int i, int s) {
            return IntStream.range(links.offsets()[i], links.offsets()[i + 1])
                    .mapToDouble(entry -> links.weight(entry) * q.get(links.columns()[entry], s))
                    .sum();
        }

        double degree(SparseMatrix links, int r) {
            return overNodes(j -> q.get(j, r) * links.rowSum(j));
        }

        double links(int i, int r) {
            double sum = 0;
            for (int side = 0; side < data.links().sides().size(); side++) {
                SparseMatrix near = data.links().sides().get(side);
                SparseMatrix far = data.links().sides().get(data.links().opposite(side));
                for (int s = 0; s < q.width(); s++) {
                    int other = s;
                    double half = q.width() / 2.0;
                    double rate = (overNodes(j -> q.get(j, r) * toCommunity(near, j, other)) + 0.5)
                            / ((degree(near, r) + half) * (degree(far, s) + half));
                    sum += toCommunity(near, i, s) * Math.log(rate) - near.rowSum(i) * rate * degree(far, s);
                }
            }
            return sum;
        }
    }
}
