package bcsbm.inference;

import static bcsbm.inference.FitSettings.AUTO;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import bcsbm.compute.Monitor;
import bcsbm.compute.Workers;
import bcsbm.graph.AttributedGraph;
import bcsbm.inference.FitSettings.LinkStart;
import bcsbm.inference.FitSettings.Method;
import bcsbm.model.Fit;
import bcsbm.testing.DataSet;
import bcsbm.testing.Graphs;
import bcsbm.testing.Large;
import bcsbm.testing.Planted;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FitterTest {
    private static FitSettings brief(Method method, int count, int maxCount) {
        return new FitSettings(method, count, maxCount, 1, 1, LinkStart.AUTO, 2, 10, 1e-6, 7);
    }

    private static double[][] vectors(Fit fit) {
        return IntStream.range(0, fit.memberships().nodeCount())
                .mapToObj(fit.memberships()::vector)
                .toArray(double[][]::new);
    }

    /** The larger graphs are split into lanes, and the largest take one step of the search at a time. */
    @ParameterizedTest
    @CsvSource({
        "PAPER,4,500,true",
        "PAPER,4,8000,true",
        "ANCHORED,0,500,true",
        "ANCHORED,0,30000,true",
        "ANCHORED,4,8000,false",
        "ANCHORED,0,30000,false"
    })
    @Large
    void theThreadCountChangesNoBit(Method method, int count, int nodes, boolean inward) {
        Planted planted = new Planted(nodes, 4).tokens(20, 400, 0.3);
        AttributedGraph graph = Graphs.of((inward ? planted.assortative(0.7) : planted.multipartite(0.7)).generate(1));

        Fit one = Graphs.fit(graph, Seeds.NONE, brief(method, count, 50), 1);
        Fit four = Graphs.fit(graph, Seeds.NONE, brief(method, count, 50), 4);

        assertThat(Arrays.deepEquals(vectors(four), vectors(one))).isTrue();
        assertThat(four.logLikelihood()).isEqualTo(one.logLikelihood());
    }

    @Test
    void progressRisesThroughTheSearch() {
        AttributedGraph graph = Graphs.of(
                new Planted(1000, 6).multipartite(0.5).tokens(10, 400, 0.2).generate(1));
        List<Double> shares = new ArrayList<>();
        Monitor monitor = new Monitor() {
            private String phase = "";

            @Override
            public void phase(String name) {
                phase = name;
            }

            @Override
            public void progress(double fraction) {
                if (phase.equals("search")) {
                    shares.add(fraction);
                }
            }

            @Override
            public void checkCancelled() {}
        };

        try (Workers workers = Workers.open(1, monitor)) {
            Fitter.fit(graph, Graphs.features(graph), Seeds.NONE, brief(Method.ANCHORED, AUTO, 50), workers);
        }

        assertThat(shares).isSorted().doesNotHaveDuplicates().hasSizeGreaterThan(10);
        assertThat(shares.get(0)).isLessThan(0.1);
        assertThat(shares.get(shares.size() - 1)).isGreaterThan(0.3);
    }

    @Test
    @Large
    void anySmallGraphGivesAValidFit() {
        SplittableRandom random = new SplittableRandom(5);
        for (int trial = 0; trial < 300; trial++) {
            AttributedGraph graph = RandomInputs.graph(random, random.nextBoolean(), random.nextBoolean());
            Method method = trial % 3 == 0 ? Method.PAPER : Method.ANCHORED;
            int count = trial % 3 == 1 ? AUTO : random.nextInt(1, Math.min(12, graph.nodeCount()) + 1);

            Fit fit = Graphs.fit(graph, Seeds.NONE, brief(method, count, 8), 1);

            long[] sizes = new long[fit.model().communityCount()];
            for (int node = 0; node < graph.nodeCount(); node++) {
                assertThat(Arrays.stream(fit.memberships().vector(node)).sum()).isCloseTo(1, within(1e-9));
                sizes[(int) fit.communityId(node)]++;
            }
            assertThat(sizes).isEqualTo(fit.model().sizes()).doesNotContain(0);
            assertThat(sizes).isSortedAccordingTo(Comparator.reverseOrder());
            assertThat(fit.logLikelihood()).isFinite();
            if (count == AUTO) {
                assertThat(fit.countSearch())
                        .containsEntry(
                                sizes.length, Collections.max(fit.countSearch().values()));
            }
            assertThat(fit.warnings().toString().contains("empty")).isEqualTo(sizes.length < count);
        }
    }

    @Test
    void warnsWhenTheSearchEndsAtItsBound() {
        AttributedGraph graph = Graphs.of(new Planted(600, 6).assortative(0.8).generate(1));

        Fit fit = Graphs.fit(graph, brief(Method.ANCHORED, AUTO, 3));

        assertThat(fit.model().communityCount()).isEqualTo(3);
        assertThat(fit.warnings()).singleElement().asString().contains("maxCommunityCount");
    }

    @Test
    void autoAddsACommunityForAGroupWithoutSeeds() {
        DataSet set = new Planted(900, 3).assortative(0.8).generate(1);
        int[] classes = set.classIds();
        long[] ids = {70, 1, Seeds.FREE};
        long[] seeds = new long[classes.length];
        Arrays.setAll(seeds, node -> node % 20 == 0 ? ids[classes[node]] : Seeds.FREE);

        Fit fit = Graphs.fit(Graphs.of(set), Seeds.of(seeds), brief(Method.ANCHORED, AUTO, 50), 1);

        assertThat(fit.model().ids()).containsExactly(0, 1, 70);
        assertThat(IntStream.range(0, classes.length)
                        .filter(node -> fit.communityId(node) == Math.max(0, ids[classes[node]])))
                .hasSizeGreaterThan(880);
    }
}
