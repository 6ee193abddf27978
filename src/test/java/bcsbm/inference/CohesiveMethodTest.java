package bcsbm.inference;

import static bcsbm.inference.CohesiveSettings.UNLIMITED;
import static bcsbm.inference.FitSettings.AUTO;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import bcsbm.graph.AttributedGraph;
import bcsbm.graph.SparseMatrix;
import bcsbm.model.cohesive.CohesiveFit;
import bcsbm.partition.DisjointSets;
import bcsbm.partition.Hierarchy;
import bcsbm.testing.DataSet;
import bcsbm.testing.Graphs;
import bcsbm.testing.Large;
import bcsbm.testing.ManyGroups;
import bcsbm.testing.Planted;
import bcsbm.testing.Shapes;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What holds for cohesive communities on any graph. */
class CohesiveMethodTest {
    private static final int ROUNDS = Integer.getInteger("bcsbm.randomGraphs", 120);

    /** Trees, cliques, planted groups and noise, in one piece or several. */
    private static AttributedGraph graph(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        DataSet set =
                switch (seed % 6) {
                    case 0 -> ManyGroups.usual(random.nextInt(50, 600)).generate(seed);
                    case 1 ->
                        new Shapes(seed)
                                .equalGroups(
                                        random.nextInt(1, 12),
                                        random.nextInt(3, 30),
                                        random.nextDouble(1, 6),
                                        random.nextDouble(2))
                                .build();
                    case 2 ->
                        new Shapes(seed)
                                .stars(random.nextInt(1, 9), random.nextInt(1, 30))
                                .cliques(random.nextInt(2, 30), random.nextInt(2, 7), 1)
                                .build();
                    case 3 ->
                        new Shapes(seed)
                                .cliques(40, random.nextInt(3, 6), random.nextInt(41))
                                .hub()
                                .build();
                    default -> null;
                };
        return set == null
                ? RandomInputs.graph(random, false, seed % 2 == 0)
                : Graphs.of(set, false, random.nextBoolean() ? null : Planted.weights(set, 2, seed));
    }

    private static CohesiveSettings settings(int count, double resolution, int least, int most) {
        return new CohesiveSettings(count, UNLIMITED, resolution, least, most, 1, 1, 1, 10, 0.01, 7);
    }

    private static int[] nodes(AttributedGraph graph, IntPredicate chosen) {
        return IntStream.range(0, graph.nodeCount()).filter(chosen).toArray();
    }

    private static IntStream neighbours(AttributedGraph graph, int node) {
        SparseMatrix links = graph.links().out();
        return Arrays.stream(links.columns(), links.offsets()[node], links.offsets()[node + 1]);
    }

    /** Nodes without links aside, which no community can connect. */
    private static void assertConnectedAndNested(CohesiveFit fit, int seed) {
        assertConnectedAndNested(fit, seed, false);
    }

    /** Where a limit on size has {@code packed} them, nodes that share a neighbour count as connected. */
    private static void assertConnectedAndNested(CohesiveFit fit, int seed, boolean packed) {
        AttributedGraph graph = fit.graph();
        int[] linked = nodes(graph, node -> neighbours(graph, node).count() > 0);
        Hierarchy hierarchy = fit.hierarchy();
        for (int level = 0; level < hierarchy.levelCount(); level++) {
            int number = level;
            IntToLongFunction home = node -> hierarchy.path(fit.partition().labels()[node])[number];
            DisjointSets pieces = new DisjointSets(graph.nodeCount());
            for (int node : linked) {
                neighbours(graph, node)
                        .filter(other -> home.applyAsLong(other) == home.applyAsLong(node))
                        .forEach(other -> pieces.join(node, other));
                Map<Long, Integer> seen = new HashMap<>();
                neighbours(graph, node)
                        .filter(any -> packed)
                        .forEach(other ->
                                pieces.join(other, seen.computeIfAbsent(home.applyAsLong(other), unseen -> other)));
            }
            assertThat(IntStream.of(linked).map(pieces::find).distinct().count())
                    .as("pieces on level %d of graph %d", level, seed)
                    .isEqualTo(IntStream.of(linked).mapToLong(home).distinct().count());
        }
        for (int level = 1; level < hierarchy.levelCount(); level++) {
            int number = level;
            assertThat(IntStream.of(fit.partition().labels())
                            .mapToObj(hierarchy::path)
                            .map(path -> List.of(path[number - 1], path[number]))
                            .distinct())
                    .hasSize(hierarchy.communityCount(level - 1));
            assertThat(hierarchy.communityCount(level)).isLessThan(hierarchy.communityCount(level - 1));
            assertThat(hierarchy.ofFinest(level).sums(fit.sizes()))
                    .doesNotContain(0)
                    .isSortedAccordingTo(Comparator.reverseOrder());
        }
    }

