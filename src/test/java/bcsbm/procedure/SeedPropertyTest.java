package bcsbm.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import bcsbm.testing.DataSet;
import bcsbm.testing.Planted;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SeedPropertyTest extends CypherTest {
    @Test
    void aTenthOfCorasClassesPlacesThreeQuartersOfTheRest() {
        int[] classes = DataSet.cora().load(db).classIds();
        Random random = new Random(1);
        boolean[] seeded = new boolean[classes.length];
        for (int node = 0; node < seeded.length; node++) {
            seeded[node] = random.nextInt(10) == 0;
        }
        set("truth", node -> classes[node]);
        set("seed", node -> seeded[node] ? classes[node] : null);
        fit(config("attributes", "words", "seedProperty", "seed", "communityCount", 7));

        String right =
                "MATCH (n) WHERE (n.seed IS NOT NULL) = $seeded RETURN avg(toInteger(n.bcsbmCommunity = n.truth))";
        assertThat(db.<Double>value(right, Map.of("seeded", true))).isEqualTo(1);
        assertThat(db.<Double>value(right, Map.of("seeded", false))).isGreaterThan(.75);
    }

    @ParameterizedTest
    @ValueSource(strings = {"anchored", "paper"})
    void idsAreUsedAsGiven(String method) {
        twoCliques();
        db.run("MATCH (n) SET n.seed = [700, '700', ''][n.id] WITH n WHERE n.id > 9 SET n.seed = 5.0");
        assertThat(fit(config("seedProperty", "seed", "communityCount", 2, "method", method)))
                .containsEntry("communityIds", List.of(5L, 700L));
        assertThat(db.<Long>value("MATCH (n) WHERE n.bcsbmCommunity = [700, 5][n.class] RETURN count(n)"))
                .isEqualTo(12);
    }

    @Test
    void aRefitKeepsYesterdaysIds() {
        new Planted(300, 3).assortative(.8).generate(1).load(db);
        Map<String, Object> nightly = config("seedProperty", "bcsbmCommunity", "maxCommunityCount", 8);
        assertThat(warnings(fit(nightly))).anyMatch(text -> text.contains("ran without seeds"));
        db.run("""
                MATCH (n) SET n.yesterday = n.bcsbmCommunity WITH n WHERE n.yesterday = 2 LIMIT 10
                CREATE (twin:New) WITH n, twin MATCH (n)--(other:Item) CREATE (twin)-[:LINK]->(other)""");

        assertThat(fit(with(nightly, "randomSeed", 9))).containsEntry("communityIds", List.of(0L, 1L, 2L));
        assertThat(db.<Long>value("MATCH (n:Item) WHERE n.bcsbmCommunity = n.yesterday RETURN count(n)"))
                .isEqualTo(300);
        assertThat(db.<Double>value("MATCH (n:New) RETURN avg(toInteger(n.bcsbmCommunity = 2))"))
                .isGreaterThan(.85);
    }

    @ParameterizedTest
    @ValueSource(strings = {"-1", "1.5", "'red'", "[1]", "true"})
    void anyOtherSeedNamesItsNode(String seed) {
        twoCliques();
        String id = db.value("MATCH (n {id: 3}) SET n.seed = " + seed + " RETURN elementId(n)");
        assertThat(refusal(config("seedProperty", "seed"))).contains("Property 'seed' of node " + id, "integer from 0");
    }

    @Test
    void moreSeededCommunitiesThanAllowedIsAnError() {
        twoCliques();
        assertThat(refusal(config("seedProperty", "id", "communityCount", 3)))
                .contains("communityCount is 3", "names 12");
        assertThat(refusal(config("seedProperty", "id", "maxCommunityCount", 3)))
                .contains("maxCommunityCount is 3");
    }
}
