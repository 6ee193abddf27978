package bcsbm.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import bcsbm.testing.Planted;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WeightsAndDirectionTest extends CypherTest {
    private static final Map<String, Object> WEIGHTED = config("relationshipWeightProperty", "w", "communityCount", 2);

    private void weigh(String expression) {
        db.run("MATCH (a)-[r]->(b) SET r.w = " + expression);
    }

    @Test
    void equalWeightsGiveTheUnweightedResult() {
        twoCliques();
        weigh("0.37");
        assertThat(memberships(WEIGHTED)).isEqualTo(memberships(config("communityCount", 2)));
    }

    @Test
    void neitherTheUnitNorTheTypeChangesTheResult() {
        twoCliques();
        weigh("100 + 7 * a.id * b.id");
        List<List<Double>> cents = memberships(WEIGHTED);
        assertThat(cents).isNotEqualTo(memberships(config("communityCount", 2)));
        for (String other : List.of("r.w / 100.0", "r.w * 1e300", "toString(r.w)")) {
            weigh(other);
            assertThat(memberships(WEIGHTED)).isEqualTo(cents);
        }
    }

    @Test
    void parallelRelationshipsAddUpAndAMissingWeightIsOne() {
        twoCliques();
        weigh("CASE a.id WHEN 0 THEN 3 ELSE 1 END");
        List<List<Double>> whole = memberships(WEIGHTED);
        db.run("MATCH (a {id: 0})-[r]->(b) SET r.w = 2 CREATE (b)-[:LINK]->(a)");
        assertThat(memberships(WEIGHTED)).isEqualTo(whole);
        assertThat(warnings(stats(WEIGHTED)))
                .contains("Property 'w' is missing on 5 relationships; the weight there is 1.");
    }

    @Test
    void zeroIsNoLink() {
        twoCliques();
        weigh("CASE WHEN a.class = b.class THEN 1 ELSE 0 END");
        Map<String, Object> summary = stats(WEIGHTED);
        assertThat(summary).containsEntry("relationshipCount", 30L);
        assertThat(notes(summary)).contains("Left out 1 relationship of weight 0.");
        weigh("0");
        assertThat(stats(WEIGHTED)).containsEntry("relationshipCount", 0L);
    }

    @ParameterizedTest
    @ValueSource(strings = {"-1.0 / 0.0", "0.0 / 0.0", "1.0 / 0.0", "'heavy'", "[1]", "true"})
    void anyOtherWeightNamesItsRelationship(String weight) {
        twoCliques();
        weigh("CASE WHEN a.class = b.class THEN 1 ELSE " + weight + " END");
        String id = db.value("MATCH ({id: 5})-[r]->({id: 6}) RETURN elementId(r)");
        assertThat(refusal(WEIGHTED)).contains("Property 'w' of relationship " + id, "finite number");
    }

    @Test
    void groupsThatShowOnlyInWeight() {
        new Planted(600, 3).meanDegree(30).generate(1).load(db);
        weigh("CASE WHEN a.class = b.class THEN 6 ELSE 1 END * (1 + 0.5 * sin(a.id * 7 + b.id))");
        assertThat(nmi(with(WEIGHTED, "communityCount", 3))).isGreaterThan(.9);
        assertThat(nmi(config("communityCount", 3))).isLessThan(.05);
    }

    @Test
    void groupsThatShowOnlyInDirection() {
        new Planted(600, 3).meanDegree(30).cyclic().generate(1).load(db);
        assertThat(nmi(config("communityCount", 3, "orientation", "NATURAL"))).isGreaterThan(.9);
        assertThat(nmi(config("communityCount", 3))).isLessThan(.05);
    }

    @Test
    void reverseIsNaturalWithEachRelationshipTurned() {
        twoCliques();
        db.run("MATCH (a)-[:LINK]->(b) CREATE (b)-[:TURNED]->(a)");
        Map<String, Object> reverse =
                config("communityCount", 2, "orientation", "REVERSE", "relationshipTypes", "LINK");
        assertThat(stats(reverse).get("blockMatrix"))
                .isEqualTo(stats(with(reverse, "orientation", "NATURAL", "relationshipTypes", "TURNED"))
                        .get("blockMatrix"))
                .isNotEqualTo(stats(with(reverse, "orientation", "NATURAL")).get("blockMatrix"));
        assertThat(stats(config("orientation", "natural"))).containsEntry("relationshipCount", 62L);
    }
}
