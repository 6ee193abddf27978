package bcsbm.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import bcsbm.BcsbmException;
import bcsbm.pipeline.heap.HeapGuard;
import bcsbm.testing.DataSet;
import bcsbm.testing.ManyGroups;
import bcsbm.testing.Planted;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.graphdb.QueryExecutionException;

class MemoryTest extends CypherTest {
    private Map<String, Object> estimate(Map<String, Object> config) {
        return db.single("CALL bcsbm.estimate($config)", Map.of("config", config));
    }

    private long mostBytes(Map<String, Object> config) {
        return (long) estimate(config).get("bytesMax");
    }

    @Test
    void theEstimateFollowsTheConfiguration() {
        DataSet set = new Planted(3000, 4).tokens(10, 500, .3).generate(1).load(db);
        Map<String, Object> plain = config("communityCount", 4, "batchSize", 10);
        Map<String, Object> auto = estimate(config());

        assertThat(auto).containsEntry("nodeCount", 3000L).containsEntry("relationshipCount", (long)
                set.sources().length);
        assertThat((String) auto.get("requiredMemory")).matches("\\[.* MiB \\.\\.\\. .* MiB]");
        assertThat((long) auto.get("bytesMin")).isPositive().isLessThan((long) auto.get("bytesMax"));
        assertThat(mostBytes(with(plain, "communityCount", 400))).isGreaterThan(mostBytes(plain));
        assertThat(mostBytes(with(plain, "attributes", "words"))).isGreaterThan(mostBytes(plain));
        assertThat(mostBytes(with(plain, "batchSize", null))).isGreaterThan(mostBytes(plain));
        assertThat(mostBytes(with(plain, "stabilityRuns", 1)))
                .isGreaterThan(mostBytes(plain))
                .isEqualTo(mostBytes(with(plain, "stabilityRuns", 50)));
    }

    @Test
    void aCohesiveEstimateDoesNotGrowWithNodesTimesCommunities() {
        ManyGroups.usual(3000).generate(1).load(db);
        Map<String, Object> cohesive = config("method", "cohesive", "communityCount", 2, "batchSize", 10);

        assertThat(mostBytes(with(cohesive, "attributes", "words"))).isGreaterThan(mostBytes(cohesive));
        assertThat(mostBytes(with(cohesive, "communityCount", 3000)) - mostBytes(cohesive))
                .isLessThan(3000 * 3000);
    }

    @Test
    void theEstimateCountsTheValuesThatACommitLoads() {
        db.run("UNWIND range(1, 2000) AS i CREATE ()");
        long bare = mostBytes(config("communityCount", 2));
        db.run("MATCH (n) SET n.embedding = [i IN range(1, 500) | i / 7.0]");
        assertThat(mostBytes(config("communityCount", 2)) - bare).isGreaterThan(2 * 2000 * 500 * Double.BYTES);
    }

    @Test
    void aFitBeyondTheHeapIsRefusedWithWhatToLower() {
        db.run("UNWIND range(1, 40000) AS i CREATE ()");
        Map<String, Object> config = config("communityCount", 20_000);
        assertThat(refusal(config))
                .contains(
                        "Not enough heap",
                        "needs up to " + estimate(config).get("requiredMemory"),
                        "is free",
                        "Lower communityCount");
    }

    @Test
    void aWriteBeyondNeo4jsLimitForATransactionSucceedsInBatches() {
        db.run("UNWIND range(1, 30000) AS i CREATE ()");
        withSetting(GraphDatabaseSettings.memory_transaction_max_size, 8L << 20, () -> {
            assertThat(refusal(config("communityCount", 1))).contains("memory limit for transactions", "Set batchSize");
            assertThat(fit(config("communityCount", 1, "batchSize", 1000)))
                    .containsEntry("nodePropertiesWritten", 60_000L);
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"anchored", "cohesive"})
    void otherCallsReservationsCount(String method) {
        List<HeapGuard> others = new ArrayList<>();
        AtomicReference<Throwable> refusal = new AtomicReference<>();
        try {
            // A collection can free heap at any moment, and the fit then rightly runs. The next try takes that heap.
            await(() -> {
                db.wipe();
                twoCliques();
                others.add(reserveWhatIsFree());
                refusal.set(catchThrowable(() -> fit(config("method", method))));
                return refusal.get() != null;
            });
        } finally {
            others.forEach(HeapGuard::release);
        }

        assertThat(refusal.get())
                .hasMessageContaining("reserved by other bcsbm calls")
                .isInstanceOfSatisfying(QueryExecutionException.class, error -> assertThat(error.getStatusCode())
                        .startsWith("Neo.TransientError"));
        assertThat(writtenCount()).isZero();
        assertThat(fit(config("method", method))).containsEntry("nodeCount", 12L);
    }

    private static HeapGuard reserveWhatIsFree() {
        HeapGuard guard = new HeapGuard();
        for (long step = Runtime.getRuntime().maxMemory() / 2, held = 0; step > 1 << 16; step /= 2) {
            try {
                guard.reserve(held + step, "about", "Wait");
                held += step;
            } catch (BcsbmException expected) {
                // A smaller step may still fit.
            }
        }
        return guard;
    }
}
