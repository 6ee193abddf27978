package bcsbm.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import bcsbm.compute.Kernels;
import bcsbm.compute.Workers;
import bcsbm.testing.Large;
import bcsbm.testing.Planted;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.neo4j.graphdb.QueryExecutionException;
import org.neo4j.graphdb.Transaction;

@Timeout(300)
class CancellationTest extends CypherTest {

    /** Left alone, it would run for hours. */
    private static final Map<String, Object> ENDLESS = config(
            "jobId",
            "long",
            "method",
            "paper",
            "communityCount",
            8,
            "attributes",
            "words",
            "restarts",
            1000,
            "tolerance",
            0,
            "concurrency",
            4);

    private static long workerThreads() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().startsWith(Workers.THREAD_PREFIX))
                .count();
    }

    private void assertNothingIsLeft() {
        assertThat(workerThreads()).isZero();
        assertThat(db.run("CALL bcsbm.listProgress()")).isEmpty();
    }

    private void terminate() {
        db.run("""
                SHOW TRANSACTIONS YIELD transactionId AS id, currentQuery WHERE currentQuery STARTS WITH 'CALL bcsbm.fit'
                TERMINATE TRANSACTIONS id YIELD message RETURN message""");
    }

    private void terminateIn(String phase, Map<String, Object> config) {
        CompletableFuture<String> fit = inBackground(() -> db.failure(FIT, Map.of("config", config)));
        awaitPhase("long", phase);
        terminate();
        assertThat(fit.join()).contains("terminated");
        assertNothingIsLeft();
    }

    @Test
    @Large
    void aFitStopsInAnyPhase() {
        new Planted(20_000, 8).meanDegree(10).tokens(10, 500, .1).generate(1).load(db);
        terminateIn("betweenness", with(ENDLESS, "samplingSize", 20_000));
        terminateIn("search", with(ENDLESS, "method", "anchored"));
        terminateIn("EM", ENDLESS);
        CompletableFuture<String> further = inBackground(() -> db.failure(
                FIT, Map.of("config", config("jobId", "further", "method", "cohesive", "stabilityRuns", 100))));
        await(() -> db.log().contains("further: further fit 1 of 100 took"));
        terminate();
        assertThat(further.join()).contains("terminated");
        assertNothingIsLeft();
        terminateIn("local moves", with(ENDLESS, "method", "cohesive"));
        // Timeouts that run out while nodes, attributes and links are read and triangles counted, and later.
        for (int millis : new int[] {5, 10, 20, 40, 80, 160, 1000}) {
            Duration timeout = Duration.ofMillis(millis);
            CompletableFuture<?> fit = inBackground(() -> db.service()
                    .executeTransactionally(FIT, Map.of("config", ENDLESS), result -> result.next(), timeout));
            assertThatThrownBy(fit::join).hasMessageContaining("timeout");
            assertNothingIsLeft();
        }
        assertThat(writtenCount()).isZero();
    }

    @ParameterizedTest
    @CsvSource({",", "12,"})
    void aWriteThatWaitsForALockStops(Integer batchSize) {
        twoCliques();
        try (Transaction other = locking(7)) {
            terminateIn("writing", config("jobId", "long", "batchSize", batchSize));
        }
        assertThat(writtenCount()).isZero();
    }

    @ParameterizedTest
    @CsvSource({"m", ","})
    void aWriteThatIsTerminatedHalfwaySaysWhatItLeftUntilAFitMendsIt(String modelName) {
        ring();
        fit(config("modelName", "m"));
        fit(config("modelName", "other", "writeProperty", "other"));
        String id = UUID.randomUUID().toString();
        Map<String, Object> config =
                config("communityCount", 2, "batchSize", 4, "concurrency", 1, "modelName", modelName, "jobId", id);
        String problems = "CALL bcsbm.model.list() YIELD problem RETURN collect(problem)";

        CompletableFuture<Throwable> fit;
        try (Transaction other = locking(db.<Long>value("MATCH (n:Item) RETURN n.id ORDER BY id(n) SKIP 21 LIMIT 1"))) {
            fit = inBackground(() -> catchThrowable(() -> fit(config)));
            await(() -> db.<Long>value("MATCH (n) WHERE size(n.bcsbmMembership) = 2 RETURN count(n)") == 20);
            terminate();
            fit.join();
        }

        assertThat(fit.join())
                .hasMessageContainingAll("20 of 40 nodes were committed", "'bcsbmCommunity'", "terminated")
                .isInstanceOfSatisfying(QueryExecutionException.class, error -> assertThat(error.getStatusCode())
                        .startsWith("Neo.ClientError.Transaction."));
        assertThat(db.log()).contains(id + ": committed 20 of 40 nodes", id + ": The write stopped");
        assertThat(db.<List<String>>value(problems))
                .singleElement()
                .asString()
                .contains("old and new ids in 'bcsbmCommunity'");
        fit(config("writeProperty", "other"));
        assertThat(db.<List<String>>value(problems)).hasSize(1);
        fit(config);
        assertThat(db.<List<String>>value(problems)).isEmpty();
    }

    @Test
    void threadsAreBoundedAcrossCallsAndProgressIsListedAndLogged() {
        twoCliques();
        List<CompletableFuture<?>> fits = new ArrayList<>();
        try (Transaction other = locking(7)) {
            for (int i = 0; i < 6; i++) {
                Map<String, Object> config = config("jobId", "job-" + i, "concurrency", 64);
                fits.add(inBackground(() -> fit(config)));
                awaitPhase("job-" + i, "writing");
            }
            assertThat(workerThreads()).isLessThanOrEqualTo(Workers.MAX_THREADS);
            assertThat(db.run("CALL bcsbm.listProgress()")).hasSize(6).allSatisfy(row -> {
                assertThat(row).containsEntry("procedure", "bcsbm.fit").containsEntry("database", "neo4j");
                assertThat((double) row.get("progress")).isBetween(0.0, 1.0);
                assertThat((String) row.get("progressBar")).matches("\\[#*~*]").hasSize(22);
                assertThat(row.get("elapsedTime")).asString().startsWith("PT");
            });
        }
        fits.forEach(CompletableFuture::join);
        assertNothingIsLeft();
        assertThat(db.log())
                .contains("bcsbm job-0: " + Kernels.describe())
                .containsPattern("bcsbm job-0: reading links took \\d+ ms")
                .containsPattern("bcsbm job-5: writing took \\d+ ms");
    }

    @Test
    void aJobIdCannotForgeALogLine() {
        twoCliques();
        stats(config("jobId", "a%s\nforged"));
        assertThat(db.log()).contains("bcsbm 'a%s forged': ").doesNotContain("\nforged");
    }
}
