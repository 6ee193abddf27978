package bcsbm.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import bcsbm.testing.HiddenLinks;
import bcsbm.testing.Large;
import bcsbm.testing.PropertyGraph;
import bcsbm.testing.Schemas;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a stored model of a graph with several labels and types answers. */
class SchemaModelTest extends CypherTest {
    private static final String COMMUNITIES = "CALL bcsbm.communities($config)";
    private static final int AUTHORS = 120;

    private PropertyGraph graph;

    private Map<String, Object> fitFields(Object... entries) {
        graph = new Schemas(1).fields().load(db);
        Map<String, Object> config =
                with(config("attributes", List.of("topic", "status"), "communityCount", 3), entries);
        fit(with(config, "modelName", "m"));
        return config;
    }

    private List<Map<String, Object>> links(int node, Object... entries) {
        return db.run("""
                CALL bcsbm.links('m', $node, $config) YIELD node, score, relationshipType
                RETURN labels(node)[0] AS label, relationshipType AS type, score, node.bcsbmCommunity AS community""", Map.of("node", graph.id(node), "config", config(entries)));
    }

    private long communityOf(int node) {
        return db.value("MATCH (n) WHERE id(n) = $id RETURN n.bcsbmCommunity", Map.of("id", graph.id(node)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"anchored", "cohesive"})
    void aCommunitySaysWhichLabelsItHasAndSpeaksOf(String method) {
        Map<String, Object> config = fitFields("method", method);

        List<Map<String, Object>> stored = db.run(COMMUNITIES, Map.of("config", config("modelName", "m")));

        assertThat(stored).isEqualTo(db.run(COMMUNITIES, Map.of("config", config)));
        assertThat(stored)
                .extracting("name")
                .containsExactlyInAnyOrder("Paper: graphs; Venue1", "Paper: proofs; Venue2", "Paper: robots; Venue4");
        for (Map<String, Object> row : stored) {
            Map<String, Object> counted = db.single("""
                    MATCH (n {bcsbmCommunity: $communityId})
                    RETURN sum(toInteger(n:Paper)) AS Paper, sum(toInteger(n:Author)) AS Author,
                      sum(toInteger(n:Venue)) AS Venue""", row);
            assertThat(row).containsEntry("labelSizes", counted);
            assertThat((String) row.get("description")).contains(counted.get("Author") + " Author", " on Paper");
        }
    }

    @ParameterizedTest
    @CsvSource({"anchored,UNDIRECTED", "anchored,NATURAL", "cohesive,UNDIRECTED"})
    void anExplanationNamesEachLinksType(String method, String orientation) {
        fitFields("method", method, "orientation", orientation);

        assertThat(db.run("""
                        CALL bcsbm.explain('m', $id) YIELD neighbours UNWIND neighbours AS n
                        RETURN DISTINCT labels(n.node)[0] AS label, n.relationshipType AS type""", Map.of("id", graph.id(0))))
                .extracting("label", "type")
                .containsExactlyInAnyOrder(tuple("Author", "WROTE"), tuple("Venue", "IN"));
    }

    @ParameterizedTest
    @CsvSource({"anchored,UNDIRECTED", "anchored,NATURAL", "anchored,REVERSE", "cohesive,UNDIRECTED"})
    void fittedNodesArePredictedWhereTheyAre(String method, String orientation) {
        fitFields("method", method, "orientation", orientation);

        assertThat(db.<Double>value("""
                        MATCH (n:Paper|Author|Venue) WITH collect(n) AS nodes
                        CALL bcsbm.predict('m', nodes) YIELD node, communityId
                        RETURN avg(toInteger(communityId = node.bcsbmCommunity))""")).isGreaterThan(0.95);
    }

    @Test
    void aNewNodeIsPlacedByTheTypeOfItsLinks() {
        graph = new Schemas(1).tastes().load(db);
        fit(config("modelName", "m"));
        String newcomer = """
                MATCH (film:Film {bcsbmCommunity: 0}) WITH collect(film)[..6] AS films CREATE (user:User)
                FOREACH (film IN films | CREATE (user)-[:$($type)]->(film))
                WITH user CALL bcsbm.predict('m', user) YIELD membership RETURN membership[0]""";

        assertThat(db.<Double>value(newcomer, Map.of("type", "LIKES"))).isGreaterThan(0.9);
        assertThat(db.<Double>value(newcomer, Map.of("type", "DISLIKES"))).isLessThan(0.1);
    }

    @Test
    void aNewNodeIsPlacedThroughContextNodesAndByItsNeighboursValues() {
        fitFields(
                "nodeLabels", "Paper",
                "contextNodeLabels", "Author",
                "attributes", Map.of("venue", Map.of("relationship", "IN", "property", "name")));
        String placed = " WITH p CALL bcsbm.predict('m', p) YIELD communityId RETURN communityId";

        assertThat(db.<Long>value("MATCH (v:Venue {name: 'Venue5'}) CREATE (p:Paper)-[:IN]->(v)" + placed))
                .isEqualTo(communityOf(119));
        assertThat(db.<Long>value(
                        "MATCH (a) WHERE id(a) = $id CREATE (a)-[:WROTE]->(p:Paper)" + placed,
                        Map.of("id", graph.id(AUTHORS + 31))))
                .isEqualTo(communityOf(41));
        assertThat(db.run(COMMUNITIES, Map.of("config", config("modelName", "m"))))
                .allSatisfy(row -> assertThat(row).containsEntry("labelSizes", Map.of("Paper", row.get("size"))));
    }

    @ParameterizedTest
    @ValueSource(strings = {"anchored", "cohesive"})
    void onlyLinksThatTheSchemaHasAreSuggested(String method) {
        fitFields("method", method);

        assertThat(links(0, "topK", 500))
                .extracting("label", "type")
                .containsOnly(tuple("Author", "WROTE"), tuple("Venue", "IN"));
        assertThat(links(AUTHORS, "topK", 500)).extracting("label", "type").containsOnly(tuple("Paper", "WROTE"));
        assertThat(links(AUTHORS, "topK", 5)).extracting("community").containsOnly(communityOf(AUTHORS));
        assertThat(links(0, "relationshipTypes", "IN"))
                .hasSize(5)
                .extracting("label")
                .containsOnly("Venue");
        assertThat(links(0, "nodeLabels", "Author"))
                .hasSize(10)
                .extracting("type")
                .containsOnly("WROTE");
        assertThat(links(AUTHORS, "relationshipTypes", "IN")).isEmpty();
        assertThat(db.failure("CALL bcsbm.links('m', $id, {relationshipTypes: 'INN'})", Map.of("id", graph.id(0))))
                .contains("has no links of the type 'INN'. Did you mean 'IN'?");
    }

    @Test
    void aDirectedModelSuggestsEachTypeInItsDirection() {
        fitFields("orientation", "NATURAL");

        assertThat(links(0, "topK", 500)).extracting("type").containsOnly("IN");
        assertThat(links(0, "topK", 500, "direction", "IN")).extracting("type").containsOnly("WROTE");
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 9})
    void aNodesScoresAddUpToAboutItsLinksOfThatType(int count) {
        fitFields("communityCount", count);

        double mean = IntStream.range(0, 120)
                .mapToDouble(paper -> links(paper, "relationshipTypes", "WROTE", "topK", 500).stream()
                        .mapToDouble(row -> (Double) row.get("score"))
                        .sum())
                .average()
                .orElseThrow();

        assertThat(mean).isBetween(1.5, 4.5);
    }

    @Test
    @Large
    void hiddenSponsorshipsAreFoundAsWellAsByTheNearestLegislators() {
        PropertyGraph congress = PropertyGraph.shared("congress");
        HiddenLinks hidden = new HiddenLinks(congress, "SPONSORED_BY", 0.2, 1).ofEvery(8);
        congress.load(db);
        fit(config("modelName", "m", "communityCount", 16));

        assertThat(hidden.precisionOfModel(db, "m") / hidden.precisionOfNearest())
                .isGreaterThan(0.9);
    }
}
