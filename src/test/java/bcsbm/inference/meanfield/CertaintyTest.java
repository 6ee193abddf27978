package bcsbm.inference.meanfield;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import bcsbm.compute.Table;
import bcsbm.graph.SparseMatrix;
import bcsbm.inference.RandomInputs;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CertaintyTest {
    @ParameterizedTest(name = "weighted {0}")
    @ValueSource(booleans = {false, true})
    void theSumsOfNeighboursAreThoseOfWholeRows(boolean weighted) {
        SplittableRandom random = new SplittableRandom(1);
        for (int count = 1; count < 40; count++) {
            SparseMatrix links =
                    RandomInputs.graph(random, false, weighted).links().out();
            int nodes = links.rowCount();
            Table probabilities = new Table(nodes, count);
            Certainty certainty = new Certainty(nodes);
            for (int node = 0; node < nodes; node++) {
                int certain = random.nextBoolean() ? random.nextInt(count) : Certainty.UNCERTAIN;
                certainty.set(node, certain);
                for (int r = 0; r < count; r++) {
                    probabilities.set(
                            node, r, certain == Certainty.UNCERTAIN ? random.nextDouble() : r == certain ? 1 : 0);
                }
            }
            Table literal = new Table(nodes, count);
            literal.addProduct(links, probabilities, 0, nodes);
            Table sums = new Table(nodes, count);

            // The second time, on top of what the first has left.
            certainty.sumNeighbours(links, probabilities, 0, nodes, sums);
            certainty.sumNeighbours(links, probabilities, 0, nodes, sums);

            assertArrayEquals(literal.values(), sums.values(), 1e-4f);
        }
    }
}
