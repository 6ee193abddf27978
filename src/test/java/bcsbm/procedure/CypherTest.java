package bcsbm.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import bcsbm.testing.TestDatabase;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.junit.jupiter.api.BeforeEach;
import org.neo4j.configuration.Config;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Transaction;
import org.neo4j.graphdb.config.Setting;
import org.neo4j.kernel.internal.GraphDatabaseAPI;

/** Calls the procedures through Cypher on the shared database, which each test finds empty. */
abstract class CypherTest {
    static final String FIT = "CALL bcsbm.fit($config)";

    final TestDatabase db = TestDatabase.shared();

    @BeforeEach
    void wipe() {
        db.wipe();
    }

    /** A map of alternating keys and values, which may be null. */
    static Map<String, Object> config(Object... entries) {
        return with(Map.of(), entries);
    }

    static Map<String, Object> with(Map<String, Object> base, Object... entries) {
        Map<String, Object> map = new HashMap<>(base);
        for (int i = 0; i < entries.length; i += 2) {
            map.put((String) entries[i], entries[i + 1]);
        }
        return map;
    }

    Map<String, Object> fit(Map<String, Object> config) {
        return db.single(FIT, Map.of("config", config));
    }

    Map<String, Object> stats(Map<String, Object> config) {
        return db.single("CALL bcsbm.stats($config)", Map.of("config", config));
    }

    /** The message of a fit that must fail, and write nothing. */
    String refusal(Map<String, Object> config) {
        String message = db.failure(FIT, Map.of("config", config));
        assertThat(message).contains("BcsbmException");
        assertThat(writtenCount()).isZero();
        return message;
    }

    long count(String pattern) {
        return db.value("MATCH " + pattern + " RETURN count(*)");
    }

    long writtenCount() {
        return db.value(
                "MATCH (n) WHERE n.bcsbmCommunity IS NOT NULL OR n.bcsbmMembership IS NOT NULL RETURN count(n)");
    }

    /** Each node's membership, in the order of the {@code id} property. */
    List<List<Double>> memberships(Map<String, Object> config) {
        return db.value(
                "CALL bcsbm.stream($config) YIELD node, membership WITH * ORDER BY node.id RETURN collect(membership)",
                Map.of("config", config));
    }

    /** Fits, and scores the result against the {@code class} property. */
    double nmi(Map<String, Object> config) {
        fit(config);
        return db.value("CALL bcsbm.evaluate({truthProperty: 'class'}) YIELD nmi RETURN nmi");
    }

    @SuppressWarnings("unchecked")
    static List<String> warnings(Map<String, Object> summary) {
        return (List<String>) summary.get("warnings");
    }

    @SuppressWarnings("unchecked")
    static List<String> notes(Map<String, Object> summary) {
        return (List<String>) summary.get("notes");
    }

    @SuppressWarnings("unchecked")
    static Map<String, Object> configuration(Map<String, Object> summary) {
        return (Map<String, Object>) summary.get("configuration");
    }

    /** Sets a property of each (:Item) from its id, with the Java type kept. Null leaves a node without it. */
    void set(String property, IntFunction<Object> valueOfId) {
        try (Transaction transaction = db.service().beginTx()) {
            transaction.findNodes(Label.label("Item")).forEachRemaining(node -> {
                Object value = valueOfId.apply(((Number) node.getProperty("id")).intValue());
                if (value != null) {
                    node.setProperty(property, value);
                }
            });
            transaction.commit();
        }
    }

    /** Runs checks while one of the server's dynamic settings has another value. */
    <T> void withSetting(Setting<T> setting, T value, Runnable checks) {
        Config settings =
                ((GraphDatabaseAPI) db.service()).getDependencyResolver().resolveDependency(Config.class);
        T before = settings.get(setting);
        settings.setDynamic(setting, value, "test");
        try {
            checks.run();
        } finally {
            settings.setDynamic(setting, before, "test");
        }
    }

    static <T> CompletableFuture<T> inBackground(Supplier<T> work) {
        return CompletableFuture.supplyAsync(work, task -> new Thread(task).start());
    }

    static void await(BooleanSupplier condition) {
        long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(1);
        while (!condition.getAsBoolean()) {
            assertThat(System.nanoTime()).as("the time of waiting").isLessThan(deadline);
            LockSupport.parkNanos(5_000_000);
        }
    }

    void awaitPhase(String jobId, String phase) {
        await(() -> !db.run(
                        "CALL bcsbm.listProgress() YIELD jobId, phase WHERE jobId = $id AND phase = $phase RETURN 1",
                        Map.of("id", jobId, "phase", phase))
                .isEmpty());
    }

    /** An open transaction that holds the lock of the node with this id. */
    Transaction locking(long id) {
        Transaction transaction = db.service().beginTx();
        transaction.acquireWriteLock(transaction.findNode(Label.label("Item"), "id", id));
        return transaction;
    }

    /** Two cliques of six, joined by one link: (:Item {id: 0 to 11, class: 0 or 1})-[:LINK]->(:Item). */
    void twoCliques() {
        db.run("UNWIND range(0, 11) AS i CREATE (:Item {id: i, class: i / 6})");
        db.run("""
                MATCH (a:Item), (b:Item) WHERE a.id < b.id AND (a.class = b.class OR (a.id = 5 AND b.id = 6))
                CREATE (a)-[:LINK]->(b)""");
    }

    /** Four cliques of ten, joined in a ring: (:Item {id: 0 to 39, class: 0 to 3})-[:LINK]->(:Item). */
    void ring() {
        db.run("UNWIND range(0, 39) AS i CREATE (:Item {id: i, class: i / 10})");
        db.run("""
                MATCH (a:Item), (b:Item) WHERE (a.id < b.id AND a.class = b.class) OR (a.id % 10 = 9 AND b.id = (a.id + 1) % 40)
                CREATE (a)-[:LINK]->(b)""");
    }

    /** Nodes (:Item {id}) from 0, linked by the pairs of ids that a Cypher expression lists. */
    void graph(int nodeCount, String pairs) {
        db.run("UNWIND range(0, " + (nodeCount - 1) + ") AS i CREATE (n:Item {id: i}) WITH collect(n) AS nodes UNWIND "
                + pairs + " AS pair WITH nodes[pair[0]] AS a, nodes[pair[1]] AS b CREATE (a)-[:LINK]->(b)");
    }
}
