package bcsbm.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import bcsbm.testing.Planted;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code predict}, {@code explain} and {@code links}. */
class PlacementTest extends ModelTest {

    /** Creates the node {@code n} beside a bike seller and a book seller, and predicts it in the same transaction. */
    private Map<String, Object> place(String pattern) {
        return db.single("MATCH (bikes {name: 'm73'}), (books {name: 'm86'}) CREATE " + pattern + """
                 WITH n CALL bcsbm.predict('market', [n]) YIELD communityId, membership, attributeCount, neighbourCount
                RETURN communityId, membership, attributeCount, neighbourCount""");
    }

    @Test
    void attributesOrLinksAlonePlaceANewNode() {
        market();

        assertThat(place("(n:Member {tags: [' GARDENER', 'Herbs']})"))
                .containsEntry("communityId", communityOf("plant buyers"))
                .containsEntry("attributeCount", 2L);
        assertThat(place("(n:Member)-[:ORDERED_FROM]->(books)"))
                .containsEntry("communityId", communityOf("book buyers"))
                .containsEntry("neighbourCount", 1L);
    }

    @Test
    void whatTheFitDidNotSeeOrWouldNotCountIsIgnored() {
        market("relationshipTypes", "ORDERED_FROM");

        assertThat(place("""
                        (n:Member {tags: ['reader', 'unheard of'], city: 'Atlantis'})-[:ORDERED_FROM]->(books),
                        (n)<-[:ORDERED_FROM]-(books), (n)-[:ORDERED_FROM]->(n), (n)-[:KNOWS]->(bikes),
                        (n)-[:ORDERED_FROM]->(:Member {tags: ['seeds']})""")).isEqualTo(place("(n:Member {tags: 'reader'})-[:ORDERED_FROM]->(books)"));
    }

    @Test
    @SuppressWarnings("unchecked")
    void aNodeWithoutEvidenceGetsTheSharesOfTheNodes() {
        List<Long> sizes = (List<Long>) market().get("communitySizes");

        List<Double> membership = (List<Double>) place("(n:Member)").get("membership");

        for (int r = 0; r < sizes.size(); r++) {
            assertThat(membership.get(r)).isCloseTo(sizes.get(r) / 108.0, within(1e-12));
        }
    }

    @Test
    void weightsAddUpInTheUnitOfTheFit() {
        market();
        db.run("MATCH ()-[r:ORDERED_FROM]->() SET r.cents = 500");
        fit(with(MARKET, "relationshipWeightProperty", "cents"));

        Map<String, Object> heavy = place("(books)<-[:R {cents: 500}]-(n:Member)-[:R {cents: 2000}]->(bikes)");

        assertThat(heavy).containsEntry("communityId", communityOf("bike buyers"));
        assertThat(place("(books)<-[:R {cents: 500}]-(n:Member)-[:R {cents: 1500}]->(bikes)-[:R {cents: 500}]->(n)"))
                .isEqualTo(heavy);
        assertThat(place("(books)<-[:R {cents: 2000}]-(n:Member)-[:R {cents: 500}]->(bikes)"))
                .containsEntry("communityId", communityOf("book buyers"));
        assertThat(place("(n:Member)-[:R {cents: 0}]->(bikes)")).containsEntry("neighbourCount", 0L);
        assertThat(place("(n:Member)-[:R {cents: -1}]->(bikes)")).containsEntry("neighbourCount", 0L);
        assertThat(db.failure("""
                        MATCH (b {name: 'm73'}) CREATE (n:Member)-[:R {cents: 'x'}]->(b)
                        WITH n CALL bcsbm.predict('market', n) YIELD nodeId RETURN nodeId""")).contains("'cents' of relationship", "is 'x'");
    }

    @ParameterizedTest
    @ValueSource(strings = {"NATURAL", "REVERSE"})
    void predictionsExplanationsAndLinksFollowDirection(String orientation) {
        new Planted(300, 3).cyclic().generate(1).load(db);
        fit(config("orientation", orientation, "communityCount", 3, "modelName", "cycle"));
        boolean natural = orientation.equals("NATURAL");

        Map<String, Object> next = db.single("""
                MATCH (source:Item {class: 'c0'}) WITH source LIMIT 8
                WITH collect(source) AS sources CREATE (n:Item) FOREACH (s IN sources | CREATE (s)-[:LINK]->(n))
                WITH n CALL bcsbm.explain('cycle', n) YIELD communityId, neighbours
                CALL bcsbm.links('cycle', n, {direction: $out, topK: 1}) YIELD node
                MATCH (m:Item {bcsbmCommunity: communityId})
                RETURN m.class AS class, neighbours[0].direction AS direction, node.class AS target, count(*) AS size
                ORDER BY size DESC LIMIT 1""", Map.of("out", natural ? "OUT" : "IN"));

        assertThat(next).containsEntry("class", "c1").containsEntry("direction", natural ? "IN" : "OUT");
        assertThat(next.get("target")).isIn("c1", "c2");
    }

    @Test
    void aChangedNodeIsPredictedAnewButExplainedAsFitted() {
        market();
        db.run("MATCH (m {name: 'm1'})-[r]-() DELETE r SET m.tags = ['nursery', 'seeds']");

        Map<String, Object> row = db.single("""
                MATCH (m {name: 'm1'}) CALL bcsbm.predict('market', m) YIELD communityId AS predicted
                CALL bcsbm.explain('market', m) YIELD membership, fitted
                RETURN predicted, fitted, membership = m.bcsbmMembership AS asWritten""");

        assertThat(row).isEqualTo(Map.of("predicted", communityOf("plant sellers"), "fitted", true, "asWritten", true));
    }

