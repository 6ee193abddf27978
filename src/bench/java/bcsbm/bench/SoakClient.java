package bcsbm.bench;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.neo4j.driver.Driver;
import org.neo4j.driver.Session;
import org.neo4j.driver.TransactionConfig;
import org.neo4j.driver.exceptions.Neo4jException;
import org.neo4j.driver.exceptions.TransientException;

/** Makes the calls of the soak run over Bolt, and says how each ended. */
record SoakClient(Driver driver) {
    private static final String MODEL = "soak";
    private static final String COHESIVE_MODEL = "topics";
    private static final Map<String, Object> NAMES =
            Map.of("model", MODEL, "cohesive", COHESIVE_MODEL, "graph", "soak");

    private static final String ONE_NODE = "MATCH (item:Item {id: $id}) ";
    private static final List<Kind> KINDS = List.of(
            new Kind("fit", "CALL bcsbm.fit($config)", Map.of()),
            new Kind(
                    "fit, `batchSize`",
                    "CALL bcsbm.fit($config)",
                    Map.of("batchSize", 500, "writeProperty", "batched", "membershipProperty", "batchedMembership")),
            new Kind("fit, `modelName`", "CALL bcsbm.fit($config)", Map.of("modelName", MODEL)),
            new Kind(
                    "stream, `auto`",
                    "CALL bcsbm.stream($config) YIELD communityId RETURN communityId LIMIT 10",
                    Map.of("communityCount", "auto")),
            new Kind("stats, `paper`", "CALL bcsbm.stats($config)", Map.of("method", "paper", "restarts", 1)),
            new Kind(
                    "fit, `cohesive`",
                    "CALL bcsbm.fit($config)",
                    Map.of(
                            "method",
                            "cohesive",
                            "communityCount",
                            "auto",
                            "modelName",
                            COHESIVE_MODEL,
                            "writeProperty",
                            "topic",
                            "membershipProperty",
                            "topicShares",
                            "hierarchyProperty",
                            "topics")),
            new Kind(
                    "fit, `startProperty`",
                    "CALL bcsbm.fit($config)",
                    Map.of("communityCount", "auto", "startProperty", "bcsbmCommunity")),
            new Kind(
                    "stats, layers",
                    "CALL bcsbm.stats($config)",
                    Map.of(
                            "contextNodeLabels",
                            "Venue",
                            "attributes",
                            List.of("words", "pages", "place"),
                            "communityCount",
                            "auto")),
            new Kind("mutate", """
                    WITH 'community' + $call AS name
                    CALL bcsbm.mutate({graphName: $graph, mutateProperty: name}) YIELD communityCount
                    CALL gds.graph.nodeProperties.drop($graph, [name]) YIELD propertiesRemoved
                    RETURN communityCount""", Map.of()),
            new Kind(
                    "predict, `cohesive`",
                    ONE_NODE + "CALL bcsbm.predict($cohesive, [item]) YIELD hierarchy RETURN hierarchy",
                    Map.of()),
            new Kind("communities", "CALL bcsbm.communities($config)", Map.of("orientation", "NATURAL")),
            new Kind("estimate", "CALL bcsbm.estimate($config)", Map.of()),
            new Kind(
                    "features",
                    "CALL bcsbm.features({nodeLabels: 'Item'}) YIELD importance RETURN max(importance)",
                    Map.of()),
            new Kind(
                    "explain",
                    ONE_NODE + "CALL bcsbm.explain($model, item) YIELD communityId RETURN communityId",
                    Map.of()),
            new Kind(
                    "predict",
                    ONE_NODE + "CALL bcsbm.predict($model, [item]) YIELD communityId RETURN communityId",
                    Map.of()),
            new Kind(
                    "links",
                    ONE_NODE + "CALL bcsbm.links($model, item, {topK: 5}) YIELD score RETURN score",
                    Map.of()));

    private record Kind(String name, String statement, Map<String, Object> settings) {}

    /** How a call can end. A transient error is one that drivers retry, such as a deadlock with the writer. */
    enum End {
        ANSWERED,
        CANCELLED,
        TRANSIENT,
        FAILED
    }

