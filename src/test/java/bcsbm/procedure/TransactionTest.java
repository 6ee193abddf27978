package bcsbm.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.driver.Session;
import org.neo4j.graphdb.QueryExecutionException;
import org.neo4j.graphdb.Transaction;

@Timeout(120)
class TransactionTest extends CypherTest {
    private static final Map<String, Object> TWO = config("communityCount", 2);

    @BeforeEach
    void createGraph() {
        twoCliques();
    }

    @Test
    void aFitWhoseRowIsNeverReadIsWritten() {
        try (Session session = db.driver().session();
                org.neo4j.driver.Transaction transaction = session.beginTransaction()) {
            transaction.run("CALL bcsbm.fit()");
            transaction.commit();
        }
        assertThat(writtenCount()).isEqualTo(12);
    }

    @Test
    void aRollbackLeavesNothing() {
        try (Transaction transaction = db.service().beginTx()) {
            assertThat(transaction.execute("CALL bcsbm.fit()").next()).containsEntry("nodePropertiesWritten", 24L);
            transaction.rollback();
        }
        assertThat(writtenCount()).isZero();
    }

    @Test
    void uncommittedChangesAreSeen() {
        try (Transaction transaction = db.service().beginTx()) {
            transaction.execute("MATCH (n) SET n.fresh = 'x' + n.class");
            transaction.execute("MATCH (n {id: 0}) DETACH DELETE n");
            transaction.execute("MATCH (n {id: 1}) CREATE (n)-[:NEW]->(:Item {fresh: 'y'})-[:NEW]->(:Item)");
            assertThat(transaction
                            .execute("CALL bcsbm.fit({attributes: 'fresh', nodeLabels: 'Item', concurrency: 4})")
                            .next())
                    .containsEntry("nodeCount", 13L)
                    .containsEntry("relationshipCount", 28L)
                    .containsEntry("attributeCount", 3L);
            transaction.commit();
        }
        assertThat(writtenCount()).isEqualTo(13);
    }

    @ParameterizedTest
    @CsvSource({",", "1,", "1,2"})
    void fitsAtOnceLeaveOneWholeResult(Integer batchSize, Integer otherBatchSize) {
        db.run("MATCH (n) SET n.one = 100 + n.class, n.other = 200 + n.class");
        for (int round = 0; round < 10; round++) {
            CompletableFuture<?> one =
                    inBackground(() -> fit(with(TWO, "seedProperty", "one", "batchSize", batchSize)));
            fit(with(TWO, "seedProperty", "other", "batchSize", otherBatchSize));
            one.join();
            assertThat(db.<Long>value("MATCH (n) RETURN count(DISTINCT n.bcsbmCommunity / 100)"))
                    .isEqualTo(1);
        }
    }

    @ParameterizedTest
    @CsvSource({"n.bcsbmCommunity,", "n.bcsbmCommunity,1", "'(n.bcsbmCommunity, n.class)',"})
    void aUniquenessConstraintLeavesNothingWritten(String unique, Integer batchSize) {
        db.run("CREATE CONSTRAINT FOR (n:Item) REQUIRE " + unique + " IS UNIQUE");
        assertThat(refusal(with(TWO, "batchSize", batchSize))).contains("bcsbmCommunity", "Item");
    }

    @ParameterizedTest
    @CsvSource({",", "5,"})
    void aNodeDeletedMeanwhileIsSkippedAndCounted(Integer batchSize) {
        db.run("CREATE (:Item {id: 12})");
        CompletableFuture<Map<String, Object>> fit;
        try (Transaction deleting = db.service().beginTx()) {
            deleting.execute("MATCH (n {id: 12}) DELETE n");
            fit = inBackground(() -> fit(with(TWO, "jobId", "late", "batchSize", batchSize)));
            awaitPhase("late", "writing");
            deleting.commit();
        }
        assertThat(fit.join()).containsEntry("nodePropertiesWritten", 24L);
        assertThat(warnings(fit.join())).contains("Skipped 1 node that another transaction deleted meanwhile.");
    }

    @Test
    void aBatchThatLosesADeadlockIsRepeated() {
        List<Long> ids = db.value("MATCH (n) WITH n ORDER BY id(n) RETURN collect(n.id)");
        CompletableFuture<Map<String, Object>> fit;
        try (Transaction other = locking(ids.get(1))) {
            // Of two transactions in a deadlock, Neo4j stops the one with fewer locks.
            other.execute("MATCH (n) WHERE n.id <> $first SET n.x = 1", Map.of("first", ids.get(0)));
            fit = inBackground(() -> fit(with(TWO, "batchSize", 12)));
            await(() -> Thread.getAllStackTraces().values().stream()
                    .flatMap(Arrays::stream)
                    .anyMatch(frame -> frame.getMethodName().equals("waitFor")
                            && frame.getClassName().endsWith("ForsetiClient")));
            other.execute("MATCH (n {id: $first}) DETACH DELETE n", Map.of("first", ids.get(0)));
            other.commit();
        }
        assertThat(fit.join()).containsEntry("nodePropertiesWritten", 22L);
    }

