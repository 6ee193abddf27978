package bcsbm.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Transaction;

/** Storing, replacing, dropping and damaging models. */
class StoredModelTest extends ModelTest {
    private static final String PREDICT = "MATCH (m:Member) CALL bcsbm.predict('market', m) YIELD nodeId RETURN nodeId";

    @Test
    void theListShowsWhatWasFitted() {
        Map<String, Object> summary = market();

        Map<String, Object> row = db.single("CALL bcsbm.model.list()");

        assertThat(row).containsEntry("modelName", "market").containsEntry("formatVersion", 3L);
        assertThat(row.get("problem")).isNull();
        assertThat(row.get("createdAt"))
                .isEqualTo(db.value("MATCH (m:BcsbmModel) RETURN datetime({epochMillis: m.stamp})"));
        assertThat(((ZonedDateTime) row.get("createdAt")).getYear()).isGreaterThan(2020);
        for (String column :
                "nodeCount relationshipCount attributeCount communityIds structure configuration".split(" ")) {
            assertThat(row.get(column)).as(column).isEqualTo(summary.get(column));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"UNDIRECTED", "NATURAL", "REVERSE"})
    void theBlockGraphAddsUpTheWeightsBetweenCommunities(String orientation) {
        market();
        db.run("MATCH (a)-[r:ORDERED_FROM]->() SET r.cents = 100 * size(a.name)");
        db.run("MATCH (a {name: 'm1'}), (b {name: 'm2'}) CREATE (a)-[:ORDERED_FROM {cents: 7}]->(b)");
        fit(with(MARKET, "orientation", orientation, "relationshipWeightProperty", "cents"));

        List<Map<String, Object>> links = db.run("""
                MATCH (a:BcsbmCommunity)-[link:BCSBM_LINKS]->(b)
                MATCH (x:Member)-[r]-(y:Member)
                WHERE x.bcsbmCommunity = a.communityId AND y.bcsbmCommunity = b.communityId
                  AND CASE $orientation WHEN 'NATURAL' THEN startNode(r) = x WHEN 'REVERSE' THEN endNode(r) = x ELSE true END
                WITH DISTINCT link, r
                WITH link, sum(r.cents) AS cents
                RETURN link.weight / cents AS ratio, link.share AS share""", Map.of("orientation", orientation));

        assertThat(links)
                .allSatisfy(link -> assertThat((double) link.get("ratio")).isCloseTo(1, within(1e-6)));
        assertThat(links.stream()
                        .mapToDouble(link -> (double) link.get("share"))
                        .sum())
                .isCloseTo(1, within(1e-6));
    }

    @Test
    void modelNodesNeverEnterAFit() {
        Map<String, Object> first = market();
        db.run("MATCH (m:Member), (c:BcsbmCommunity {communityId: m.bcsbmCommunity}) CREATE (m)-[:IN]->(c)");
        List<List<Double>> before = predictions("market");

        Map<String, Object> second = fit(MARKET);

        assertThat(second.get("blockMatrix")).isEqualTo(first.get("blockMatrix"));
        assertThat(second).containsEntry("nodeCount", 108L);
        assertThat(predictions("market")).isEqualTo(before);
    }

    @Test
    void aModelOutlivesAnotherFitOfTheSameProperties() {
        market();
        List<List<Double>> before = predictions("market");

        fit(with(MARKET, "communityCount", 2, "modelName", "other"));
        fit(with(MARKET, "communityCount", 3, "modelName", null));
        db.run("CALL bcsbm.model.drop('other')");

        assertThat(predictions("market")).isEqualTo(before);
    }

