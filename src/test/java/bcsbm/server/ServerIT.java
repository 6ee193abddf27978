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
    private static final String PREDICT = """
            MATCH (n:Item&!Old) WITH n ORDER BY n.id WITH collect(n) AS nodes
            CALL bcsbm.predict('cora', nodes) YIELD node, communityId, membership
            RETURN node.id, communityId, membership""";

    private static final Path PIPELINE = Path.of("docs/reference/gds.md");

    private static ServerProcess server;

    @BeforeAll
    static void start(@TempDir Path home) throws IOException {
        server = ServerProcess.in(home)
                .heap("1g")
                // Neo4j then never looks for timeouts, so only the plugin can notice one.
                .setting("db.transaction.monitor.check.interval", "1h")
                .start();
        // FastRP draws from the nodes' ids, so the pipeline's graph comes before any test has made others.
        Page.read(PIPELINE).setup().forEach(script -> CypherScript.read(script).run(server));
        DataSet.cora().send(server);
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @Test
    void aFitAndItsModelSurviveARestart() {
        server.run("MATCH (item:Item) WHERE item.id % 5 > 0 SET item:Old");
        server.run(
                "CALL bcsbm.fit({nodeLabels: 'Old', attributes: 'words', communityCount: 7, modelName: 'cora', writeProperty: 'old'})");
        server.run(FIT, Map.of("count", 7));
        List<Map<String, Object>> written = read("bcsbmCommunity", "bcsbmMembership");
        List<Map<String, Object>> predicted = server.run(PREDICT);

        server.restart();

        assertThat(read("bcsbmCommunity", "bcsbmMembership")).hasSize(2708).isEqualTo(written);
        assertThat(server.<Double>value("""
                        CALL bcsbm.evaluate({nodeLabels: 'Item', communityProperty: 'bcsbmCommunity', truthProperty: 'class'})
                        YIELD nmi RETURN nmi""")).isGreaterThan(0.48);
        assertThat(predicted).hasSize(542);
        assertThat(predicted.stream().map(row -> row.get("communityId")).distinct())
                .hasSize(7);
        assertThat(server.run(PREDICT)).isEqualTo(predicted);
    }

    private static List<Map<String, Object>> read(String ids, String memberships) {
        return server.run(
                "MATCH (item:Item) RETURN item[$ids] AS community, item[$memberships] AS membership ORDER BY item.id",
                Map.of("ids", ids, "memberships", memberships));
    }

    /** Starts a statement, and returns while it still runs, once a query gives true. */
    private static CompletableFuture<?> runUntil(String statement, String reached) {
        CompletableFuture<?> running =
                CompletableFuture.runAsync(() -> server.run(statement), task -> new Thread(task).start());
        Awaitility.await()
                .atMost(Duration.ofMinutes(3))
                .until(() -> running.isDone() || server.<Boolean>value(reached));
        assertThat(running).isNotDone();
        return running;
    }

    /** One kill finds a fit that has just ended, one that writes in its transaction, and one that writes in batches. */
    @Test
    void aKillLeavesEachFitWholeOrSaysThatItIsNot() {
        String fit = "CALL bcsbm.fit({nodeLabels: 'Item', attributes: 'words', restarts: 1, ";
        String batched = fit
                + "communityCount: 5, writeProperty: 'batched', modelName: 'batched', batchSize: 100, concurrency: 1, jobId: 'killed'})";
        String problem = "CALL bcsbm.model.list() YIELD modelName, problem WHERE modelName = 'batched' RETURN problem";
        server.run(fit + "communityCount: 2, writeProperty: 'ended'})");
        server.run(fit + "communityCount: 3, writeProperty: 'held'})");
        server.run(fit + "communityCount: 2, writeProperty: 'batched', modelName: 'batched'})");
        server.run(fit + "communityCount: 4, writeProperty: 'ended'})");
        List<Map<String, Object>> ended = read("ended", "endedMembership");
        List<Map<String, Object>> old = read("held", "heldMembership");

        // A lock on a node in the middle holds both in their writes, so that the kill falls there every time.
        Transaction holder = server.driver().session().beginTransaction();
        holder.run("MATCH (item:Item) WITH item ORDER BY id(item) SKIP 1550 LIMIT 1 SET item.locked = true")
                .consume();
        List<CompletableFuture<?>> fits = List.of(
                runUntil(batched, "MATCH (item:Item) WHERE size(item.batchedMembership) = 5 RETURN count(*) = 1500"),
                runUntil(
                        fit + "communityCount: 5, writeProperty: 'held'})",
                        "SHOW TRANSACTIONS YIELD status, currentQuery WHERE status STARTS WITH 'Blocked' AND currentQuery CONTAINS 'held' RETURN count(*) > 0"));
        server.kill();
        fits.forEach(each -> assertThatThrownBy(each::join).hasMessageContaining("org.neo4j.driver"));
        assertThat(server.log())
                .contains("killed: writing 'batched', 'batchedMembership'", "killed: committed 1400 of 2708 nodes");
        server.start();

        assertThat(read("ended", "endedMembership"))
                .isEqualTo(ended)
                .allMatch(row -> ((List<?>) row.get("membership")).size() == 4);
        assertThat(read("held", "heldMembership")).isEqualTo(old);
        assertThat(server.<Long>value("MATCH (item:Item) WHERE size(item.batchedMembership) = 5 RETURN count(*)"))
                .isEqualTo(1500);
        assertThat(server.<String>value(problem)).contains("old and new ids in 'batched'");
        server.run(batched);
        assertThat(server.<String>value(problem)).isNull();
    }

    @Test
    void largeValuesAreRefusedOrReadAndTheServerLives() {
        server.run("""
                WITH [i IN range(1, 400000) | toString(i)] AS tags
                UNWIND range(1, 10) AS i CALL (tags) { CREATE (:Wide {tags: tags}) } IN TRANSACTIONS OF 1 ROW""");

        assertThat(server.failure("CALL bcsbm.estimate({nodeLabels: 'Wide', attributes: 'tags'})"))
                .contains("400000 elements, and the limit is");
        assertThat(server.single("CALL bcsbm.estimate({nodeLabels: 'Wide'})")).containsEntry("nodeCount", 10L);
    }

    /** The server runs with -XX:+DisableExplicitGC, as Neo4j's own settings have it. */
    @Test
    void theHeapGuardCountsGraphsOfGdsButNotGarbageAndAsksForNoCollection() throws IOException {
        server.run("UNWIND range(1, 30000) AS id CALL () { CREATE (:Crowd) } IN TRANSACTIONS OF 10000 ROWS");
        // This reserves over half of the heap, and finds at once that there is nothing to split.
        String large = "CALL bcsbm.stats({nodeLabels: 'Crowd', maxCommunityCount: 500})";
        server.run("CALL gds.graph.project('ballast', 'Crowd', '*')");
        server.run("""
                UNWIND range(1, 12) AS i CALL gds.fastRP.mutate('ballast', {mutateProperty: 'e' + i, embeddingDimension: 300,
                  iterationWeights: [], nodeSelfInfluence: 1}) YIELD nodeCount RETURN count(*)""");

        assertThat(server.failure(large)).contains("Not enough heap");
        server.run("CALL gds.graph.drop('ballast') YIELD graphName RETURN graphName");
        // For a few seconds, the last collection may still speak for the dropped graph.
        Awaitility.await()
                .atMost(Duration.ofMinutes(3))
                .pollInterval(Duration.ofSeconds(1))
                .ignoreExceptions()
                .until(() -> server.single(large).get("nodeCount").equals(30_000L));
        assertThat(server.single(large)).containsEntry("nodeCount", 30_000L);
        assertThat(server.collections()).contains("Pause Young").doesNotContain("Diagnostic Command", "System.gc()");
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
    @Timeout(180)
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
                        "CALL bcsbm.fit({nodeLabels: 'Paper', nodeFilter: {field: {not: '', gte: 'A'}}, writeProperty: 'part', modelName: 'part'})",
                        "CALL bcsbm.compare({beforeProperty: 'field', afterProperty: 'part'})",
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

            transaction.run("MATCH (n:Thing) SET n.place = toString(n.place)");
            assertThat(transaction
                            .run("CALL bcsbm.stats(" + config + ")")
                            .single()
                            .get("logLikelihood"))
                    .as("of the printed points")
                    .isEqualTo(summary.get("logLikelihood"));
            Record printed = transaction.run("""
        MATCH (n:Thing) SET n.at = toString(datetime({year: 2000 + n.group, timezone: 'Europe/Paris'})), n.wait = toString(duration({hours: n.group}))
        WITH count(*) AS all CALL bcsbm.stats({nodeLabels: 'Thing', attributes: ['at', 'wait']}) YIELD configuration RETURN configuration""").single();
            assertThat(printed.get("configuration").get("attributes").asMap())
                    .isEqualTo(Map.of("at", "number", "wait", "number"));
        }
    }

    /** GDS's own write is left out where the artifact that does it is not to be had. */
    @Test
    void gdsPipelineOfTheManualRuns() throws IOException {
        Page page = Page.read(PIPELINE);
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
