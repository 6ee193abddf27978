package bcsbm.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import bcsbm.diagnostics.describe.Explanation;
import bcsbm.graph.Schema.Relation;
import bcsbm.graph.SparseVector;
import bcsbm.inference.FitSettings;
import bcsbm.testing.DataSet;
import bcsbm.testing.Graphs;
import bcsbm.testing.Planted;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlacerTest {
    /** Three nodes with word 0 in a triangle, and two linked nodes with word 1. */
    private static final FittedGraph SMALL = FittedGraph.byClass(
            new DataSet(
                    "small",
                    new String[] {"a", "a", "a", "b", "b"},
                    new int[][] {{0}, {0}, {0}, {1}, {1}},
                    new int[] {0, 1, 2, 3},
                    new int[] {1, 2, 0, 4}),
            false,
            null);

    @Test
    void withoutEvidenceANodeGetsTheSharesOfTheNodes() {
        assertThat(SMALL.placer().place(new Evidence(0, List.of(), List.of())).toDense(2))
                .containsExactly(new double[] {0.6, 0.4}, within(1e-12));
    }

    @Test
    void anExplanationIsTheLogOddsWorkedByHand() {
        Evidence evidence = new Evidence(
                0,
                SMALL.model().attributes(),
                List.of(new Evidence.Link(0, Side.OUT, 0, Relation.of("LINK"), 2, SparseVector.of(1, 0))));

        Explanation explanation = Explanation.of(SMALL.placer(), evidence, SparseVector.of(0.9, 0.1));

        assertThat(explanation.runnerUp()).isEqualTo(1);
        assertThat(explanation.prior()).isCloseTo(Math.log(3.0 / 2), within(1e-12));
        assertThat(explanation.attributes().stream()
                        .mapToDouble(Explanation.Reason::evidence)
                        .toArray())
                .containsExactly(
                        new double[] {Math.log((3.5 / 4) / (0.5 / 3)), Math.log((0.5 / 4) / (2.5 / 3))}, within(1e-12));
        assertThat(explanation.links().get(0).evidence()).isCloseTo(2 * Math.log((6.5 / 7) / (0.5 / 3)), within(1e-12));
    }

    @Test
    void theHeavierOfTwoLinksDecides() {
        for (int heavy = 0; heavy < 2; heavy++) {
            double[] membership = SMALL.placer()
                    .place(new Evidence(
                            0,
                            List.of(),
                            List.of(
                                    new Evidence.Link(
                                            0,
                                            Side.OUT,
                                            0,
                                            Relation.of("LINK"),
                                            heavy == 0 ? 3 : 1,
                                            SparseVector.of(1, 0)),
                                    new Evidence.Link(
                                            3,
                                            Side.OUT,
                                            0,
                                            Relation.of("LINK"),
                                            heavy == 1 ? 3 : 1,
                                            SparseVector.of(0, 1)))))
                    .toDense(2);

            assertThat(membership[heavy]).isGreaterThan(0.7);
        }
    }

    @ParameterizedTest(name = "{0}, directed {1}, weighted {2}")
    @CsvSource({"ANCHORED,false,false", "ANCHORED,true,false", "ANCHORED,true,true", "PAPER,false,true"})
    void aFittedNodeIsPlacedWhereTheFitPutIt(FitSettings.Method method, boolean directed, boolean weighted) {
        DataSet set =
                new Planted(400, 3).meanDegree(10).mixed(0.8).tokens(8, 90, 0.5).generate(1);
        FittedGraph fitted = FittedGraph.fit(
                Graphs.of(set, directed, weighted ? Planted.weights(set, 2, 1) : null),
                FitSettings.defaults(method, 3));
        Placer placer = fitted.placer();

        double distance = 0;
        for (int node = 0; node < set.nodeCount(); node++) {
            double[] placed = placer.place(fitted.evidence(node))
                    .toDense(fitted.memberships().communityCount());
            for (int r = 0; r < placed.length; r++) {
                distance += Math.abs(placed[r] - fitted.memberships().get(node, r)) / 2;
            }
        }

        assertThat(distance / set.nodeCount()).isLessThan(0.1);
    }

    @Test
    void directionAloneCanPlaceANode() {
        DataSet set = new Planted(300, 3).cyclic().generate(2);
        FittedGraph fitted = FittedGraph.byClass(set, true, null);
        int[] classes = set.classIds();

        long right = IntStream.range(0, set.nodeCount())
                .filter(node ->
                        fitted.model().communities().idOf(fitted.placer().place(fitted.evidence(node)))
                                == classes[node])
                .count();

        assertThat(right).isGreaterThan(290);
    }

    @Test
    void anyEvidenceGivesAMembership() {
        Random random = new Random(3);
        for (int round = 0; round < 200; round++) {
            int n = 1 + random.nextInt(12);
            int m = random.nextInt(3 * n);
            DataSet set = new DataSet(
                    "random",
                    random.ints(n, 0, 4).mapToObj(r -> "c" + r).toArray(String[]::new),
                    IntStream.range(0, n)
                            .mapToObj(i -> random.ints(random.nextInt(4), 0, 6)
                                    .distinct()
                                    .toArray())
                            .toArray(int[][]::new),
                    random.ints(m, 0, n).toArray(),
                    random.ints(m, 0, n).toArray());
            double[] weights = random.doubles(m, -30, 30).map(Math::exp).toArray();
            FittedGraph fitted = FittedGraph.byClass(set, random.nextBoolean(), random.nextBoolean() ? weights : null);
            List<Evidence.Link> links = random.ints(random.nextInt(4), 0, n)
                    .mapToObj(other -> new Evidence.Link(
                            other,
                            Side.OUT,
                            fitted.graph().links().directed() ? random.nextInt(2) : 0,
                            Relation.of("LINK"),
                            Math.exp(random.nextDouble(-100, 100)),
                            fitted.memberships().shares(other)))
                    .toList();

            double[] membership = fitted.placer()
                    .place(new Evidence(0, fitted.evidence(random.nextInt(n)).attributes(), links))
                    .values();

            assertThat(Arrays.stream(membership)).allMatch(share -> share >= 0);
            assertThat(Arrays.stream(membership).sum()).isCloseTo(1, within(1e-9));
            assertThat(fitted.model()
                            .communities()
                            .linkRates(0)
                            .apply(fitted.node(0))
                            .applyAsDouble(fitted.node(n - 1)))
                    .isFinite()
                    .isNotNegative();
        }
    }
}