    @ParameterizedTest(name = "batchSize {0}")
    @CsvSource(
            value = {"null", "25"},
            nullValues = "null")
    void replacingLeavesNothingOfTheEarlierModel(Integer batchSize) {
        market();
        db.run("MATCH (m:Member) WHERE m.group STARTS WITH 'bike' SET m:Bike");

        for (int round = 0; round < 2; round++) {
            fit(with(MARKET, "nodeLabels", "Bike", "communityCount", 2, "batchSize", batchSize));

            assertThat(count("(:BcsbmModel)")).isOne();
            assertThat(count("(:BcsbmCommunity)")).isEqualTo(2);
            assertThat(recordCount()).isEqualTo(39);
            assertThat(predictions("market")).allMatch(membership -> membership.size() == 2);
        }
    }

    @Test
    void aRecordOfAnEarlierFitIsNotRead() {
        market("nodeLabels", "Member");
        db.run("MATCH (m {name: 'm1'}) REMOVE m:Member");
        fit(with(MARKET, "nodeLabels", "Member"));
        db.run("MATCH (m {name: 'm1'}) SET m:Member");

        assertThat(db.<Boolean>value(
                        "MATCH (m {name: 'm1'}) CALL bcsbm.explain('market', m) YIELD fitted RETURN fitted"))
                .isFalse();
    }

    @Test
    void aReplacementOrADropThatRollsBackIsNeverSeen() {
        market();
        List<List<Double>> before = predictions("market");

        for (String change : List.of(FIT, "CALL bcsbm.model.drop('market')")) {
            try (Transaction open = db.service().beginTx()) {
                open.execute(change, Map.of("config", with(MARKET, "communityCount", 2)))
                        .resultAsString();
                assertThat(inBackground(() -> predictions("market")).join()).isEqualTo(before);
            }
            assertThat(predictions("market")).isEqualTo(before);
        }
    }

    @Test
    void aWriteInBatchesThatStopsHalfwayLeavesTheEarlierModelWhole() {
        market();
        List<List<Double>> before = predictions("market");
        Map<String, Object> batched = with(MARKET, "communityCount", 2, "batchSize", 10, "concurrency", 1);

        try (Transaction blocker = db.service().beginTx()) {
            blocker.acquireWriteLock(blocker.findNodes(Label.label("Member")).stream()
                    .skip(60)
                    .findFirst()
                    .orElseThrow());
            CompletableFuture<String> fit = inBackground(() -> db.failure(FIT, Map.of("config", batched)));
            await(() -> recordCount() > 108);
            db.run("""
                    SHOW TRANSACTIONS YIELD transactionId AS id, currentQuery WHERE currentQuery STARTS WITH 'CALL bcsbm.fit'
                    TERMINATE TRANSACTION id YIELD message RETURN message""");
            assertThat(fit.join()).contains("terminated");
        }

        assertThat(predictions("market")).isEqualTo(before);
        fit(MARKET);
        assertThat(recordCount()).isEqualTo(108);
    }

    @Test
    void fitsUnderOneNameLeaveOneWholeModelAndReadersSeeOnlyWholeOnes() {
        market("communityCount", 2);
        List<Object> whole = new ArrayList<>();
        for (int count = 2; count <= 4; count++) {
            fit(with(MARKET, "communityCount", count));
            whole.add(predictions("market"));
        }
        db.run("CALL bcsbm.model.drop('market')");

        AtomicBoolean committed = new AtomicBoolean();
        CompletableFuture<?> writers = CompletableFuture.allOf(IntStream.rangeClosed(2, 4)
                .mapToObj(count -> inBackground(() -> {
                    for (int round = 0; round < 5; round++) {
                        fit(with(MARKET, "communityCount", count, "batchSize", count == 4 ? 30 : null));
                        committed.set(true);
                    }
                    return count;
                }))
                .toArray(CompletableFuture[]::new));
        await(() -> writers.isDone() || committed.get());
        try {
            while (!writers.isDone()) {
                assertThat(whole).contains(predictions("market"));
            }
        } finally {
            writers.join();
        }

        assertThat(whole).contains(predictions("market"));
        assertThat(count("(:BcsbmModel)")).isOne();
        assertThat(count("(:BcsbmCommunity {level: 0})"))
                .isEqualTo(predictions("market").get(0).size());
        assertThat(recordCount()).isEqualTo(108);
    }

