package bcsbm.inference;

import static bcsbm.inference.FitSettings.AUTO;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import bcsbm.graph.AttributedGraph;
import bcsbm.inference.FitSettings.Method;
import bcsbm.inference.em.Em;
import bcsbm.inference.meanfield.Echoes;
import bcsbm.inference.meanfield.MeanField;
import bcsbm.inference.meanfield.Roles;
import bcsbm.inference.spectral.Views;
import bcsbm.model.Fit;
import bcsbm.model.Structure;
import bcsbm.partition.Partition;
import bcsbm.testing.DataSet;
import bcsbm.testing.Graphs;
import bcsbm.testing.Large;
import bcsbm.testing.Planted;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

@Large
class PlantedGraphTest {
    private static final int NODES = 2000;

    private static FitSettings anchored(int count) {
        return FitSettings.defaults(Method.ANCHORED, count);
    }

    private static Planted sparse(int communities) {
        return new Planted(NODES, communities).meanDegree(10);
    }

    static Stream<Arguments> kinds() {
        return Stream.of(1, 2)
                .flatMap(seed -> Stream.of(
                        arguments(
                                "assortative",
                                sparse(5).assortative(0.6).tokens(10, 500, 0.25),
                                Structure.ASSORTATIVE,
                                seed),
                        arguments(
                                "multipartite",
                                sparse(4).multipartite(0.7).tokens(10, 500, 0.25),
                                Structure.DISASSORTATIVE,
                                seed),
                        arguments("mixed", sparse(6).mixed(0.6).tokens(10, 500, 0.25), Structure.MIXED, seed),
                        arguments(
                                "signal in links only",
                                sparse(4).assortative(0.75).tokens(10, 500, 0),
                                Structure.ASSORTATIVE,
                                seed),
                        arguments("signal in attributes only", sparse(7).tokens(15, 500, 0.35), Structure.NONE, seed),
                        arguments("no attributes", sparse(3).assortative(0.8), Structure.ASSORTATIVE, seed),
                        arguments("no links", sparse(3).meanDegree(0).tokens(15, 500, 0.45), Structure.NONE, seed),
                        arguments(
                                "disconnected", sparse(9).meanDegree(20).assortative(1), Structure.ASSORTATIVE, seed)));
    }

    @ParameterizedTest(name = "{0}, seed {3}")
    @MethodSource("kinds")
    void autoFindsWhatAFitFromTheTruthFinds(String kind, Planted planted, Structure structure, int seed) {
        DataSet set = planted.generate(seed);
        AttributedGraph graph = Graphs.of(set);

        Fit fit = Graphs.fit(graph, anchored(AUTO));

        assertThat(fit.model().communityCount()).isEqualTo(set.classCount());
        assertThat(Graphs.nmi(fit, set))
                .isGreaterThan(0.6)
                .isGreaterThan(Graphs.nmi(fromTruth(graph, set), set) - 0.03);
        assertThat(fit.model().structure()).isEqualTo(structure);
    }

    private static Fit fromTruth(AttributedGraph graph, DataSet set) {
        int count = set.classCount();
        Observations data = Observations.of(graph, 1);
        MeanField meanField = new MeanField(
                data, Echoes.of(data), Roles.of(Graphs.features(graph), data.kinds()), RandomInputs.INLINE);
        MeanField.Posterior truth = meanField.softened(
                meanField.settle(new Partition(set.classIds(), count), Seeds.NONE, Seeds.NONE, 0, 40), Seeds.NONE);
        return new Em(data, Seeds.NONE, 100, 1e-4, RandomInputs.INLINE)
                .anchored(truth, 1)
                .toFit(count, List.of(), new TreeMap<>());
    }

    @Test
    void autoAnswersOneWithoutStructure() {
        for (Planted planted : List.of(sparse(4), sparse(4).tokens(10, 500, 0), new Planted(200, 4).meanDegree(60))) {
            Fit fit = Graphs.fit(Graphs.of(planted.generate(1)), anchored(AUTO));

            assertThat(fit.model().communityCount()).isEqualTo(1);
            assertThat(fit.model().structure()).isEqualTo(Structure.NONE);
            assertThat(fit.warnings()).singleElement().asString().contains("one community");
        }
    }

    @Test
    void autoTellsSmallCliquesApart() {
        for (int size = 4; size <= 8; size++) {
            int n = 2 * size;
            int[] pairs = IntStream.range(0, n * n)
                    .filter(pair -> (pair / n < n / 2) == (pair % n < n / 2) || pair == n - 1)
                    .toArray();
            DataSet cliques = new DataSet(
                    "cliques",
                    IntStream.range(0, n)
                            .mapToObj(node -> node < n / 2 ? "a" : "b")
                            .toArray(String[]::new),
                    new int[n][0],
                    IntStream.of(pairs).map(pair -> pair / n).toArray(),
                    IntStream.of(pairs).map(pair -> pair % n).toArray());

            assertThat(Graphs.nmi(Graphs.fit(Graphs.of(cliques), anchored(AUTO)), cliques))
                    .as("size %d", size)
                    .isEqualTo(1);
        }
    }

    @Test
    void seesGroupsThatShowOnlyInDirection() {
        DataSet set = new Planted(1500, 3).cyclic().generate(1);

        Fit directed = Graphs.fit(Graphs.of(set, true, null), anchored(AUTO));

        assertThat(directed.model().communityCount()).isEqualTo(3);
        assertThat(Graphs.nmi(directed, set)).isGreaterThan(0.9);
        assertThat(Graphs.nmi(Graphs.fit(Graphs.of(set), anchored(3)), set)).isLessThan(0.02);
    }

