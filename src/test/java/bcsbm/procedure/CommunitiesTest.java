package bcsbm.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import bcsbm.testing.Large;
import bcsbm.testing.Planted;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class CommunitiesTest extends ModelTest {

    private List<Map<String, Object>> communities(Map<String, Object> config) {
        return db.run("CALL bcsbm.communities($config)", Map.of("config", config));
    }

    @Test
    @SuppressWarnings("unchecked")
    void aCommunityIsToldByItsOwnTagsItsBusiestNodesAndItsLinks() {
        market();
        // Seeded with the groups, so that every figure below is known.
        db.run("""
                MATCH (m:Member) WITH m.group AS name, collect(m) AS members WITH collect(members) AS groups
                UNWIND range(0, 5) AS id UNWIND groups[id] AS m SET m.known = id""");
        fit(with(MARKET, "orientation", "NATURAL", "seedProperty", "known"));
        int sellers = (int) communityOf("bike sellers");
        int buyers = (int) communityOf("bike buyers");

        Map<String, Object> row =
                communities(config("modelName", "market", "topK", 3)).get(sellers);

        assertThat((List<String>) row.get("topAttributes"))
                .hasSize(3)
                .isSubsetOf("tags=workshop", "tags=repairs", "tags=frames", "tags=wheels");
        assertThat((List<Double>) row.get("linkShares")).containsOnly(0.0);
        assertThat(((List<Double>) row.get("incomingLinkShares")).get(buyers)).isGreaterThan(0.9);
        assertThat(row).containsEntry("size", 13L).containsEntry("structure", "disassortative");
        assertThat((String) row.get("description"))
                .endsWith("incoming ORDERED_FROM links come from community " + buyers + ".");
        Map<String, Object> check = db.single("""
                CALL bcsbm.communities({modelName: 'market'}) YIELD communityId, topNodes, attributeDetails
                WHERE communityId = $id
                WITH topNodes[0] AS leader, attributeDetails[0] AS top
                WITH leader, top, substring(top.attribute, 5) AS tag
                MATCH (m:Member)
                WITH leader, top, avg(toInteger(tag IN m.tags)) AS overall,
                     avg(CASE m.bcsbmCommunity WHEN $id THEN toInteger(tag IN m.tags) END) AS inside,
                     max(CASE m.bcsbmCommunity WHEN $id THEN count { (m)--() } END) AS most
                RETURN top.support - inside AS support, top.lift - inside / overall AS lift,
                       most - count { (leader)--() } AS behind""", Map.of("id", sellers));
        assertThat((double) check.get("support")).isCloseTo(0, within(1e-9));
        assertThat((double) check.get("lift")).isCloseTo(0, within(1e-9));
        assertThat((long) check.get("behind")).isLessThanOrEqualTo(1);
    }

    @Test
    void aStoredModelAndANewFitAreDescribedAlike() {
        Map<String, Object> configuration = configuration(market());
        List<Map<String, Object>> stored = communities(config("modelName", "market"));

        assertThat(communities(with(MARKET, "modelName", null))).isEqualTo(stored);
        assertThat(communities(MARKET)).isEqualTo(stored);
        assertThat(communities(configuration)).isEqualTo(stored);
        assertThat(db.<List<String>>value(
                        "MATCH (c:BcsbmCommunity {level: 0}) WITH c ORDER BY c.communityId RETURN collect(c.name)"))
                .isEqualTo(stored.stream().map(row -> row.get("name")).toList());
    }

    @Test
    void aKeyThatAsksForAnotherFitIsNotIgnored() {
        market();

        assertThat(db.failure("CALL bcsbm.communities({modelName: 'market', communityCount: 3})"))
                .contains("communityCount is 3, but model 'market' was fitted with 6");
        assertThat(db.failure("CALL bcsbm.communities({modelName: 'market', topK: 0})"))
                .contains("topK is 0");
    }

    static Stream<Arguments> plantedStructures() {
        return Stream.of(
                Arguments.of("assortative", new Planted(600, 4).assortative(0.7)),
                Arguments.of("disassortative", new Planted(600, 4).multipartite(0.8)),
                Arguments.of("mixed", new Planted(600, 4).mixed(0.75)),
                Arguments.of("none", new Planted(600, 4)));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("plantedStructures")
    @Large
    void structureIsRightOnPlantedGraphs(String structure, Planted planted) {
        planted.tokens(15, 200, 0.6).generate(1).load(db);

        Map<String, Object> summary =
                fit(config("attributes", Map.of("words", "tokens"), "communityCount", 4, "modelName", "planted"));

        assertThat(summary).containsEntry("structure", structure);
        assertThat(communities(config("modelName", "planted")))
                .extracting(row -> row.get("structure"))
                .containsOnly(
                        structure.equals("mixed")
                                ? new Object[] {"assortative", "disassortative"}
                                : new Object[] {structure});
    }

    @Test
    void aGraphWithoutLinksOrAttributesStillHasAModel() {
        db.run("CREATE (:Item), (:Item)");
        fit(config("modelName", "bare"));

        assertThat(communities(config("modelName", "bare")).get(0))
                .containsEntry("description", "Community 0 has 2 nodes; it has no links.");
        assertThat(db.run("""
                        MATCH (n:Item) CALL bcsbm.explain('bare', n) YIELD membership, runnerUpId
                        CALL bcsbm.links('bare', n) YIELD score RETURN membership, runnerUpId, score"""))
                .containsExactly(
                        config("membership", List.of(1.0), "runnerUpId", null, "score", 0.0),
                        config("membership", List.of(1.0), "runnerUpId", null, "score", 0.0));
    }
}
