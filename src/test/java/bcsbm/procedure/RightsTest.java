package bcsbm.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import bcsbm.compute.Monitor;
import bcsbm.compute.Workers;
import bcsbm.store.Readers;
import bcsbm.testing.User;
import java.util.Arrays;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.LongAdder;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.graphdb.Transaction;
import org.neo4j.internal.kernel.api.security.AccessMode;
import org.neo4j.internal.kernel.api.security.SecurityContext;
import org.neo4j.kernel.api.KernelTransaction;
import org.neo4j.kernel.impl.api.security.OverriddenAccessMode;
import org.neo4j.kernel.impl.coreapi.InternalTransaction;

@Timeout(120)
class RightsTest extends CypherTest {
    private static final String STATS = "CALL bcsbm.stats($config)";

    private final User ann = new User(db, "ann");

    /** How often Neo4j has asked whether a restricted user may see a node, and a relationship. */
    private final LongAdder nodesPassed = new LongAdder();

    private final LongAdder relationshipsPassed = new LongAdder();

    @BeforeEach
    void createGraph() {
        twoCliques();
    }

    /** Adds a node, two relationships and a property, which the returned user may not see. */
    private User restricted() {
        db.run("MATCH (a {id: 0}), (b {id: 11}) SET a.secret = 1 CREATE (a)-[:HIDDEN]->(b), (a)-[:LINK]->(:Hidden)");
        try (InternalTransaction transaction =
                (InternalTransaction) db.service().beginTx()) {
            int label = transaction.kernelTransaction().tokenRead().nodeLabel("Hidden");
            int type = transaction.kernelTransaction().tokenRead().relationshipType("HIDDEN");
            int key = transaction.kernelTransaction().tokenRead().propertyKey("secret");
            return ann.denied((question, arguments) -> switch (question) {
                case "allowsTraverseAllLabels", "allowsTraverseAllRelTypes", "allowsTraverseAllNodesWithLabel" -> true;
                case "allowsTraverseNode" -> {
                    nodesPassed.increment();
                    yield Arrays.stream((int[]) arguments[0]).anyMatch(id -> id == label || id < 0);
                }
                case "allowsTraverseRelType" -> {
                    relationshipsPassed.increment();
                    yield arguments[0].equals(type) || arguments[0].equals(-1);
                }
                case "allowsReadNodeProperty" -> arguments[1].equals(key);
                default -> false;
            });
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 4})
    void whatTheCallerMayNotSeeIsNotRead(int concurrency) {
        User user = restricted();
        Map<String, Object> config = config("concurrency", concurrency);

        for (String call : new String[] {STATS, "CALL bcsbm.estimate($config)"}) {
            assertThat(user.single(call, Map.of("config", config)))
                    .containsEntry("nodeCount", 12L)
                    .containsEntry("relationshipCount", 31L);
        }
        assertThat(user.failure(STATS, Map.of("config", with(config, "attributes", "secret"))))
                .contains("no selected node has the property 'secret'")
                .doesNotContain("mean 'secret'");
        assertThat(user.failure(STATS, Map.of("config", with(config, "nodeLabels", "Hiden"))))
                .contains("no node has the label 'Hiden'")
                .doesNotContain("Hidden");
        assertThat(user.failure(STATS, Map.of("config", with(config, "nodeLabels", "Hidden"))))
                .contains("no node has the label 'Hidden'");
        assertThat(user.failure(STATS, Map.of("config", with(config, "relationshipTypes", "HIDDEN"))))
                .contains("no relationship has the type 'HIDDEN'");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 4})
    void aBoostedCallSeesEverythingOnEveryThread(int concurrency) {
        User admin = restricted().asAdmin();
        // Enough nodes for several threads to read their properties.
        db.run("UNWIND range(1, 9000) AS i CREATE (:Hidden {secret: 1})");
        Map<String, Object> config = config("concurrency", concurrency, "attributes", "secret", "communityCount", 1);

        assertThat(admin.single(STATS, Map.of("config", config)))
                .containsEntry("nodeCount", 9013L)
                .containsEntry("relationshipCount", 33L)
                .containsEntry("unplacedCount", 0L);
    }

    @Test
    void noCommunityIsNamedByWhatTheCallerMayNotRead() {
        User user = restricted();
        db.run("MATCH (n:Item) SET n.secret = 'Secret ' + n.id");
        fit(config("nodeLabels", "Item", "relationshipTypes", "LINK", "modelName", "m"));
        String names =
                "CALL bcsbm.communities({modelName: 'm', nameProperty: $name}) YIELD name RETURN collect(name) AS names";

        assertThat(db.single(names, Map.of("name", "secret")).toString()).contains("Secret");
        assertThat(user.single(names, config("name", null)).toString()).doesNotContain("Secret");
        assertThat(user.failure(names, Map.of("name", "secret")))
                .contains("no selected node has the property 'secret'");
    }

    @Test
    @SuppressWarnings("try")
    void aBoostedCallReadsOnSeveralThreads() {
        try (InternalTransaction transaction =
                        (InternalTransaction) db.service().beginTx();
                Workers workers = Workers.open(2, Monitor.NONE)) {
            KernelTransaction kernel = transaction.kernelTransaction();
            SecurityContext own = kernel.securityContext();
            try (KernelTransaction.Revertable boosted =
                    kernel.overrideWith(own.withMode(new OverriddenAccessMode(own.mode(), AccessMode.Static.READ)))) {
                assertThat(Readers.parallel(kernel, workers)).isTrue();
            }
        }
    }

    @Test
    void aRestrictedReaderPassesTheGraphAFewTimesWhateverItsSchema() {
        db.run("""
                UNWIND range(0, 599) AS i CREATE (n:$('L' + i % 6)) WITH collect(n) AS nodes
                UNWIND range(0, 2999) AS i WITH i, nodes[i % 600] AS a, nodes[(i * i + i / 600) % 600] AS b
                CREATE (a)-[:$('T' + i % 5)]->(b)""");
        User user = restricted();

        assertThat(user.single("""
                        CALL bcsbm.stats({nodeLabels: [i IN range(0, 5) | 'L' + i], communityCount: 1,
                                          relationshipTypes: [i IN range(0, 4) | 'T' + i]})""")).containsEntry("nodeCount", 600L);
        assertThat(relationshipsPassed.sum()).isBetween(3000L, 3 * 3000L);
        assertThat(nodesPassed.sum()).isLessThan(4 * 600 + 3 * 2 * 3000);
    }

    @Test
    void findingAModelPassesNoOtherNodesWithoutALookupIndex() {
        fit(config("nodeLabels", "Item", "communityCount", 2, "modelName", "cliques"));
        long node = db.value("MATCH (n:Item {id: 3}) RETURN id(n)");
        db.run("UNWIND range(1, 3000) AS i CREATE (:Other)");
        User user = restricted();
        String explain = "CALL bcsbm.explain('cliques', " + node + ") YIELD fitted RETURN fitted";
        db.dropLabelIndex();
        try {
            assertThat(user.<Boolean>value(explain)).isTrue();
            assertThat(nodesPassed.sumThenReset()).isLessThan(300);

            // As after a restart or an import, the model's node is none that was seen before.
            db.run("""
                    MATCH (old:BcsbmModel) CREATE (new:BcsbmModel) SET new = old WITH *
                    CALL (old, new) { MATCH (old)-[r]->(part) CREATE (new)-[copy:$(type(r))]->(part) SET copy = r }
                    DETACH DELETE old""");
            assertThat(user.<Boolean>value(explain)).isTrue();
            assertThat(nodesPassed.sumThenReset()).isBetween(3000L, 3300L);
            assertThat(user.<Boolean>value(explain)).isTrue();
            assertThat(nodesPassed.sum()).isLessThan(300);
        } finally {
            db.run("CREATE LOOKUP INDEX FOR (n) ON EACH labels(n)");
            db.run("CALL db.awaitIndexes()");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            allowsSetProperty | fit({jobId: $id})
            allowsSetProperty | fit({jobId: $id, batchSize: 5})
            allowsSetProperty | features.write({jobId: $id})
            allowsCreateNode  | fit({jobId: $id, modelName: 'm', batchSize: 5})
            """)
    void aCallerWhoMayNotWriteIsRefusedBeforeAnyWork(String denied, String call) {
        String id = UUID.randomUUID().toString();

        assertThat(ann.denied((question, arguments) -> question.equals(denied))
                        .failure("CALL bcsbm." + call, Map.of("id", id)))
                .contains("not allowed for user 'ann'");
        assertThat(writtenCount()).isZero();
        assertThat(db.log()).contains(id).doesNotContain(id + ": reading links");
    }

    @Test
    void progressShowsOnlyTheCallersJobs() {
        CompletableFuture<?> fit;
        try (Transaction other = locking(7)) {
            fit = inBackground(() -> ann.run("CALL bcsbm.fit()"));
            await(() -> ann.run("CALL bcsbm.listProgress()").size() == 1);
            assertThat(new User(db, "bob").run("CALL bcsbm.listProgress()")).isEmpty();
        }
        fit.join();
    }
}