    /** A finished call. */
    record Call(String kind, End end) {}

    /** Gives Cora a second label and more kinds of attribute, and makes the models and the graph that the calls read. */
    void prepare() {
        try (Session session = driver.session()) {
            Stream.of(
                            "CREATE INDEX FOR (item:Item) ON (item.id)",
                            """
                            MATCH (item:Item) SET item.pages = item.id % 90, item.place = point({x: item.id % 7, y: item.id % 11})
                            MERGE (venue:Venue {number: item.words[0] % 50}) CREATE (item)-[:IN]->(venue)""",
                            "CALL bcsbm.fit({nodeLabels: 'Item', attributes: 'words', communityCount: 7, modelName: $model})",
                            """
                            CALL bcsbm.fit({nodeLabels: 'Item', method: 'cohesive', modelName: $cohesive,
                              writeProperty: 'topic', membershipProperty: 'topicShares'})""",
                            "CALL gds.graph.project($graph, 'Item', 'LINK')")
                    .forEach(statement -> session.run(statement, NAMES).consume());
        }
    }

    /** Makes the call of this number. One in eight gets a short timeout, and one in eight is terminated. */
    Call call(int number) {
        Random random = new Random(number * 0x9E3779B97F4A7C15L);
        Kind kind = KINDS.get(number % KINDS.size());
        Map<String, Object> config = new HashMap<>(
                Map.of("nodeLabels", "Item", "attributes", "words", "communityCount", 7, "randomSeed", number));
        config.putAll(kind.settings());
        TransactionConfig.Builder transaction = TransactionConfig.builder().withMetadata(Map.of("call", number));
        int fate = random.nextInt(8);
        int delay = 20 + random.nextInt(1500);
        CompletableFuture<Void> terminator = CompletableFuture.completedFuture(null);
        if (fate == 0) {
            transaction.withTimeout(Duration.ofMillis(delay));
        } else if (fate == 1) {
            terminator = CompletableFuture.runAsync(
                    () -> terminate(number), CompletableFuture.delayedExecutor(delay, TimeUnit.MILLISECONDS));
        }
        Map<String, Object> parameters = new HashMap<>(NAMES);
        parameters.putAll(Map.of("config", config, "call", number, "id", random.nextInt(1000)));
        try (Session session = driver.session()) {
            boolean answered = !session.run(kind.statement(), parameters, transaction.build())
                    .list()
                    .isEmpty();
            return new Call(kind.name(), answered ? End.ANSWERED : End.FAILED);
        } catch (Neo4jException e) {
            if (fate < 2 && e.code().matches(".*(Terminated|TimedOut|LockClientStopped).*")) {
                return new Call(kind.name(), End.CANCELLED);
            }
            System.err.printf("Call %d, %s: %s %s%n", number, kind.name(), e.code(), e.getMessage());
            return new Call(kind.name(), e instanceof TransientException ? End.TRANSIENT : End.FAILED);
        } finally {
            terminator.join();
        }
    }

    private void terminate(int number) {
        try (Session session = driver.session()) {
            List<String> ids = session.run(
                            "SHOW TRANSACTIONS YIELD transactionId, metaData WHERE metaData.call = $call RETURN transactionId",
                            Map.of("call", number))
                    .list(row -> row.get(0).asString());
            if (!ids.isEmpty()) {
                session.run("TERMINATE TRANSACTIONS $ids", Map.of("ids", ids)).consume();
            }
        }
    }

    /** Adds a node with a link, changes an old node, and deletes an earlier addition, in a retried transaction. */
    void write(int number) {
        try (Session session = driver.session()) {
            session.executeWriteWithoutResult(transaction -> {
                Map<String, Object> parameters = Map.of("id", number % 1000, "added", number);
                transaction
                        .run(
                                ONE_NODE
                                        + "SET item.touched = $added CREATE (:Item:Added {added: $added, words: item.words})-[:LINK]->(item)",
                                parameters)
                        .consume();
                transaction
                        .run("MATCH (item:Added) WHERE item.added < $added - 20 DETACH DELETE item", parameters)
                        .consume();
            });
        }
    }
}