    @Test
    void fitsSurviveAWriterThatKeepsChangingTheGraph() {
        String create = """
                UNWIND range(1, 300) AS i MATCH (n:Item {id: i % 12})
                CREATE (n)-[:LINK {w: i}]->(:Passing {words: [k IN range(0, 30) | 'word' + (i + k) % 50]})""";
        db.run("MATCH (n) SET n.words = ['x'] WITH n MATCH (n)-[r]->() SET r.w = 1");
        CompletableFuture<?> fits = inBackground(() -> IntStream.range(0, 30)
                .mapToObj(round -> stats(with(
                        TWO,
                        "attributes",
                        "words",
                        "relationshipWeightProperty",
                        "w",
                        "restarts",
                        1,
                        "samplingSize",
                        2)))
                .toList());
        while (!fits.isDone()) {
            db.run(create);
            db.run("MATCH (n:Passing) DETACH DELETE n");
        }
        assertThat(fits).isCompleted();
    }

    @Test
    void aReadTransactionCanStreamButNotFit() {
        try (Session session = db.driver().session()) {
            assertThat(session.<Integer>executeRead(
                            tx -> tx.run("CALL bcsbm.stream()").list().size()))
                    .isEqualTo(12);
            for (String call : List.of("CALL bcsbm.fit()", "CALL bcsbm.fit({batchSize: 2})")) {
                assertThatThrownBy(() -> session.executeRead(tx -> tx.run(call).list()))
                        .hasMessageContaining("read access mode");
            }
        }
        assertThat(writtenCount()).isZero();
    }

    @Test
    void aReadOnlyDatabaseCanStreamButNotFit() {
        withSetting(GraphDatabaseSettings.read_only_database_default, true, () -> {
            assertThat(memberships(TWO)).hasSize(12);
            assertThat(db.failure("CALL bcsbm.fit()")).containsPattern("read.only");
            assertThat(db.failure("CALL bcsbm.fit({batchSize: 2})")).containsPattern("read.only");
        });
        assertThat(writtenCount()).isZero();
    }

    @Test
    void batchesWriteTheSameAndOutliveARollback() {
        try (Transaction transaction = db.service().beginTx()) {
            transaction
                    .execute(FIT, Map.of("config", with(TWO, "batchSize", 5)))
                    .next();
            transaction.rollback();
        }
        assertThat(db.<List<double[]>>value(
                        "MATCH (n) WITH n ORDER BY n.id RETURN collect([x IN n.bcsbmMembership | x])"))
                .isEqualTo(memberships(TWO));
    }

    @Test
    void batchesNeverWaitOnTheCallersLocks() {
        assertThat(db.failure(
                        "MATCH (n {id: 3}) SET n.x = 1 WITH n CALL bcsbm.fit({batchSize: 5}) YIELD nodeCount RETURN 1"))
                .contains("Commit those first, or leave out batchSize");
        try (Transaction transaction = locking(3)) {
            assertThatThrownBy(() -> transaction
                            .execute("CALL bcsbm.features.write({batchSize: 5})")
                            .next())
                    .hasMessageContaining("Commit those first");
        }
        assertThat(writtenCount()).isZero();
    }

    @Test
    void aTransactionWithLocksDoesNotQueueBehindBatchesThatWaitForIt() {
        CompletableFuture<?> batches;
        try (Transaction transaction = locking(3)) {
            batches = inBackground(() -> fit(with(TWO, "batchSize", 1)));
            await(() -> writtenCount() > 0);
            assertThatThrownBy(() -> transaction.execute("CALL bcsbm.fit()").next())
                    .hasMessageContaining("in batches");
        }
        batches.join();
        assertThat(writtenCount()).isEqualTo(12);
    }

    /** The batches hold the model's name, and Neo4j cannot see that they wait for this transaction. */
    @ParameterizedTest
    @ValueSource(strings = {"CALL bcsbm.model.drop('cliques')", "CALL bcsbm.communities({modelName: 'cliques'})"})
    void aTransactionWithLocksDoesNotWaitForAModelWhoseBatchesWaitForIt(String statement) {
        Map<String, Object> config = with(TWO, "nodeLabels", "Item", "modelName", "cliques");
        fit(config);
        // A reader waits for the writer only where the model's parts do not fit together.
        db.run("MATCH (n {id: 11}) SET n.`bcsbmModel:cliques` = 'damaged'");
        CompletableFuture<?> batches;
        try (Transaction transaction = db.service().beginTx(20, TimeUnit.SECONDS)) {
            transaction.execute("MATCH (n {id: 3}) SET n.held = true");
            batches = inBackground(() -> fit(with(config, "batchSize", 1, "writeProperty", "again")));
            await(() -> !db.run("MATCH (n) WHERE n.again IS NOT NULL RETURN n").isEmpty());

            assertThatThrownBy(() -> transaction.execute(statement).next())
                    .hasMessageContaining("in batches")
                    .isInstanceOfSatisfying(QueryExecutionException.class, error -> assertThat(error.getStatusCode())
                            .startsWith("Neo.TransientError"));
        }
        batches.join();
        assertThat(db.run(statement)).isNotEmpty();
    }

    @Test
    void aFailureHalfwaySaysWhatWasCommittedAndARepeatRepairsIt() {
        db.run("CREATE CONSTRAINT pairs FOR (n:Item) REQUIRE (n.bcsbmCommunity, n.class) IS UNIQUE");
        Map<String, Object> config = with(TWO, "batchSize", 1, "concurrency", 1);
        assertThat(db.failure(FIT, Map.of("config", config)))
                .contains("with " + writtenCount() + " of 12 nodes were committed");
        db.run("DROP CONSTRAINT pairs");
        assertThat(nmi(config)).isEqualTo(1);
        assertThat(writtenCount()).isEqualTo(12);
    }
}
