package bcsbm.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Named.named;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import bcsbm.testing.Large;
import bcsbm.testing.Mixed;
import bcsbm.testing.Pairs;
import bcsbm.testing.PropertyGraph;
import bcsbm.testing.Schemas;
import bcsbm.testing.Shapes;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The default call on graphs that are known to mislead community detection, each on three seeds of its data. */
@Large
class AwkwardGraphsTest extends CypherTest {
    private static final double FOUND = 0.9;

    private static Stream<Arguments> shape(String name, double least, int count, LongFunction<PropertyGraph> graph) {
        return LongStream.rangeClosed(1, 3).mapToObj(seed -> arguments(named(name, graph), seed, least, count));
    }

    private static LongFunction<PropertyGraph> flat(UnaryOperator<Shapes> shape) {
        return seed -> shape.apply(new Shapes(seed)).labelled(node -> "Item");
    }

    /** A count of 0 stands for any. */
    static Stream<Arguments> shapes() {
        return Stream.of(
                        shape("groups and a hub", FOUND, 0, flat(shapes -> shapes.equalGroups(6, 40, 5, 0.5)
                                .hub())),
                        shape("groups and three hubs", FOUND, 0, flat(shapes -> shapes.equalGroups(4, 60, 6, 0.5)
                                .hub()
                                .hub()
                                .hub())),
                        shape("a ring of cliques", 1, 30, flat(shapes -> shapes.cliques(30, 5, 30))),
                        shape("separate triangles", 1, 10, flat(shapes -> shapes.cliques(10, 3, 0))),
                        shape("linked stars", 1, 8, flat(shapes -> shapes.stars(8, 20))),
                        shape(
                                "very different sizes",
                                0.95,
                                5,
                                flat(shapes -> shapes.groups(8, 0.5, 1200, 600, 40, 20, 12))),
                        shape("districts", FOUND, 0, seed -> new Shapes(seed)
                                .districts()
                                .labelled(Shapes::districtLabel)),
                        shape("districts of one label", FOUND, 0, flat(Shapes::districts)),
                        shape("sessions", 0.95, 5, seed -> new Schemas(seed).sessions()),
                        shape("sessions of one label", 0.95, 0, flat(Shapes::sessions)),
                        shape("fraud rings", FOUND, 0, seed -> new Shapes(seed)
                                .fraudRings()
                                .labelled(Shapes::fraudLabel)),
                        shape("fraud rings of one label", FOUND, 0, flat(Shapes::fraudRings)),
                        shape("nearest neighbours", 1, 4, flat(Shapes::nearestNeighbours)),
                        shape(
                                "a dense graph",
                                FOUND,
                                4,
                                seed -> Pairs.of(
                                        120,
                                        30,
                                        seed,
                                        (a, b, random) ->
                                                random.nextDouble() < (a / 30 == b / 30 ? 0.95 : 0.55) ? 1 : 0)))
                .flatMap(seeds -> seeds);
    }

    @ParameterizedTest(name = "{0}, seed {1}")
    @MethodSource("shapes")
    void theGroupsAreFound(LongFunction<PropertyGraph> shape, long seed, double least, int count) {
        PropertyGraph graph = shape.apply(seed).load(db);

        int[] found = graph.communities(db, config("randomSeed", seed));

        assertThat(graph.nmi(found)).isGreaterThanOrEqualTo(least);
        assertThat(Arrays.stream(found).distinct().count())
                .isBetween(count == 0 ? 2L : count, count == 0 ? 50L : count);
    }