    @Test
    void anExplanationPutsWhatSpeaksForTheCommunityFirst() {
        market();

        Map<String, Object> row = db.single("""
                MATCH (a {name: 'm73'}), (b {name: 'm74'}), (c {name: 'm86'})
                CREATE (n:Member {tags: ['reader', 'verified', 'cyclist']}), (a)<-[:R]-(n)-[:R]->(b), (n)-[:R]->(c)
                WITH n CALL bcsbm.explain('market', n) YIELD communityId, runnerUpId, attributes, neighbours, fitted
                RETURN communityId, runnerUpId, fitted, [a IN attributes | a.attribute] AS attributes,
                       [n IN neighbours | sign(n.evidence)] AS signs, neighbours[2].node.name AS against""");

        assertThat(row)
                .isEqualTo(Map.of(
                        "communityId", communityOf("bike buyers"),
                        "runnerUpId", communityOf("book buyers"),
                        "fitted", false,
                        "attributes", List.of("tags=cyclist", "tags=verified", "tags=reader"),
                        "signs", List.of(1L, 1L, -1L),
                        "against", "m86"));
    }

    @Test
    void seededIdsAreKept() {
        market();
        db.run("MATCH (m {name: 'm1'}) SET m.known = 70");
        fit(with(MARKET, "seedProperty", "known"));

        assertThat(place("(n:Member {tags: ['cyclist']})-[:R]->(bikes)")).containsEntry("communityId", 70L);
    }

    @Test
    void aNodeIsGivenAsItselfOrByEitherId() {
        market();

        assertThat(db.<Long>value("""
                        MATCH (m {name: 'm1'}) CALL bcsbm.predict('market', [m, id(m), elementId(m)]) YIELD node
                        WHERE node = m RETURN count(*)""")).isEqualTo(3);
        assertThat(db.run("CALL bcsbm.predict('market', [])")).isEmpty();
        assertThat(db.failure("CALL bcsbm.predict('market', [null])")).contains("An element of nodes is null");
        assertThat(db.failure("CALL bcsbm.explain('market', 'm1')"))
                .contains("node is 'm1', but this database has no such");
        assertThat(db.failure("CALL bcsbm.links('market', 9007199254740000)")).contains("has no such node");
        assertThat(db.failure("MATCH (c:BcsbmCommunity) CALL bcsbm.predict('market', c) YIELD node RETURN node"))
                .contains("is part of a stored model");
    }

    @Test
    void aPredictionReadsOnlyThePagesOfItsOwnAttributes() {
        db.run("""
                UNWIND range(0, 39) AS i
                CREATE (:Item {class: i % 2, words: [k IN range(0, 149) | 'w' + (i % 8 * 150 + k)] + ('c' + i % 2)})""");
        fit(config("attributes", "words", "communityCount", 2, "modelName", "wide"));
        String predict = """
                MATCH (n:Item) WITH n LIMIT 1 CALL bcsbm.predict('wide', n) YIELD attributeCount RETURN attributeCount""";
        assertThat(count("(:BcsbmModelPart)-->(:BcsbmModelPart)")).isPositive();
        assertThat(db.<Long>value(predict)).isEqualTo(151);

        db.run("MATCH (n:Item) SET n.words = ['w7']");
        db.run("MATCH (p:BcsbmModelPart) WHERE NOT '0:w7' IN p.keys REMOVE p.rates");

        assertThat(db.<Long>value(predict)).isOne();
        assertThat(db.failure("CALL bcsbm.communities({modelName: 'wide'})")).contains("is damaged");
    }

    @Test
    void missingLinksLeadToTheOwnMarketsSellersAndLeaveOutExistingOnes() {
        market();

        List<Map<String, Object>> rows = db.run("""
                MATCH (m {name: 'm1'}) CALL bcsbm.links('market', m, {topK: 1000}) YIELD node, score
                RETURN node.group AS group, score, node = m OR exists { (m)--(node) } AS exists""");

        assertThat(rows).hasSize(107 - (int) count("({name: 'm1'})--()"));
        assertThat(rows).extracting(row -> row.get("exists")).containsOnly(false);
        assertThat(rows).extracting(row -> -(double) row.get("score")).isSorted();
        assertThat(rows.subList(0, 5)).extracting(row -> row.get("group")).containsOnly("bike sellers");
        assertThat(db.failure("MATCH (m {name: 'm1'}) CALL bcsbm.links('market', m, {top: 1}) YIELD node RETURN node"))
                .contains("Did you mean 'topK'?");
    }

    @Test
    void candidatesNarrowTheSearchAndMayBeNew() {
        market();

        assertThat(db.<List<String>>value("""
                        MATCH (books {name: 'm86'})
                        CREATE (n:Member {tags: ['cyclist', 'racing']}), (shop:Member {name: 'new', tags: ['workshop', 'frames']})
                        WITH * CALL bcsbm.links('market', n, {candidates: [books, shop, n, shop]}) YIELD node
                        RETURN collect(node.name)""")).containsExactly("new", "m86");
    }
}
