package bcsbm.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import bcsbm.testing.Large;
import bcsbm.testing.ManyGroups;
import bcsbm.testing.Shapes;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Stored cohesive models. */
class CohesiveModelTest extends ModelTest {
    private static final Map<String, Object> COHESIVE = with(MARKET, "method", "cohesive", "communityCount", null);

    private void cohesiveMarket() {
        market("method", "cohesive", "communityCount", null);
    }

    @Test
    @Large
    void aModelOfThousandsOfCommunitiesExplainsPredictsAndSuggests() {
        new Shapes(1).cliques(2000, 5, 2000).build().load(db);
        db.run("MATCH (n) SET n.tags = ['own' + n.class, 'shared' + n.id / 50]");
        db.run("MATCH ({id: 7003})-[r]-({id: 7004}) DELETE r");
        Map<String, Object> summary = fit(config("method", "cohesive", "attributes", "tags", "modelName", "m"));
        long home = db.value("MATCH (n:Item {id: 7003}) RETURN n.bcsbmCommunity");

        assertThat(summary).containsEntry("communityCount", 2000L).containsEntry("blockMatrix", null);
        assertThat(db.single("CALL bcsbm.model.list()"))
                .containsEntry("formatVersion", 3L)
                .containsEntry("problem", null);
        assertThat(count("(:BcsbmCommunity {level: 0})-[:BCSBM_LINKS]->()")).isEqualTo(2 * 2000);
        assertThat(db.run("CALL bcsbm.communities({modelName: 'm'})"))
                .hasSize(2000)
                .allSatisfy(row -> {
                    assertThat(row).containsEntry("size", 5L).containsEntry("linkShares", null);
                    assertThat((String) row.get("name")).contains("own");
                });
        assertThat(db.single("""
                MATCH (n:Item {id: 7003}) CALL bcsbm.explain('m', n) YIELD communityId, attributes, neighbours, fitted
                RETURN communityId, fitted, attributes[0].attribute CONTAINS 'own' + n.class AND attributes[0].evidence > 0 AS byTag,
                  size([each IN neighbours WHERE each.evidence > 0]) AS links""")).isEqualTo(Map.of("communityId", home, "fitted", true, "byTag", true, "links", 3L));
        assertThat(db.run("""
                MATCH (n:Item {id: 7003}) CREATE (tagged:Item {tags: n.tags}), (linked:Item)-[:LINK]->(n)
                WITH [tagged, linked] AS nodes CALL bcsbm.predict('m', nodes) YIELD communityId, membershipIds
                RETURN communityId, membershipIds[0] AS first, size(membershipIds) <= 3 AS sparse"""))
                .containsExactly(
                        Map.of("communityId", home, "first", home, "sparse", true),
                        Map.of("communityId", home, "first", home, "sparse", true));
        assertThat(db.<Long>value(
                        "MATCH (n:Item {id: 7003}) CALL bcsbm.links('m', n, {topK: 1}) YIELD node RETURN node.id"))
                .isEqualTo(7004);
    }

    @Test
    @Large
    void predictAgreesWithTheFitAndPlacesHeldOutNodes() {
        ManyGroups.usual(3000).generate(1).load(db);
        db.run("MATCH (n) WHERE n.id % 10 > 0 SET n:Old");
        fit(config("method", "cohesive", "nodeLabels", "Old", "attributes", "words", "modelName", "m"));

        Map<String, Object> scores = db.single("""
                MATCH (n:Item) WITH collect(n) AS nodes CALL bcsbm.predict('m', nodes) YIELD node, communityId
                WITH communityId, collect(node) AS members UNWIND members AS node
                WITH node, communityId, size([other IN members WHERE other.class = node.class]) > size(members) / 2 AS right
                RETURN avg(CASE WHEN node:Old THEN toInteger(communityId = node.bcsbmCommunity) END) AS agreeing,
                  avg(CASE WHEN NOT node:Old THEN toInteger(right) END) AS placed""");

        assertThat((double) scores.get("agreeing")).isGreaterThan(0.99);
        assertThat((double) scores.get("placed")).isGreaterThan(0.9);
    }

    @ParameterizedTest(name = "batchSize {0}")
    @CsvSource({",", "25,"})
    void eitherFormatReplacesTheOther(Integer batchSize) {
        market();
        List<List<Double>> dense = predictions("market");

        Map<String, Object> summary = fit(with(COHESIVE, "batchSize", batchSize));

        assertThat(count("(:BcsbmCommunity {level: 0})")).isEqualTo(summary.get("communityCount"));
        assertThat(predictions("market")).allMatch(membership -> membership.size() <= 3);

        fit(with(MARKET, "batchSize", batchSize));

        assertThat(predictions("market")).isEqualTo(dense);
        assertThat(count("(:BcsbmCommunity {level: 0})")).isEqualTo(6);
        assertThat(recordCount()).isEqualTo(108);
    }

    @ParameterizedTest(name = "{1}")
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            MATCH (m:BcsbmModel) SET m.formatVersion = 1                      | lost its property
            MATCH (m:BcsbmModel) SET m.levelCounts = m.levelCounts + 1        | BcsbmModel node have been changed
            MATCH (c:BcsbmCommunity {level: 0, communityId: 0}) DETACH DELETE c | community nodes instead of
            MATCH (p:BcsbmModelPart {level: 0}) DETACH DELETE p               | part for level 0 is missing
            MATCH (p:BcsbmModelPart {level: 0}) SET p.positions = [9999]      | the properties of its part for level 0
            MATCH (p:BcsbmModelPart {page: 1}) SET p.lengths = [9999]         | the properties of its part 1
            MATCH (m {name: 'm1'}) SET m.`bcsbmModel:market` = m.`bcsbmModel:market`[..3] + [9999.0, 1.0] | has been changed
            """)
    void damageGetsAClearErrorAndADropClearsIt(String damage, String message) {
        cohesiveMarket();
        db.run(damage);

        assertThat(db.failure("CALL bcsbm.communities({modelName: 'market'})")).contains("Model 'market'", message);

        db.run("CALL bcsbm.model.drop('market')");
        assertThat(count("(n) WHERE NOT n:Member") + recordCount()).isZero();
    }
}