    @ParameterizedTest
    @CsvSource({".7,.4,.05", ".82,.78,.02"})
    void similaritiesBetweenAllPairsShowTheirGroups(double inside, double outside, double spread) {
        for (long seed = 1; seed <= 3; seed++) {
            PropertyGraph graph = Pairs.of(
                            120,
                            30,
                            seed,
                            (a, b, random) -> (a / 30 == b / 30 ? inside : outside) + spread * random.nextGaussian())
                    .load(db.wipe());

            assertThat(graph.nmi(graph.communities(db, config("relationshipWeightProperty", "weight"))))
                    .isEqualTo(1);
        }
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void weightsAloneShowTheGroupsOfRandomLinks(long seed) {
        PropertyGraph graph = Pairs.of(
                        400,
                        100,
                        seed,
                        (a, b, random) -> random.nextDouble() < 20 / 399.0
                                ? (a / 100 == b / 100 ? 4 : 1) * random.nextDouble(0.8, 1.2)
                                : 0)
                .load(db);

        assertThat(graph.nmi(graph.communities(db, config("relationshipWeightProperty", "weight"))))
                .isGreaterThanOrEqualTo(0.85);
    }

    @ParameterizedTest
    @CsvSource({"1,1", "2,1", "3,3"})
    void aNodeThatIsLinkedToAllTakesNoneOfAGivenCount(long seed, int hubs) {
        Shapes shapes = new Shapes(seed).equalGroups(4, 60, 7, 0.5);
        IntStream.range(0, hubs).forEach(hub -> shapes.hub());
        PropertyGraph graph = shapes.labelled(node -> "Item").load(db);

        assertThat(graph.nmi(graph.communities(db, config("communityCount", 4, "randomSeed", seed))))
                .isGreaterThan(0.95);
    }

    @Test
    void aGraphTooSmallToBeSureOfIsOneCommunity() {
        new Shapes(1).cliques(2, 3, 1).build().load(db);

        Map<String, Object> summary = stats(config());

        assertThat(summary).containsEntry("communityCount", 1L);
        assertThat(warnings(summary)).singleElement().asString().contains("one community");
        assertThat(stats(config("method", "cohesive"))).containsEntry("communityCount", 2L);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void aBoundThatHoldsGroupsBackIsReported(long seed) {
        new Shapes(seed).cliques(400, 10, 0).build().load(db);

        for (long most : new long[] {50, 200}) {
            Map<String, Object> summary = stats(config("maxCommunityCount", most, "randomSeed", seed));

            assertThat(summary).containsEntry("communityCount", most);
            assertThat(warnings(summary)).anyMatch(warning -> warning.contains("maxCommunityCount, " + most));
        }
        assertThat(nmi(config("maxCommunityCount", 1000, "membershipProperty", null, "randomSeed", seed)))
                .isEqualTo(1);
    }

    @Test
    @SuppressWarnings("unchecked")
    void theSummaryShowsTheCountsThatWereTried() {
        new Shapes(1).equalGroups(5, 50, 8, 1).build().load(db);

        Map<String, Object> summary = stats(config());

        List<Map<String, Object>> tried = (List<Map<String, Object>>) summary.get("countSearch");
        assertThat(tried)
                .extracting(each -> (Long) each.get("communityCount"))
                .isSorted()
                .contains(1L, 4L, 5L, 6L);
        assertThat(tried.get(0)).containsEntry("natsSaved", 0.0);
        assertThat(Collections.max(tried, Comparator.comparingDouble(each -> (Double) each.get("natsSaved"))))
                .containsEntry("communityCount", 5L);
        assertThat(warnings(summary)).noneMatch(warning -> warning.contains("'cohesive'"));
        assertThat(stats(config("communityCount", 5))).containsEntry("countSearch", List.of());
    }

    @Test
    void theLogShowsEachStepAndItsGain() {
        new Shapes(1).equalGroups(5, 50, 8, 1).build().load(db);

        stats(config("jobId", "traced"));

        assertThat(db.log())
                .containsPattern("traced: label propagation: count 5, [\\d.]+ nats, gain \\+[\\d.]+, kept")
                .containsPattern("traced: a merge: count 4, [\\d.]+ nats, gain -[\\d.]+\\R");
    }

    @Test
    void theMoviesComeBackInTheirModules() {
        PropertyGraph.shared("movies").load(db);

        assertThat((Long) fit(config()).get("communityCount")).isGreaterThan(6);

        assertThat(db.<Double>value("MATCH (a)-->(b) RETURN avg(toInteger(a.bcsbmCommunity = b.bcsbmCommunity))"))
                .isGreaterThan(0.75);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void aNodeThatIsHalfInTwoCommunitiesGetsHalfOfEach(long seed) {
        Mixed graph = Mixed.generate(20, 20, 0.1, seed);
        graph.set().load(db);

        List<List<Double>> found = memberships(config("attributes", "words", "communityCount", 4));

        double[] errors = graph.errors(
                node -> found.get(node).stream().mapToDouble(share -> share).toArray());
        assertThat(errors[0]).isLessThan(0.03);
        assertThat(errors[1]).isLessThan(0.13);
    }
}
