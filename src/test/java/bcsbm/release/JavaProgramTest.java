package bcsbm.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import bcsbm.compute.Monitor;
import bcsbm.compute.Workers;
import bcsbm.graph.AttributeMatrix;
import bcsbm.graph.AttributedGraph;
import bcsbm.graph.Graph;
import bcsbm.graph.GraphBuilder;
import bcsbm.graph.NodeFeatures;
import bcsbm.graph.SparseMatrix;
import bcsbm.inference.FitSettings;
import bcsbm.inference.FitSettings.LinkStart;
import bcsbm.inference.FitSettings.Method;
import bcsbm.inference.Fitter;
import bcsbm.inference.Seeds;
import bcsbm.model.Agreement;
import bcsbm.model.Fit;
import bcsbm.model.Structure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A program that uses the Java API, with no database and no test helper. */
class JavaProgramTest {
    private static final int NODES = 20;
    private static final int[] GROUPS =
            IntStream.range(0, NODES).map(node -> node < 12 ? 0 : 1).toArray();

    private final List<String> phases = new ArrayList<>();

    private final Monitor monitor = new Monitor() {
        @Override
        public void phase(String name) {
            phases.add(name);
        }

        @Override
        public void progress(double fraction) {}

        @Override
        public void checkCancelled() {}
    };

    /** Cliques of twelve and eight nodes, joined by one link. Each has two words of its own, and one is common. */
    private Fit fit(Seeds seeds, FitSettings settings) {
        GraphBuilder builder = new GraphBuilder(NODES, false, false);
        for (int a = 0; a < NODES; a++) {
            for (int b = 0; b < a; b++) {
                if (GROUPS[a] == GROUPS[b]) {
                    builder.add(a, b);
                }
            }
        }
        builder.add(0, NODES - 1);
        Graph links = builder.build();
        int[][] words = new int[NODES][];
        Arrays.setAll(words, node -> new int[] {2 * GROUPS[node] + node % 2, 4});
        AttributedGraph graph = new AttributedGraph(links, AttributeMatrix.of(SparseMatrix.ofRows(5, words)));
        double[] degrees =
                IntStream.range(0, NODES).mapToDouble(links::strength).toArray();
        NodeFeatures features = new NodeFeatures(degrees, new double[NODES], new double[NODES]);
        try (Workers workers = Workers.open(2, monitor)) {
            return Fitter.fit(graph, features, seeds, settings, workers);
        }
    }

    @ParameterizedTest
    @CsvSource({"ANCHORED," + FitSettings.AUTO, "ANCHORED,2", "PAPER,2"})
    void findsTheTwoCliques(Method method, int count) {
        Fit fit = fit(Seeds.NONE, FitSettings.defaults(method, count).withSeed(7));

        assertThat(Agreement.of(fit.memberships().communities(), GROUPS)).isEqualTo(new Agreement(1, 1, 1));
        assertThat(fit.model().sizes()).containsExactly(12, 8);
        assertThat(fit.model().structure()).isEqualTo(Structure.ASSORTATIVE);
        assertThat(fit.model().linkShare(0, 0)).isGreaterThan(fit.model().linkShare(0, 1));
        assertThat(fit.model().attributeRate(2, 1)).isGreaterThan(fit.model().attributeRate(2, 0));
        assertThat(fit.communityId(NODES - 1)).isEqualTo(1);
        assertThat(Arrays.stream(fit.memberships().vector(0)).sum()).isCloseTo(1, within(1e-9));
        assertThat(fit.logLikelihood()).isNegative();
        assertThat(fit.iterations()).isPositive();
        assertThat(fit.converged()).isTrue();
        assertThat(fit.warnings()).isEmpty();
        assertThat(phases).contains("EM");
    }

    @Test
    void keepsTheSeedsUnderSettingsOfItsOwn() {
        long[] ids = new long[NODES];
        Arrays.fill(ids, Seeds.FREE);
        ids[3] = 70;
        ids[15] = 5;
        FitSettings settings = new FitSettings(Method.ANCHORED, 2, 50, 1, 1, LinkStart.AUTO, 2, 50, 1e-5, 1);

        Fit fit = fit(Seeds.of(ids), settings);

        assertThat(IntStream.range(0, NODES)).allMatch(node -> fit.communityId(node) == (GROUPS[node] == 0 ? 70 : 5));
    }
}