    @Test
    void seesGroupsThatShowOnlyInWeight() {
        DataSet set = new Planted(1500, 3).meanDegree(30).generate(1);

        Fit weighted = Graphs.fit(Graphs.of(set, false, Planted.weights(set, 10, 1)), anchored(AUTO));

        assertThat(weighted.model().communityCount()).isEqualTo(3);
        assertThat(Graphs.nmi(weighted, set)).isGreaterThan(0.9);
        assertThat(Graphs.nmi(Graphs.fit(Graphs.of(set), anchored(3)), set)).isLessThan(0.02);
    }

    @Test
    void neitherNoisyAttributesNorScatteredWeightsHideTheCountThatLinksShow() {
        DataSet noisy =
                sparse(8).meanDegree(14).assortative(0.7).tokens(20, 3000, 0).generate(1);
        DataSet plain = sparse(5).meanDegree(20).assortative(0.85).generate(1);
        SplittableRandom random = new SplittableRandom(1);
        double[] amounts = IntStream.of(plain.sources())
                .mapToDouble(link -> Math.exp(2 * random.nextGaussian()))
                .toArray();

        assertThat(Graphs.fit(Graphs.of(noisy), anchored(AUTO)).model().communityCount())
                .isEqualTo(8);
        assertThat(Graphs.fit(Graphs.of(plain, false, amounts), anchored(AUTO))
                        .model()
                        .communityCount())
                .isEqualTo(5);
    }

    @Test
    void rolesDoNotOutvoteWeakEvidence() {
        DataSet set =
                sparse(4).meanDegree(6).assortative(0.45).tokens(1, 4, 0.87).generate(1);

        assertThat(Graphs.nmi(Graphs.fit(Graphs.of(set), anchored(4)), set)).isGreaterThan(0.6);
    }

    /** Where groups link to each other, the modules hold two each, and the views fall behind them at first. */
    @ParameterizedTest(name = "inward {0}")
    @ValueSource(booleans = {true, false})
    void manyCommunitiesOfALargeGraphAreFound(boolean inward) {
        Planted planted = new Planted(20_000, 24).tokens(10, 2400, 0.3);
        DataSet set = (inward ? planted.assortative(0.6) : planted.multipartite(0.6)).generate(1);
        AttributedGraph graph = Graphs.of(set);

        for (int count : new int[] {24, AUTO}) {
            Fit fit = Graphs.fit(graph, anchored(count));

            assertThat(fit.model().communityCount()).isEqualTo(24);
            assertThat(Graphs.nmi(fit, set)).isGreaterThan(0.98);
        }
    }

    @Test
    void aRefitWithoutLinksSplitsACommunityByItsAttributes() {
        DataSet set = new Planted(600, 4).tokens(20, 400, 0.6).assortative(0.5).generate(1);
        AttributedGraph graph = Graphs.of(new DataSet("no links", set.classes(), set.words(), new int[0], new int[0]));
        Seeds earlier = Seeds.of(
                IntStream.of(set.classIds()).mapToLong(r -> Math.max(1, r)).toArray());

        Fit fit = Graphs.fit(graph, Seeds.NONE.after(earlier), anchored(AUTO), 2);

        assertThat(Graphs.nmi(fit, set)).isGreaterThan(0.95);
    }

    @Test
    void aLargeGraphShowsGroupsOfLinksWithinGroupsOfAttributes() {
        DataSet fine = new Planted(25_000, 6).assortative(0.85).generate(1);
        SplittableRandom random = new SplittableRandom(1);
        int[][] words = IntStream.of(fine.classIds())
                .mapToObj(r -> random.ints(20, r / 3 * 300, r / 3 * 300 + 400).toArray())
                .toArray(int[][]::new);
        AttributedGraph graph = Graphs.of(new DataSet("nested", fine.classes(), words, fine.sources(), fine.targets()));

        assertThat(Graphs.nmi(Graphs.fit(graph, anchored(AUTO)), fine)).isGreaterThan(0.95);
    }

    @Test
    void aLargeGraphShowsGroupsOfAttributesWithinGroupsOfLinks() {
        DataSet coarse = new Planted(20_000, 6).assortative(0.8).generate(1);
        SplittableRandom random = new SplittableRandom(1);
        int[] classes = coarse.classIds();
        Arrays.setAll(classes, node -> 4 * classes[node] + node % 4);
        int[][] words = IntStream.of(classes)
                .mapToObj(r -> random.ints(15, 40 * r, 40 * r + 50).toArray())
                .toArray(int[][]::new);
        DataSet fine = new DataSet(
                "nested",
                IntStream.of(classes).mapToObj(r -> "c" + r).toArray(String[]::new),
                words,
                coarse.sources(),
                coarse.targets());

        assertThat(Graphs.nmi(Graphs.fit(Graphs.of(fine), anchored(AUTO)), fine))
                .isGreaterThan(0.99);
    }

    @Test
    void aSampleOfTheNodesGivesTheDirectionsOfTheAttributes() {
        DataSet set = new Planted(210_000, 3).meanDegree(0).tokens(8, 60, 0.8).generate(1);
        Observations data = Observations.of(Graphs.of(set), 1);
        RandomStreams random = new RandomStreams(42);
        Views views = new Views(data, RandomInputs.INLINE, random);

        Partition start = views.cluster(0, 6, 3, Seeds.NONE, new SplittableRandom(1));

        assertThat(start.purity(new Partition(set.classIds(), 3))).isGreaterThan(0.98);
    }
}
