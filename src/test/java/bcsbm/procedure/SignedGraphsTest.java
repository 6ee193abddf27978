package bcsbm.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import bcsbm.testing.Large;
import bcsbm.testing.PropertyGraph;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Negative weights, and {@code splitBy}. */
class SignedGraphsTest extends CypherTest {
    private static final Map<String, Object> SIGNED = Map.of("relationshipWeightProperty", "rating");

    /** Groups of 80, linked at random: positive within and negative between, but for a twentieth of the signs. */
    private PropertyGraph factions(long seed, int count) {
        Random random = new Random(seed);
        PropertyGraph graph = new PropertyGraph();
        graph.nodes(80 * count, "Item", node -> node / 80);
        for (int a = 0; a < 80 * count; a++) {
            graph.set(a, "id", a);
            for (int b = 0; b < a; b++) {
                if (random.nextDouble() < 0.08) {
                    graph.link(a, "RATED", b)
                            .properties()
                            .put("rating", (a / 80 == b / 80) != (random.nextInt(20) == 0) ? 1 : -1);
                }
            }
        }
        return graph.load(db.wipe());
    }

    @SuppressWarnings("unchecked")
    private static List<Object> ofLayers(Map<String, Object> summary, String key) {
        return ((List<Map<String, Object>>) summary.get("layers"))
                .stream().map(layer -> layer.get(key)).toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"anchored", "cohesive"})
    void factionsAreFound(String method) {
        for (long seed = 1; seed <= 10; seed++) {
            PropertyGraph graph = factions(seed, 3);

            assertThat(graph.nmi(graph.communities(db, with(SIGNED, "method", method))))
                    .as("seed %d", seed)
                    .isGreaterThanOrEqualTo(0.9);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"anchored", "cohesive", "paper", "ignore"})
    void negativeLinksAreALayerThatTheModelKnows(String way) {
        factions(1, 3);
        long negative = count("()-[r {rating: -1}]->()");

        Map<String, Object> summary = fit(
                with(SIGNED, way.equals("ignore") ? "schema" : "method", way, "communityCount", 3, "modelName", "m"));

        assertThat(ofLayers(summary, "name")).containsExactly("RATED (negative)", "RATED");
        assertThat(ofLayers(summary, "negative")).containsExactly(true, false);
        assertThat(ofLayers(summary, "structure")).containsExactly("disassortative", "assortative");
        assertThat(summary).containsEntry("structure", "assortative");
        assertThat(notes(summary)).anyMatch(note -> note.contains(negative + " relationships of negative weight"));
        assertThat(db.<Double>value("""
                MATCH (n:Item) CALL bcsbm.predict('m', n) YIELD communityId
                RETURN avg(CASE communityId WHEN n.bcsbmCommunity THEN 1 ELSE 0 END)""")).isGreaterThan(0.95);
        assertThat(db.<Double>value("""
                MATCH (n:Item) WHERE n.id % 8 = 0 CALL bcsbm.links('m', n) YIELD node
                RETURN avg(CASE node.id / 80 WHEN n.id / 80 THEN 1 ELSE 0 END)""")).isGreaterThan(0.8);
    }

    @Test
    void anExplanationShowsTheSign() {
        factions(1, 2);
        fit(with(SIGNED, "modelName", "m"));

        assertThat(db.<List<Boolean>>value("""
                MATCH (n:Item {id: 0}) CALL bcsbm.explain('m', n) YIELD neighbours UNWIND neighbours AS each
                WITH n, each, each.node AS other MATCH (n)-[r]-(other) RETURN collect(each.weight = r.rating)"""))
                .hasSize((int) count("({id: 0})--()"))
                .containsOnly(true);
    }

    @Test
    void aNegativeFactorMakesATypeNegative() {
        PropertyGraph graph = factions(2, 3);
        int[] expected = graph.communities(db, SIGNED);
        db.run("MATCH (a)-[r {rating: -1}]->(b) CREATE (a)-[:DISTRUSTS]->(b) DELETE r");

        assertThat(graph.communities(
                        db, config("relationshipTypes", Map.of("RATED", Map.of(), "DISTRUSTS", Map.of("weight", -1)))))
                .isEqualTo(expected);
    }

    @Test
    void negativeLinksNeverPullNodesTogether() {
        ring();
        db.run("MATCH ()-[r]->() SET r.rating = 1");
        db.run("MATCH (a {class: 0}), (b {class: 2}) CREATE (a)-[:LINK {rating: -100}]->(b)");
        db.run(
                "MATCH (a {class: 1}) WITH collect(a) AS all CREATE (n:Item {id: 40, class: 4}) FOREACH (a IN all | CREATE (a)-[:LINK {rating: -5}]->(n))");

        assertThat(nmi(with(SIGNED, "method", "cohesive"))).isEqualTo(1);
        assertThat(db.<List<Double>>value("MATCH (n {id: 40}) RETURN [share IN n.bcsbmMembership | share]"))
                .containsExactly(1.0);
    }

    @Test
    void underCohesiveTheyKeepNodesApart() {
        twoCliques();
        db.run("MATCH ()-[r]->() SET r.rating = 1");
        db.run("""
                CREATE (n:Item {id: 12, class: 1}) WITH n MATCH (a:Item) WHERE a.id < 8
                CREATE (a)-[:LINK {rating: CASE WHEN a.id < 3 THEN -3 ELSE 1 END}]->(n)""");

        String together = "(a {id: 0}), (n {id: 12}) WHERE a.bcsbmCommunity = n.bcsbmCommunity";
        fit(with(SIGNED, "method", "cohesive"));
        assertThat(count(together)).isZero();
        fit(with(SIGNED, "method", "cohesive", "relationshipFilter", Map.of("rating", 1)));
        assertThat(count(together)).isOne();
    }

    @Test
    void aGraphOfNegativeLinksAloneHasItsSides() {
        PropertyGraph graph = factions(3, 2);
        db.run("MATCH ()-[r {rating: 1}]->() DELETE r");

        assertThat(graph.nmi(graph.communities(db, SIGNED))).isGreaterThanOrEqualTo(0.9);
        assertThat(fit(with(SIGNED, "modelName", "m"))).containsEntry("communityCount", 2L);
        assertThat(
                        db.run(
                                "MATCH (n {id: 0}) CALL bcsbm.explain('m', n) YIELD neighbours UNWIND neighbours AS each RETURN each"))
                .isNotEmpty();
        assertThat(warnings(fit(with(SIGNED, "method", "cohesive", "modelName", "m"))))
                .anyMatch(warning -> warning.contains("no positive links"));
    }

    @Large
    @Test
    void anySmallSignedGraphGetsSoundAnswersFromEveryProcedure() {
        for (int seed = 0; seed < 60; seed++) {
            Random random = new Random(seed);
            PropertyGraph graph = new PropertyGraph();
            int items = 2 + random.nextInt(25);
            graph.nodes(items, "Item", node -> null);
            graph.nodes(1 + random.nextInt(8), "Tag", node -> null);
            IntStream.range(0, items).forEach(node -> graph.set(node, "colour", "c" + random.nextInt(3)));
            double negative = List.of(0.02, 0.3, 1.0).get(random.nextInt(3));
            double scale = List.of(1.0, 1e-200, 1e200).get(random.nextInt(3));
            for (int link = random.nextInt(120); link >= 0; link--) {
                graph.link(
                                random.nextInt(items),
                                random.nextBoolean() || link == 0 ? "RATED" : "KNOWS",
                                random.nextInt(
                                        random.nextBoolean() ? items : 0,
                                        graph.nodes().size()))
                        .properties()
                        .put("rating", (1 + random.nextInt(5)) * (random.nextDouble() < negative ? -scale : 1));
            }
            graph.load(db.wipe());
            String method = List.of("anchored", "anchored", "cohesive", "paper").get(random.nextInt(4));
            Map<String, Object> config = with(
                    SIGNED,
                    "method",
                    method,
                    "modelName",
                    "m",
                    "restarts",
                    1,
                    "communityCount",
                    method.equals("paper") || random.nextBoolean() ? 2 : null,
                    "contextNodeLabels",
                    random.nextBoolean() ? "Tag" : null,
                    "attributes",
                    random.nextBoolean() ? "colour" : null,
                    "orientation",
                    random.nextBoolean() ? "NATURAL" : null,
                    "schema",
                    random.nextInt(4) == 0 ? "ignore" : null,
                    "relationshipTypes",
                    random.nextBoolean() ? Map.of("RATED", Map.of("splitBy", "rating")) : null);

            for (Object start : Arrays.asList(null, method.equals("paper") ? null : "bcsbmCommunity")) {
                assertThat((Double) fit(with(config, "startProperty", start)).get("logLikelihood"))
                        .as("seed %d", seed)
                        .isFinite();
            }

            assertThat(db.run("CALL bcsbm.communities({modelName: 'm', level: '*'})"))
                    .isNotEmpty();
            assertThat(db.<List<Double>>value("""
                    MATCH (n:Item|Tag) CALL bcsbm.predict('m', n) YIELD membership
                    CALL bcsbm.explain('m', n) YIELD neighbours, prior
                    UNWIND membership + coalesce(n.bcsbmMembership, []) + [each IN neighbours | each.evidence] + prior
                        + COLLECT { CALL bcsbm.links('m', n) YIELD score RETURN score } AS number
                    RETURN collect(number)""")).as("seed %d", seed).allMatch(Double::isFinite);
        }
    }

    @Test
    void featuresCountLinksOfEitherSign() {
        factions(1, 2);
        String degrees = "CALL bcsbm.features($config) YIELD degree RETURN collect(degree)";

        assertThat(db.<List<Long>>value(degrees, Map.of("config", SIGNED)))
                .isEqualTo(db.value(degrees, Map.of("config", Map.of())));
    }

    @Large
    @Test
    void theRingOfRatingsIsNearlyACommunityOfItsOwn() {
        PropertyGraph.shared("ratings").load(db);

        fit(PropertyGraph.callOf("ratings"));

        Map<String, Object> ring = db.single("""
                MATCH (member:User {account: 4683})
                MATCH (a)-[r]->(b:User {bcsbmCommunity: member.bcsbmCommunity}) WITH *, a.bcsbmCommunity = b.bcsbmCommunity AS inside
                RETURN count(DISTINCT b) AS size, avg(CASE WHEN inside THEN r.rating END) AS within, avg(CASE WHEN NOT inside THEN r.rating END) AS others""");
        assertThat((Long) ring.get("size")).isBetween(25L, 50L);
        assertThat((Double) ring.get("within")).isBetween(1.5, 3.0);
        assertThat((Double) ring.get("others")).isLessThan(-9);
    }

    @Test
    void splitByEqualsATypeForEachValue() {
        PropertyGraph graph = factions(4, 3);
        db.run(
                "MATCH (a)-[r]->(b) SET r.role = CASE WHEN r.rating < 0 THEN 'Foe' WHEN a.id % 2 = 0 THEN 'Friend' ELSE ' friend' END");
        Map<String, Object> split = config("relationshipTypes", Map.of("RATED", Map.of("splitBy", "role")));
        int[] found = graph.communities(db, split);

        Map<String, Object> summary = fit(with(split, "modelName", "m"));

        assertThat(ofLayers(summary, "name")).containsExactly("RATED (role=Foe)", "RATED (role=Friend)");
        assertThat(ofLayers(summary, "type")).containsOnly("RATED");
        assertThat(db.<Long>value(
                        "MATCH (n:Item) CALL bcsbm.predict('m', n) YIELD neighbourCount RETURN sum(neighbourCount)"))
                .isEqualTo(count("()-[:RATED]-()"));
        db.run("MATCH (a)-[r {role: 'Foe'}]->(b) CREATE (a)-[:FOE]->(b) DELETE r");
        assertThat(graph.communities(db, config())).isEqualTo(found);
        assertThat(graph.nmi(found)).isGreaterThan(0.9);
    }

    @Test
    void everyValueIsALayerHoweverRare() {
        ring();
        db.run("MATCH (a)-[r]->(b) SET r.way = CASE WHEN a.id > 0 THEN a.id % 20 END");

        assertThat(ofLayers(stats(config("relationshipTypes", Map.of("LINK", Map.of("splitBy", "way")))), "name"))
                .hasSize(21)
                .contains("LINK", "LINK (way=19)");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            r.wax = 1                 | splitBy: no selected relationship has the property 'way'. Did you mean 'wax'?
            r.way = 40 * a.id + b.id  | has more than 64 values
            r.way = [1]               | splitBy needs a single string
            """)
    void aPropertyThatCannotSplitIsRefused(String change, String cause) {
        ring();
        db.run("MATCH (a)-[r]->(b) SET " + change);

        assertThat(refusal(config("relationshipTypes", Map.of("LINK", Map.of("splitBy", "way")))))
                .contains(cause);
    }
}