    @Test
    void droppingRemovesTheModelAndKeepsTheCommunities() {
        market();

        assertThat(db.single("CALL bcsbm.model.drop('market')")).containsEntry("communityCount", 6L);

        assertThat(count("(n) WHERE NOT n:Member") + recordCount()).isZero();
        assertThat(writtenCount()).isEqualTo(108);
        assertThat(db.failure("CALL bcsbm.model.drop('market')")).contains("There is no model named 'market'");
    }

    @Test
    void aMisspeltNameGetsTheNearestOne() {
        market();

        assertThat(db.failure("CALL bcsbm.communities({modelName: 'markte'})"))
                .contains("no model named 'markte'. Did you mean 'market'?");
        assertThat(db.failure("CALL bcsbm.predict(null, [])")).contains("modelName is null");
    }

    @ParameterizedTest(name = "{1}")
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            MATCH (m:BcsbmModel) SET m.formatVersion = 99                        | has format version 99, but
            MATCH (m:BcsbmModel) SET m.formatVersion = 'one'                     | is damaged: its formatVersion
            MATCH (m:BcsbmModel) REMOVE m.linkShares                             | lost its property 'linkShares'
            MATCH (m:BcsbmModel) SET m.communitySizes = m.communitySizes[1..]    | BcsbmModel node have been changed
            MATCH (m:BcsbmModel) SET m.anchor = date()                           | a type that no model holds
            MATCH (m:BcsbmModel) CREATE (copy:BcsbmModel) SET copy = m           | it has 2 BcsbmModel nodes
            MATCH (c:BcsbmCommunity {communityId: 0}) DETACH DELETE c            | 10 community nodes instead of 11
            MATCH (p:BcsbmModelPart) DETACH DELETE p                             | is missing
            MATCH (p:BcsbmModelPart) SET p.rates = p.rates + 0.5                 | the properties of its part
            MATCH (m {name: 'm1'}) SET m.`bcsbmModel:market` = 'x'               | 'bcsbmModel:market' of node
            MATCH (m {name: 'm1'}) SET m.`bcsbmModel:market` = [1e15, 1.0, 1.0, 1.0] | comes from another fit
            """)
    void damageGetsAClearErrorAndARefitOrADropClearsIt(String damage, String message) {
        market();
        List<List<Double>> before = predictions("market");
        db.run(damage);

        assertThat(db.failure(PREDICT)).contains("Model 'market'", message);
        assertThat(db.single("CALL bcsbm.model.list()")).containsEntry("modelName", "market");

        fit(MARKET);
        assertThat(predictions("market")).isEqualTo(before);
        db.run(damage);
        db.run("CALL bcsbm.model.drop('market')");
        assertThat(count("(n) WHERE NOT n:Member") + recordCount()).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"two words", "`back` `` ticks", "it's \"quoted\"", "$x %s {} \\u0060", "🚲 é\n"})
    void anyTextWorksAsAName(String name) {
        market("modelName", name);
        Map<String, Object> parameters = Map.of("name", name);

        assertThat(db.single("CALL bcsbm.model.list()")).containsEntry("modelName", name);
        assertThat(db.run("CALL bcsbm.communities({modelName: $name})", parameters))
                .hasSize(6);
        assertThat(db.run("""
                        MATCH (m {name: 'm1'}) CALL bcsbm.explain($name, m) YIELD fitted WHERE fitted
                        CALL bcsbm.links($name, m) YIELD score RETURN score""", parameters)).hasSize(10);
        assertThat(predictions(name)).hasSize(108);
        db.run("CALL bcsbm.model.drop($name)", parameters);
        assertThat(count("(n) WHERE NOT n:Member") + recordCount()).isZero();
    }
}
