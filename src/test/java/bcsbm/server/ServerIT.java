package bcsbm.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import bcsbm.docs.Page;
import bcsbm.testing.CypherScript;
import bcsbm.testing.DataSet;
import bcsbm.testing.Jars;
import bcsbm.testing.ServerProcess;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.neo4j.driver.Record;
import org.neo4j.driver.Session;
import org.neo4j.driver.Transaction;
import org.neo4j.driver.TransactionConfig;

/** The packaged jar on a server in its own process, with a small heap, over Bolt. */
class ServerIT {
    private static final String FIT =
            "CALL bcsbm.fit({nodeLabels: 'Item', attributes: 'words', communityCount: $count})";
    private static final String READ =
            "MATCH (item:Item) RETURN item.bcsbmCommunity AS community, item.bcsbmMembership AS membership ORDER BY item.id";

    private static ServerProcess server;

    @BeforeAll
    static void start(@TempDir Path home) {
        server = ServerProcess.in(home)
                .heap("512m")
                // Neo4j then never looks for timeouts, so only the plugin can notice one.
                .setting("db.transaction.monitor.check.interval", "1h")
                .start();
        DataSet.cora().send(server);
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @Test
    void aFitSurvivesARestart() {
        server.run(FIT, Map.of("count", 7));
        List<Map<String, Object>> written = server.run(READ);

        server.restart();

        assertThat(server.run(READ)).hasSize(2708).isEqualTo(written);
        assertThat(server.<Double>value("""
                        CALL bcsbm.evaluate({nodeLabels: 'Item', communityProperty: 'bcsbmCommunity', truthProperty: 'class'})
                        YIELD nmi RETURN nmi""")).isGreaterThan(0.48);
    }

    @Test
    void aServerKilledDuringAFitKeepsAllTheOldProperties() {
        server.run(FIT, Map.of("count", 3));
        List<Map<String, Object>> old = server.run(READ);

        // A lock on a node in the middle holds the fit in its write, so that the kill falls there every time.
        Session session = server.driver().session();
        Transaction holder = session.beginTransaction();
        holder.run("MATCH (item:Item {id: 1500}) SET item.held = true").consume();
        CompletableFuture<?> fit = CompletableFuture.runAsync(() -> server.run(FIT, Map.of("count", 5)));
        Awaitility.await().atMost(Duration.ofMinutes(1)).until(() -> !server.run(
                        "SHOW TRANSACTIONS YIELD status WHERE status STARTS WITH 'Blocked'")
                .isEmpty());
        server.kill();

        assertThatThrownBy(fit::join).hasMessageContaining("org.neo4j.driver");
        assertThat(server.start().run(READ)).isEqualTo(old);
    }

    @Test
    void aServerKilledJustAfterAFitRecoversAllTheNewProperties() {
        server.run(FIT, Map.of("count", 2));
        server.run(FIT, Map.of("count", 4));
        List<Map<String, Object>> written = server.run(READ);
        server.kill();

        assertThat(server.start().run(READ))
                .isEqualTo(written)
                .allMatch(row -> ((List<?>) row.get("membership")).size() == 4);
    }

    @Test
    void aFitTooLargeForTheHeapIsRefusedAndTheServerLives() {
        server.run("UNWIND range(1, 100000) AS id CALL () { CREATE (:Many) } IN TRANSACTIONS OF 20000 ROWS");

        String message = server.failure("CALL bcsbm.fit({nodeLabels: 'Many', communityCount: 10000})");

        assertThat(message).contains("GiB", "free", "communityCount").doesNotContain("OutOfMemory");
        assertThat(server.run("MATCH (node:Many) WHERE node.bcsbmCommunity IS NOT NULL RETURN node"))
                .isEmpty();
        assertThat(server.single(FIT, Map.of("count", 2))).containsEntry("nodeCount", 2708L);
    }

    @Test
    @Timeout(60)
    void aTimeoutStopsAFitThatWouldRunForHours() {
        String endless = """
            CALL bcsbm.stats({nodeLabels: 'Item', attributes: 'words', method: 'paper', communityCount: 20,
                              restarts: 1000, maxIterations: 100000, tolerance: 0})""";
        TransactionConfig brief =
                TransactionConfig.builder().withTimeout(Duration.ofSeconds(3)).build();

        try (Session session = server.driver().session()) {
            assertThatThrownBy(() -> session.run(endless, brief).consume()).hasMessageContaining("timeout");
        }
        assertThat(server.run("CALL bcsbm.listProgress()")).isEmpty();
    }

    /** Between them these calls reach every library that the jar bundles or expects of the server. */
    @Test
    void everyProcedureAnswers() {
        CypherScript.read(Path.of("cypher/example.cypher")).run(server);
        Map<String, Object> parameters = Map.of(
                "config",
                Map.of(
                        "nodeLabels", "Paper",
                        "attributes", List.of("keywords", "venue", "year", "abstract"),
                        "relationshipWeightProperty", "weight"));
        String paper = "MATCH (paper:Paper {title: 'Traffic analysis'}) ";

        assertThat(server.<String>value("RETURN bcsbm.version()")).isEqualTo(Jars.version());
        assertThat(server.run("CALL bcsbm.listProgress()")).isEmpty();
        assertThat(List.of(
                        "CALL bcsbm.estimate($config)",
                        "CALL bcsbm.stats($config)",
                        "CALL bcsbm.stream($config)",
                        "CALL bcsbm.communities($config)",
                        "CALL bcsbm.features({nodeLabels: 'Paper'})",
                        "CALL bcsbm.features.write({nodeLabels: 'Paper'})",
                        "CALL bcsbm.fit({nodeLabels: 'Paper', method: 'paper', communityCount: 3, batchSize: 10})",
                        "CALL bcsbm.fit({nodeLabels: 'Paper', attributes: 'abstract', communityCount: 3, modelName: 'papers'})",
                        paper + "CALL bcsbm.explain('papers', paper) YIELD attributes RETURN attributes",
                        paper + "CALL bcsbm.predict('papers', [paper]) YIELD membership RETURN membership",
                        paper + "CALL bcsbm.links('papers', paper, {topK: 3}) YIELD score RETURN score",
                        "CALL bcsbm.model.list()",
                        "CALL bcsbm.model.drop('papers')"))
                .allSatisfy(statement -> assertThat(server.run(statement, parameters))
                        .as(statement)
                        .isNotEmpty());
    }

    /** A Neo4j before 2025.10 has no vectors, and gets lists. The Community edition cannot commit one. */
    @Test
    void vectorsPointsAndScriptsWithoutSpacesAreRead() {
        boolean hasVectors = server.neo4jVersion().matches("2025\\.1.*|20(2[6-9]|[3-9]).*");
        String list = "[d IN range(0, 7) | toInteger(40 * sin(d * (1 + i % 3)) + 9 * sin(i * i + d))]";
        String create =
                "UNWIND range(0, 89) AS i CREATE (:Thing {group: i % 3, place: point({latitude: 20 * (i % 3), longitude: i / 900.0}),"
                        + " text: '<p>' + ['東京の天気は晴れです', 'โรงเรียนนักเรียน', 'Der Hund und die Katze'][i % 3] + '</p>', embedding: ";
        String config =
                "{nodeLabels: 'Thing', communityCount: 3, attributes: {embedding: 'auto', place: 'auto', text: {stopWords: 'de'}}}";

        try (Session session = server.driver().session();
                Transaction transaction = session.beginTransaction()) {
            transaction.run(
                    hasVectors ? "CYPHER 25 " + create + "vector(" + list + ", 8, INTEGER8)})" : create + list + "})");
            Record summary = transaction.run("CALL bcsbm.stats(" + config + ")").single();

            assertThat(summary.get("configuration").get("attributes").asMap())
                    .containsEntry("embedding", "embedding")
                    .containsEntry("place", "point");
            assertThat(summary.get("attributeRelevance")
                            .asMap(part -> part.get("agreement").asDouble())
                            .values())
                    .allMatch(agreement -> agreement > 0.95);
            assertThat(transaction
                            .run("CALL bcsbm.estimate(" + config + ")")
                            .single()
                            .get("bytesMax")
                            .asLong())
                    .isPositive();
        }
    }

    /** GDS's own write is left out where the artifact that does it is not to be had. */
    @Test
    void gdsPipelineOfTheManualRuns() throws IOException {
        Page page = Page.read(Path.of("docs/reference/gds.md"));
        page.setup().forEach(script -> CypherScript.read(script).run(server));
        Map<String, Object> columns = new HashMap<>();

        page.examples().stream()
                .flatMap(example -> example.script().statements().stream())
                .filter(statement -> Jars.gdsCanWrite() || !statement.contains("gds.graph.nodeProperties.write"))
                .forEach(statement -> columns.putAll(server.single(statement)));

        assertThat(columns).containsEntry("communityCount", 3L).containsEntry("communitySizes", List.of(30L, 30L, 30L));
        assertThat((Double) columns.get("modularity")).isGreaterThan(0.6);
        assertThat(server.single("""
                        MATCH (n:Customer) RETURN count(n.segment) AS segments,
                        count(DISTINCT [toInteger(substring(n.name, 1)) / 30, n.community]) AS pairs,
                        count(n.membership[n.community]) AS shares"""))
                .isEqualTo(Map.of("segments", 90L, "pairs", 3L, "shares", Jars.gdsCanWrite() ? 90L : 0L));
    }

    /** What differs between GDS's releases: Cypher projections, aggregations, absent values, lists and the catalog's errors. */
    @Test
    void gdsGraphsReadAsTheDatabaseAndTakeTheResult() {
        server.run("MATCH (a:Item)-[r]->() SET r.w = CASE WHEN a.id % 7 > 0 THEN 1 + a.id % 3 END");
        server.run("""
                MATCH (a:Item) OPTIONAL MATCH (a)-[r]->(b) RETURN gds.graph.project('cypher', a, b,
                  {sourceNodeProperties: a {.words}, targetNodeProperties: b {.words}, relationshipProperties: r {.w}})""");
        server.run("""
                CALL gds.graph.project('native', {Item: {properties: 'words'}},
                  {LINK: {properties: {w: {aggregation: 'MAX'}}}})""");
        String keys = "method: 'cohesive', attributes: 'words', relationshipWeightProperty: 'w'";
        List<Map<String, Object>> stored = server.run("CALL bcsbm.stream({nodeLabels: 'Item', " + keys
                + "}) YIELD nodeId, hierarchy RETURN nodeId, hierarchy ORDER BY nodeId");

        for (String name : List.of("cypher", "native")) {
            Map<String, Object> graph = Map.of("name", name);
            server.run(
                    "CALL bcsbm.mutate({graphName: $name, mutateProperty: 'c', hierarchyProperty: 'path', " + keys
                            + "})",
                    graph);
            assertThat(server.run("""
                            CALL gds.graph.nodeProperty.stream($name, 'path') YIELD nodeId, propertyValue AS hierarchy
                            RETURN nodeId, hierarchy ORDER BY nodeId""", graph)).isEqualTo(stored);
            assertThat(server.run("CALL gds.conductance.stream($name, {communityProperty: 'c'})", graph))
                    .isNotEmpty();
            assertThat(server.run("CALL gds.graph.filter($name + '0', $name, 'n.c = 0', '*')", graph))
                    .hasSize(1);
        }
        assertThat(server.failure("CALL bcsbm.stats({graphName: 'nativ'})")).contains("Did you mean 'native'?");
    }

    @Test
    void gdsCountsTheFeatures() {
        server.run(
                "CREATE (a:Kite {id: 1})-[:R]->(:Kite {id: 2})-[:R]->(:Kite {id: 3})-[:R]->(a)-[:R]->(:Kite {id: 4})");

        assertThat(server.single("""
                        CALL bcsbm.features({nodeLabels: 'Kite'}) YIELD node, clustering, betweenness
                        WHERE node.id = 1 RETURN clustering, betweenness""")).isEqualTo(Map.of("clustering", 1.0 / 3, "betweenness", 2.0));
    }
}
