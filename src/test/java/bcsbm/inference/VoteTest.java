package bcsbm.inference;

import static org.junit.jupiter.api.Assertions.assertEquals;

import bcsbm.compute.Table;
import bcsbm.graph.SparseMatrix;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VoteTest {
    @ParameterizedTest
    @CsvSource({"false,false", "false,true", "true,false", "true,true"})
    void equalsTheLiteralFormulas(boolean directed, boolean weighted) {
        SplittableRandom random = new SplittableRandom(3);
        for (int trial = 0; trial < 10; trial++) {
            Problem problem = Problems.random(random, directed, weighted);
            int count = random.nextInt(2, 7);
            Table q = Problems.randomProbabilities(problem, count, random);
            Tally tally = new Tally(problem, count);
            tally.count(q);
            Vote vote = new Vote(problem, tally, new Rates(problem, tally, count), q);
            Literal literal = new Literal(problem, q);
            int node = random.nextInt(problem.nodeCount);

            vote.gather(node);

            for (int r = 0; r < count; r++) {
                assertEquals(literal.attributes(node, r) + literal.roleAndSize(node, r), vote.rest[r], 1e-4);
                assertEquals(literal.links(node, r) - literal.links(node, 0), vote.links[r] - vote.links[0], 1e-4);
            }
        }
    }

    private record Literal(Problem problem, Table q) {
        double overNodes(IntToDoubleFunction term) {
            return IntStream.range(0, problem.nodeCount).mapToDouble(term).sum();
        }

        double attributes(int i, int r) {
            double own = 0;
            double total = 0;
            for (int k = 0; k < problem.attributeCount(); k++) {
                int attribute = k;
                double others = Rates.ATTRIBUTE_PRIOR
                        + overNodes(j -> j != i && problem.attributes.contains(j, attribute) ? q.get(j, r) : 0);
                own += problem.attributes.contains(i, k) ? problem.attributeWeights[k] * Math.log(others) : 0;
                total += problem.attributeWeights[k] * others;
            }
            return own == 0 && problem.masses[i] == 0
                    ? 0
                    : problem.settings.attributeWeight() * (own - problem.masses[i] * Math.log(total));
        }

        double roleAndSize(int i, int r) {
            int[] roles = problem.roles.ofNode();
            double alike = overNodes(j -> j != i && roles[j] == roles[i] ? q.get(j, r) : 0);
            double size = overNodes(j -> q.get(j, r));
            double prior = Rates.ROLE_PRIOR;
            return Math.log((alike + prior) / (size - q.get(i, r) + prior * problem.roles.count()))
                    + Math.log((size + 1) / (problem.nodeCount + q.width()));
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
            for (int side = 0; side < problem.sides.size(); side++) {
                SparseMatrix near = problem.sides.get(side);
                SparseMatrix far = problem.sides.get(problem.opposite(side));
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
