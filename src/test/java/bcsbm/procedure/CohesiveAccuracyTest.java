package bcsbm.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Named.named;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import bcsbm.testing.DataSet;
import bcsbm.testing.Large;
import bcsbm.testing.ManyGroups;
import bcsbm.testing.Shapes;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What {@code method: 'cohesive'} finds with no other key. The benchmark has the figures. */
@Large
class CohesiveAccuracyTest extends CypherTest {
    private static final Map<String, Object> COHESIVE = config("method", "cohesive", "hierarchyProperty", "levels");

    private static Arguments shape(String name, double least, UnaryOperator<Shapes> shape) {
        return arguments(named(name, shape), least);
    }

    static Stream<Arguments> shapes() {
        return Stream.of(
                shape("groups and a hub", 0.9, shapes -> shapes.equalGroups(6, 40, 5, 0.5)
                        .hub()),
                shape("a ring of cliques", 1, shapes -> shapes.cliques(30, 5, 30)),
                shape("a long ring of cliques", 1, shapes -> shapes.cliques(500, 5, 500)),
                shape("separate triangles", 1, shapes -> shapes.cliques(10, 3, 0)),
                shape("two triangles and a bridge", 1, shapes -> shapes.cliques(2, 3, 1)),
                shape("linked stars", 1, shapes -> shapes.stars(8, 20)),
                shape("districts", 0.9, Shapes::districts),
                shape("sessions", 0.95, Shapes::sessions),
                shape("fraud rings", 0.9, Shapes::fraudRings),
                shape("nearest neighbours", 0.9, Shapes::nearestNeighbours));
    }

    private double score(String measure, int level) {
        db.run("MATCH (n) WHERE n.class <> '' SET n:Scored, n.found = n.levels[$level]", Map.of("level", level));
        return (double) db.single(
                        "CALL bcsbm.evaluate({nodeLabels: 'Scored', communityProperty: 'found', truthProperty: 'class'})")
                .get(measure);
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("shapes")
    void anAwkwardShapeIsFound(UnaryOperator<Shapes> shape, double least) {
        for (int seed = 1; seed <= 2; seed++) {
            shape.apply(new Shapes(seed)).build().load(db.wipe());

            fit(COHESIVE);

            assertThat(db.run("MATCH (n) WHERE n.levels[0] <> n.bcsbmCommunity RETURN n"))
                    .isEmpty();
            assertThat(score("nmi", 0)).isGreaterThanOrEqualTo(least);
        }
    }

    @Test
    void groupsOfVeryDifferentSizesAreOnSomeLevel() {
        for (int seed = 1; seed <= 2; seed++) {
            new Shapes(seed).groups(8, 0.5, 1200, 600, 40, 20, 12).build().load(db.wipe());

            int levels = ((List<?>) fit(COHESIVE).get("levelCommunityCounts")).size();

            assertThat(IntStream.range(0, levels).mapToDouble(level -> score("nmi", level)))
                    .anyMatch(nmi -> nmi >= 0.95);
        }
    }

    @Test
    void manySmallGroupsAreFoundWithoutACount() {
        ManyGroups.usual(10_000).generate(1).load(db);

        fit(with(COHESIVE, "attributes", "words"));

        assertThat(score("pairwiseF", 0)).isGreaterThan(0.92);
    }

    @Test
    void uselessWordsDoNoHarm() {
        ManyGroups.withUselessWords(4000).generate(1).load(db);
        fit(COHESIVE);
        double linksAlone = score("pairwiseF", 0);

        fit(with(COHESIVE, "attributes", "words"));

        assertThat(score("pairwiseF", 0)).isGreaterThan(0.95).isCloseTo(linksAlone, within(0.02));
    }

    @ParameterizedTest
    @CsvSource({"email, .64", "airports, .63"})
    void aRealGraphsClassesAreFound(String name, double least) {
        DataSet.flattened(name).load(db);

        fit(COHESIVE);

        assertThat(score("nmi", 0)).isGreaterThan(least);
    }

    @Test
    void moviesFallIntoModules() {
        DataSet.flattened("movies").load(db);
        fit(COHESIVE);

        db.run(
                "CALL gds.graph.project('movies', {Item: {properties: 'bcsbmCommunity'}}, {LINK: {orientation: 'UNDIRECTED', aggregation: 'SINGLE'}})");

        assertThat(
                        db.<Double>value(
                                "CALL gds.modularity.stats('movies', {communityProperty: 'bcsbmCommunity'}) YIELD modularity RETURN modularity"))
                .isGreaterThan(0.62);
    }
}