    @Test
    void levelsNestAndAreConnectedAtAnyResolution() {
        int withLevels = 0;
        for (int seed = 0; seed < ROUNDS; seed++) {
            double resolution = new double[] {1, 1, 0.1, 8, 1000}[seed % 5];
            CohesiveFit fit = Graphs.fit(graph(seed), Seeds.NONE, settings(AUTO, resolution, 1, UNLIMITED), 1);

            assertConnectedAndNested(fit, seed);
            assertThat(fit.sizes()).doesNotContain(0).isSortedAccordingTo(Comparator.reverseOrder());
            withLevels += fit.hierarchy().levelCount() > 1 ? 1 : 0;
        }
        assertThat(withLevels).isGreaterThan(ROUNDS / 4);
    }

    @Test
    @Large
    void noCommunityIsTooLargeAndOneThatIsTooSmallHasNoNeighbourWithRoom() {
        for (int seed = 0; seed < ROUNDS; seed++) {
            SplittableRandom random = new SplittableRandom(-seed);
            int least = random.nextInt(3) == 0 ? 1 : random.nextInt(1, 40);
            int most = random.nextInt(3) == 0 ? UNLIMITED : least + random.nextInt(2 * least + 8);
            AttributedGraph graph = graph(seed);
            CohesiveFit fit = Graphs.fit(graph, Seeds.NONE, settings(AUTO, 1, least, most), 1);

            int[] sizes = fit.partition().sizes();
            int[] labels = fit.partition().labels();
            assertThat(Arrays.stream(sizes)).as("graph %d", seed).allMatch(size -> size <= most);
            for (int node : nodes(graph, each -> sizes[labels[each]] < least)) {
                assertThat(neighbours(graph, node).map(other -> labels[other]))
                        .as("graph %d", seed)
                        .allMatch(r -> r == labels[node] || sizes[r] + sizes[labels[node]] > most);
                assertThat(fit.course().warnings()).isNotEmpty();
            }
            assertConnectedAndNested(fit, seed, most < UNLIMITED);
            fit.hierarchy().parents().forEach(parents -> assertThat(Arrays.stream(parents.sizes()))
                    .allMatch(children -> children <= most));
        }
    }

    @Test
    @Large
    void tightLimitsOnTheSizeHoldInWellLinkedGroups() {
        for (int seed = 0; seed < ROUNDS / 3; seed++) {
            AttributedGraph graph =
                    Graphs.of(new Shapes(seed).equalGroups(6, 100, 8, 1).build());

            CohesiveFit fit = Graphs.fit(graph, Seeds.NONE, settings(AUTO, 1, 20, 30), 1);

            int[] sizes = fit.partition().sizes();
            int[] linked = nodes(graph, node -> neighbours(graph, node).count() > 0);
            assertThat(IntStream.of(linked).map(node -> sizes[fit.partition().labels()[node]]))
                    .as("graph %d", seed)
                    .allMatch(size -> size >= 20 && size <= 30);
            assertConnectedAndNested(fit, seed, true);
            int[] labels = fit.partition().labels();
            assertThat(IntStream.of(linked)
                            .filter(node -> neighbours(graph, node).noneMatch(other -> labels[other] == labels[node])))
                    .hasSizeLessThan(3);
        }
    }

    @Test
    void ofTwoSmallCommunitiesThatDoNotFitTogetherOneFillsUpFromTheOther() {
        AttributedGraph graph = Graphs.of(new Shapes(1).cliques(2, 8, 1).build());

        CohesiveFit fit = Graphs.fit(graph, Seeds.NONE, settings(AUTO, 1, 10, 12), 1);

        assertThat(fit.sizes()).containsExactly(10, 6);
        assertConnectedAndNested(fit, 1);
    }

