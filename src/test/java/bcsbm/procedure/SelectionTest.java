package bcsbm.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import bcsbm.testing.Large;
import bcsbm.testing.Planted;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.Transaction;

class SelectionTest extends CypherTest {
    @Test
    void otherNodesAreNeitherReadNorWritten() {
        twoCliques();
        db.run("MATCH (n:Item) SET n.a = n.class CREATE (n)-[:LINK]->(:Other {a: point({x: 1, y: 2})})");
        assertThat(fit(config("nodeLabels", "Item", "attributes", "a")))
                .containsEntry("nodeCount", 12L)
                .containsEntry("relationshipCount", 31L);
        assertThat(writtenCount()).isEqualTo(12);
    }

    @Test
    void labelsAndTypesAddUp() {
        db.run(
                "CREATE (a:A)-[:R]->(b:A:B)-[:S]->(c:B)-[:T]->(a), (c)-[:R]->(:C) FOREACH (i IN range(1, 9) | CREATE ())");
        Map<String, Object> both = config("nodeLabels", List.of("A", "B", "A"));
        assertThat(stats(both)).containsEntry("nodeCount", 3L).containsEntry("relationshipCount", 3L);
        assertThat(stats(with(both, "relationshipTypes", List.of("R", "T")))).containsEntry("relationshipCount", 2L);
        assertThat(stats(with(both, "relationshipTypes", List.of()))).containsEntry("relationshipCount", 0L);
        assertThat(stats(config("nodeLabels", "*", "relationshipTypes", "R")))
                .containsEntry("nodeCount", 13L)
                .containsEntry("relationshipCount", 2L);
        assertThat(db.single("CALL bcsbm.estimate({nodeLabels: 'B'})")).containsEntry("relationshipCount", 1L);
    }

    @Test
    void aSmallPartOfALargeStoreReadsAsItWouldAlone() {
        new Planted(60, 2).meanDegree(6).assortative(.9).generate(1).load(db);
        Map<String, Object> config = config("nodeLabels", "Item", "communityCount", 2);
        List<List<Double>> alone = memberships(config);
        db.run("MATCH (n:Item) UNWIND range(1, 100) AS i CREATE (n)-[:LINK]->(:Other)");
        assertThat(memberships(config)).isEqualTo(alone);
    }

    @Test
    @Large
    void everyThreadCountFindsAllLinksOfAStoreWithHoles() {
        graph(600, "[i IN range(0, 179999) | [i % 600, (i % 600 + 1 + i / 600) % 600]]");
        db.run("MATCH (a)-[r]->() WHERE a.id % 4 = 0 DELETE r");
        for (int concurrency : new int[] {1, 4}) {
            assertThat(db.single(
                            "CALL bcsbm.features.write($c)",
                            Map.of(
                                    "c",
                                    config("concurrency", concurrency, "orientation", "NATURAL", "samplingSize", 1))))
                    .containsEntry("relationshipCount", 135_000L);
        }
    }

    @Test
    void theNodesOfStoredModelsAreNeverSelected() {
        twoCliques();
        db.run("CREATE (:BcsbmModel), (:BcsbmModelPart:Item), (:BcsbmCommunity)-[:BCSBM_LINKS]->(:BcsbmCommunity)");
        assertThat(stats(config())).containsEntry("nodeCount", 12L).containsEntry("relationshipCount", 31L);
        assertThat(stats(config("nodeLabels", "Item"))).containsEntry("nodeCount", 12L);
        assertThat(refusal(config("nodeLabels", "BcsbmModel"))).contains("marks a stored model");
    }

    @ParameterizedTest
    @ValueSource(strings = {"two words", "back`tick", "it's \"quoted\"", "$x", "🙂", "%s %n", "a`) DETACH DELETE n //"})
    void anyNameIsOnlyAName(String name) {
        try (Transaction transaction = db.service().beginTx()) {
            Node a = transaction.createNode(Label.label(name));
            a.setProperty(name, "x");
            a.createRelationshipTo(transaction.createNode(Label.label(name)), RelationshipType.withName(name))
                    .setProperty(name, 2);
            transaction.commit();
        }
        Map<String, Object> config = config(
                "nodeLabels",
                name,
                "relationshipTypes",
                name,
                "attributes",
                name,
                "relationshipWeightProperty",
                name,
                "writeProperty",
                name + "!",
                "modelName",
                name,
                "jobId",
                name);
        assertThat(fit(config)).containsEntry("relationshipCount", 1L).containsEntry("attributeCount", 1L);
        assertThat(db.<Long>value("MATCH (n) RETURN count(n[$key])", Map.of("key", name + "!")))
                .isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            CREATE ()                                       | {}
            CREATE (a)-[:R]->(a)                            | {method: 'paper', communityCount: 1}
            UNWIND range(1, 5) AS i CREATE ()               | {samplingSize: 2}
            UNWIND range(1, 5) AS i CREATE ()               | {samplingSize: 2, communityCount: 5}
            CREATE ({a: 1})-[:R]->({a: 2}), ({a: 1}), (), () | {attributes: 'a', communityCount: 2}
            CREATE ({a: 1})-[:R]->({a: 2}), ({a: 1}), (), () | {attributes: 'a', communityCount: 2, method: 'paper'}
            """)
    void bareGraphsGiveAResult(String graph, String config) {
        db.run(graph);
        assertThat(db.<Double>value("CALL bcsbm.fit(" + config + ") YIELD logLikelihood RETURN logLikelihood"))
                .isFinite();
        assertThat(db.<List<Double>>value(
                        "MATCH (n) RETURN collect(reduce(sum = 0.0, x IN n.bcsbmMembership | sum + x))"))
                .isNotEmpty()
                .allSatisfy(sum -> assertThat(sum).isCloseTo(1, within(1e-9)));
        assertThat(db.<Boolean>value(
                        "CALL bcsbm.features({samplingSize: 2}) YIELD importance RETURN sum(importance) >= 0"))
                .isTrue();
    }

    @Test
    void anEmptyDatabaseIsAnError() {
        assertThat(refusal(config())).contains("no nodes");
    }
}
