package bcsbm.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import bcsbm.testing.DataSet;
import bcsbm.testing.Planted;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LinkScorerTest {

    @ParameterizedTest(name = "directed {0}")
    @ValueSource(booleans = {false, true})
    void bothEndsAgreeOnARateAndTheRatesAddUpToTheLinks(boolean directed) {
        DataSet set = new Planted(120, 3).meanDegree(8).cyclic().generate(1);
        FittedGraph fitted = FittedGraph.byClass(set, directed, Planted.weights(set, 3, 1));
        Communities communities = fitted.model().communities();

        double total = 0;
        for (int source = 0; source < set.nodeCount(); source++) {
            ToDoubleFunction<FittedNode> from = communities.linkRates(0).apply(fitted.node(source));
            for (int target = 0; target < set.nodeCount(); target++) {
                ToDoubleFunction<FittedNode> to =
                        communities.linkRates(directed ? 1 : 0).apply(fitted.node(target));
                double rate = from.applyAsDouble(fitted.node(target));
                assertThat(to.applyAsDouble(fitted.node(source))).isCloseTo(rate, within(1e-9));
                total += rate;
            }
        }

        assertThat(total).isCloseTo((directed ? 1.0 : 2.0) * communities.linkCount(), withinPercentage(0.01));
    }

    @Test
    void commonNeighboursCountWhereLinksCloseTrianglesAndPathsOfThreeStepsInABipartiteGraph() {
        int n = 90;
        String[] classes = new String[n];
        Arrays.fill(classes, "a");
        DataSet triangles = new DataSet(
                "triangles",
                classes,
                new int[n][0],
                IntStream.range(0, n).toArray(),
                IntStream.range(0, n).map(i -> i / 3 * 3 + (i + 1) % 3).toArray());
        DataSet bipartite = new Planted(n, 2).multipartite(1).generate(1);

        assertThat(paths(triangles)).isEqualTo(new LinkScorer.Paths(0.9, 2));
        assertThat(paths(bipartite).steps()).isEqualTo(3);
    }

    private static LinkScorer.Paths paths(DataSet set) {
        return FittedGraph.byClass(set, false, null)
                .model()
                .communities()
                .paths()
                .get(0);
    }
}