    @Test
    void aSmallCommunityIsNotItsOwnDonor() {
        AttributedGraph graph = Graphs.of(new Shapes(1).stars(2, 5).build());

        CohesiveFit fit = Graphs.fit(graph, Seeds.NONE, settings(AUTO, 1, 7, 11), 1);

        assertThat(fit.sizes()).containsExactly(11, 1);
        assertConnectedAndNested(fit, 1);
    }

    @Test
    @Large
    void anyCountIsMetAndKeepsCommunitiesConnectedInAConnectedGraph() {
        for (int seed = 0; seed < ROUNDS; seed++) {
            AttributedGraph graph = graph(seed);
            int count = (int) Math.round(Math.pow(graph.nodeCount(), new SplittableRandom(-seed).nextDouble()));

            CohesiveFit fit = Graphs.fit(graph, Seeds.NONE, settings(count, 1, 1, UNLIMITED), 1);

            assertThat(fit.sizes()).as("graph %d", seed).hasSize(count).doesNotContain(0);
            if (fit.course().warnings().stream().noneMatch(warning -> warning.contains("to which they have no link"))) {
                assertConnectedAndNested(fit, seed);
            }
        }
    }

    @Test
    @Large
    void seededNodesKeepTheirIdsUnderAnyLimit() {
        for (int seed = 0; seed < ROUNDS; seed++) {
            SplittableRandom random = new SplittableRandom(-seed);
            AttributedGraph graph = graph(seed);
            long[] ids = random.longs(graph.nodeCount(), 0, 50)
                    .map(id -> id < 5 ? 3 * id : Seeds.FREE)
                    .toArray();
            Seeds seeds = Seeds.of(ids);
            int fewest = Math.max(1, seeds.communityCount());
            int free = graph.nodeCount() - seeds.nodeCount();
            CohesiveSettings settings = List.of(
                            settings(AUTO, 1, 1, UNLIMITED),
                            settings(AUTO, 1, 20, UNLIMITED),
                            settings(
                                    AUTO,
                                    1,
                                    1,
                                    Arrays.stream(seeds.sizes()).max().orElse(3)),
                            settings(fewest, 1, 1, UNLIMITED),
                            settings(fewest + free / 2, 1, 1, UNLIMITED))
                    .get(seed % 5);

            CohesiveFit fit = Graphs.fit(graph, seeds, settings, 1);

            for (int node : nodes(graph, each -> ids[each] != Seeds.FREE)) {
                assertThat(fit.hierarchy().ids(0)[fit.partition().labels()[node]])
                        .as("graph %d", seed)
                        .isEqualTo(ids[node]);
            }
            assertThat(Arrays.stream(fit.sizes())).allMatch(size -> size <= settings.maxCommunitySize());
        }
    }

    @Test
    void aMembershipSumsToOneAndIsLargestInTheNodesCommunity() {
        for (int seed = 0; seed < ROUNDS / 4; seed++) {
            CohesiveFit fit = Graphs.fit(graph(seed), Seeds.NONE, CohesiveSettings.defaults(seed), 1);

            for (int node = 0; node < fit.graph().nodeCount(); node++) {
                assertThat(fit.membership(node).sum()).isCloseTo(1, within(1e-9));
                assertThat(fit.membership(node).argmax())
                        .isEqualTo(fit.partition().labels()[node]);
            }
        }
    }

    @Test
    @Large
    void theThreadCountChangesNothing() {
        DataSet set = ManyGroups.usual(12_000).generate(1);
        AttributedGraph graph = Graphs.of(set, false, Planted.weights(set, 2, 1));
        CohesiveSettings settings = settings(400, 1, 5, 100);
        CohesiveFit alone = Graphs.fit(graph, Seeds.NONE, settings, 1);

        for (int threads : new int[] {2, 7}) {
            CohesiveFit fit = Graphs.fit(graph, Seeds.NONE, settings, threads);

            assertThat(fit).usingRecursiveComparison().ignoringFields("graph").isEqualTo(alone);
        }
    }
}
