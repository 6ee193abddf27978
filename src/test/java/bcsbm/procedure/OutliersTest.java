package bcsbm.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import bcsbm.testing.DataSet;
import bcsbm.testing.Large;
import bcsbm.testing.OddNodes;
import bcsbm.testing.Planted;
import bcsbm.testing.PropertyGraph;
import bcsbm.testing.Trust;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OutliersTest extends ModelTest {
    private static final Map<String, Object> WORDS = config("attributes", Map.of("words", "tokens"));

    private List<Map<String, Object>> outliers(Map<String, Object> config) {
        return db.run("""
                CALL bcsbm.outliers($config) YIELD node, communityId, score, linkScore, attributeScore, reason, warnings
                RETURN coalesce(node.id, node.name) AS id, communityId, score, linkScore, attributeScore, reason, warnings""", Map.of("config", config));
    }

    /** Three groups of 40 that link inward: (:Item {id})-[:LINK]->(:Item). */
    private void groups() {
        graph(120, "[i IN range(0, 479) | [i % 120, i % 120 / 40 * 40 + (i + [1, 3, 7, 12][i / 120]) % 40]]");
    }

    private static Object valueOf(String kind, int group, Random random) {
        return switch (kind) {
            case "category" -> "town" + group;
            case "tokens" ->
                random.ints(4, 0, 8).mapToObj(i -> "tag" + group + i).toArray(String[]::new);
            case "text" ->
                random.ints(6, 0, 12).mapToObj(i -> "word" + group + i).collect(Collectors.joining(" "));
            case "number" -> 10 * group + random.nextGaussian();
            default ->
                IntStream.range(0, kind.equals("point") ? 2 : 12)
                        .mapToDouble(i -> (i % 3 == group ? 8 : 0) + random.nextGaussian())
                        .toArray();
        };
    }

    @ParameterizedTest
    @ValueSource(strings = {"category", "tokens", "text", "number", "point", "embedding"})
    void aNodeWithTheValueOfAnotherGroupIsTheOddest(String kind) {
        groups();
        Random random = new Random(1);
        set("a", id -> valueOf(kind, id == 7 ? 2 : id / 40, random));
        set("b", id -> valueOf("tokens", id / 40, random));

        for (String method : List.of("anchored", "cohesive")) {
            Map<String, Object> first = outliers(
                            config("attributes", Map.of("a", kind), "method", method, "communityCount", 3))
                    .get(0);

            assertThat(first).as(method).containsEntry("id", 7L);
            assertThat((String) first.get("reason"))
                    .matches("By its links it belongs to community \\d.*, but by its a to community \\d.*");
        }
        Map<String, Object> alone = outliers(config(
                        "attributes",
                        Map.of("a", kind, "b", "tokens"),
                        "relationshipTypes",
                        List.of(),
                        "communityCount",
                        3))
                .get(0);
        assertThat(alone).containsEntry("id", 7L).containsEntry("linkScore", null);
        assertThat((String) alone.get("reason")).startsWith("Its attributes are unusual for a node of community ");
    }

    @ParameterizedTest
    @CsvSource({
        "anchored, UNDIRECTED, TRADES links",
        "cohesive, UNDIRECTED, TRADES links",
        "anchored, NATURAL, outgoing TRADES links"
    })
    void linksAloneShowANodeThatMeetsTheWrongGroupInOneLayer(String method, String orientation, String links) {
        groups();
        db.run("""
                MATCH (a:Item), (b:Item) WHERE b.id / 40 = CASE a.id WHEN 7 THEN 0 ELSE 1 + a.id / 80 END AND a.id / 40 <> 1
                  AND (b.id - a.id + 120) % 40 IN [5, 9, 15] CREATE (a)-[:TRADES]->(b)""");
        db.run(
                "MATCH (:Item {id: 7})-[link:TRADES]->(old), (other:Item {id: old.id + 80}) WITH link, startNode(link) AS a, other DELETE link CREATE (a)-[:TRADES]->(other)");

        Map<String, Object> first = outliers(config("method", method, "orientation", orientation, "communityCount", 3))
                .get(0);

        assertThat(first)
                .containsEntry("id", 7L)
                .containsEntry("attributeScore", null)
                .containsEntry("linkScore", first.get("score"));
        assertThat((String) first.get("reason")).startsWith("Its " + links + " with community ");
    }

    @Test
    void aStoredModelJudgesItsNodesAsTheyAreNowAndPlacesNewOnes() {
        market();
        assertThat(outliers(config("modelName", "market")))
                .hasSize(100)
                .isEqualTo(outliers(with(MARKET, "modelName", null)))
                .isSortedAccordingTo(Comparator.comparingDouble(row -> -(double) row.get("score")));
        db.run("""
                MATCH (book:Member {group: 'book buyers'}) WITH book ORDER BY size(book.tags) DESC LIMIT 1
                MATCH (changed:Member {name: 'm2'})-[:ORDERED_FROM]->(seller) WITH book, changed, collect(seller) AS sellers
                SET changed.tags = book.tags CREATE (new:Member {name: 'new', tags: book.tags}), (:Member {name: 'blank'})
                FOREACH (seller IN sellers | CREATE (new)-[:ORDERED_FROM]->(seller))""");
        List<Map<String, Object>> before = db.run("MATCH (n) RETURN properties(n)");

        List<Map<String, Object>> rows = outliers(config("modelName", "market", "topK", 1000));

        assertThat(rows.subList(0, 2)).extracting("id").containsExactlyInAnyOrder("m2", "new");
        assertThat(rows).filteredOn("id", "m2").singleElement().satisfies(row -> {
            assertThat(row).containsEntry("communityId", communityOf("bike buyers"));
            assertThat((String) row.get("reason"))
                    .startsWith("By its links it belongs to community " + communityOf("bike buyers") + " (")
                    .contains("but by its tags to community " + communityOf("book buyers") + " (");
        });
        assertThat(rows).filteredOn("id", "blank").singleElement().satisfies(row -> assertThat(row)
                .containsAllEntriesOf(config("score", 0.0, "linkScore", null, "attributeScore", null)));
        assertThat(db.run("MATCH (n) RETURN properties(n)"))
                .usingRecursiveComparison()
                .isEqualTo(before);
    }

    @Test
    void contextAndNodesOutsideTheSubsetGetNoRow() {
        groups();
        db.run("MATCH (n:Item) WHERE n.id % 10 = 0 REMOVE n:Item SET n:Topic");
        List<Long> listed = db.value("MATCH (n:Item) WHERE n.id < 100 RETURN collect(id(n))");
        Map<String, Object> config = config(
                "nodeLabels",
                "Item",
                "contextNodeLabels",
                "Topic",
                "nodes",
                listed,
                "nodeFilter",
                Map.of("id", Map.of("gte", 5)));
        fit(with(config, "modelName", "m"));

        assertThat(outliers(config("modelName", "m", "topK", 1000)))
                .isEqualTo(outliers(with(config, "topK", 1000)))
                .extracting("id")
                .containsExactlyInAnyOrderElementsOf(LongStream.range(5, 100)
                        .filter(id -> id % 10 != 0)
                        .boxed()
                        .toList());
    }

    @Test
    void nodesThatAreAllAlikeAreNotOdd() {
        groups();

        assertThat(outliers(config("communityCount", 3))).allSatisfy(row -> {
            assertThat((double) row.get("score")).isCloseTo(0, within(1e-3));
            assertThat(row).containsEntry("reason", "Nothing about it stands out.");
        });
    }

    @Test
    void aNewNodeWhoseLinkWeighsNextToNothingIsStillPlaced() {
        ring();
        db.run("MATCH ()-[link]->() SET link.w = 1e300");
        fit(config("relationshipWeightProperty", "w", "modelName", "m"));
        db.run("MATCH (n {id: 0}) CREATE (:Item {id: 40})-[:LINK {w: 1e-9}]->(n)");

        assertThat(outliers(config("modelName", "m")))
                .hasSize(41)
                .allMatch(row -> Double.isFinite((double) row.get("score")));
    }

    @Test
    void badArgumentsAreNamed() {
        market();

        assertThat(db.failure("CALL bcsbm.outliers({modelName: 'markt'})")).contains("Did you mean 'market'?");
        assertThat(db.failure("CALL bcsbm.outliers({topK: 0})")).contains("topK is 0");
        assertThat(db.failure("CALL bcsbm.outliers({level: 1})")).contains("Unknown configuration key 'level'");
        assertThat(db.failure("CALL bcsbm.outliers({modelName: 'market', communityCount: 2})"))
                .contains("was fitted with 6");
    }

    @ParameterizedTest
    @CsvSource({"cora, anchored, 0.95", "cora, cohesive, 0.95", "citeseer, anchored, 0.95", "acm, anchored, 0.9"})
    @Large
    void swappedAndRedrawnNodesAreFound(String name, String method, double least) {
        PropertyGraph graph = PropertyGraph.shared(name);
        OddNodes odd = OddNodes.plant(graph, 7);

        assertThat(new Trust(db, graph.load(db)).auc(with(WORDS, "method", method), odd::has))
                .isGreaterThan(least);
    }

    @Test
    @Large
    void theOddNodesOfBondAreFound() {
        PropertyGraph graph = PropertyGraph.shared("outliers/cora").load(db);

        assertThat(new Trust(db, graph)
                        .auc(WORDS, node -> !graph.nodes().get(node).group().equals("ordinary")))
                .isGreaterThan(0.9);
    }

    @ParameterizedTest
    @ValueSource(strings = {"anchored", "cohesive"})
    @Large
    void hubsAndLongTextsAreNotOddForTheirSize(String method) {
        Planted planted = new Planted(2000, 4).meanDegree(10).assortative(0.8);
        PropertyGraph graph = PropertyGraph.of(planted.tokens(12, 800, 0.6).generate(1));
        DataSet wordy = planted.tokens(150, 800, 0.6).generate(1);
        IntStream.range(0, 100)
                .forEach(node -> graph.set(
                        node,
                        "words",
                        Arrays.stream(wordy.words()[node]).asLongStream().toArray()));
        int[] degrees = new int[2000];
        graph.links().forEach(link -> IntStream.of(link.source(), link.target()).forEach(node -> degrees[node]++));
        Trust trust = new Trust(db, graph.load(db));

        assertThat(trust.auc(with(WORDS, "method", method), node -> node < 100)).isLessThan(0.6);
        assertThat(trust.auc(with(WORDS, "method", method), node -> degrees[node] > 30))
                .isLessThan(0.6);
    }
}
