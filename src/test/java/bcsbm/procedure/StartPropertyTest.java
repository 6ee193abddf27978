package bcsbm.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import bcsbm.testing.Large;
import bcsbm.testing.Shapes;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** Refits that keep their ids. */
@ParameterizedClass
@ValueSource(strings = {"anchored", "cohesive"})
class StartPropertyTest extends CypherTest {
    @Parameter
    String method;

    private Map<String, Object> refit(Object... entries) {
        return fit(with(config("method", method, "startProperty", "bcsbmCommunity"), entries));
    }

    /** Fits five groups, and remembers the result. */
    private void first(long seed) {
        new Shapes(seed).groups(8, 1.5, 62, 61, 60, 59, 58).build().load(db.wipe());
        assertThat(warnings(refit())).singleElement().asString().contains("started afresh");
        db.run("MATCH (n) SET n.before = n.bcsbmCommunity");
    }

    private long kept() {
        return db.value("MATCH (n) WHERE n.before = n.bcsbmCommunity RETURN count(n)");
    }

    @Test
    @Large
    void theIdsOutliveNewNodesThatChangeTheOrderOfSizes() {
        for (long seed = 1; seed <= 3; seed++) {
            first(seed);
            db.run("""
                    MATCH (n:Item) WHERE n.id >= 242 WITH n ORDER BY n.id WITH collect(n) AS group
                    UNWIND range(0, 4) AS i CREATE (new:Item {id: 300 + i})
                    FOREACH (n IN group[8 * i..8 * i + 8] | CREATE (new)-[:LINK]->(n))""");

            Map<String, Object> summary = refit("randomSeed", seed);

            assertThat(kept()).isGreaterThanOrEqualTo(290);
            assertThat(summary)
                    .containsEntry("communityIds", List.of(0L, 1L, 2L, 3L, 4L))
                    .containsEntry("betweennessSources", 0L);
            assertThat(db.<Long>value("MATCH (n) WHERE n.id >= 300 RETURN count(DISTINCT n.bcsbmCommunity)"))
                    .isEqualTo(1);
            assertThat(
                            db.<Long>value(
                                    "MATCH (n) WHERE size([share IN n.bcsbmMembership WHERE share > 0.05]) > 1 RETURN count(n)"))
                    .isGreaterThan(10);
        }
    }

    @Test
    void aNodeFollowsItsLinksIntoAnotherCommunity() {
        first(1);
        db.run("MATCH ({id: 0})-[r]-() DELETE r");
        db.run("MATCH (n {id: 0}), (other) WHERE 250 <= other.id < 258 CREATE (n)-[:LINK]->(other)");

        refit();

        assertThat(db.<Boolean>value("MATCH (n {id: 0}), (other {id: 250}) RETURN n.bcsbmCommunity = other.before"))
                .isTrue();
        assertThat(kept()).isBetween(295L, 299L);
    }

    @Test
    void aNewGroupGetsAnIdThatNoneHadAndAVanishedOneLeavesAGap() {
        first(1);
        db.run("MATCH (n {before: 1}) DETACH DELETE n");
        db.run("""
                UNWIND range(0, 19) AS i CREATE (n:Item:New {id: 300 + i}) WITH collect(n) AS group
                UNWIND range(0, 19) AS i UNWIND [1, 2, 5, 7] AS step WITH group[i] AS a, group[(i + step) % 20] AS b
                CREATE (a)-[:LINK]->(b)""");
        db.run("MATCH (a:New), (b:Item) WHERE b.id = (a.id - 300) * 15 CREATE (a)-[:LINK]->(b)");

        assertThat(refit("nodeLabels", "Item", "schema", "ignore"))
                .containsEntry("communityIds", List.of(0L, 2L, 3L, 4L, 5L));

        assertThat(db.<List<Long>>value("MATCH (n:New) RETURN collect(DISTINCT n.bcsbmCommunity)"))
                .containsExactly(5L);
        assertThat(kept()).isGreaterThan(230);
    }

    @Test
    void twoHalvesOfOneGroupMergeAndAStartThatMeansNothingIsLeftBehind() {
        first(1);
        db.run("MATCH (n {before: 2}) WHERE n.id % 3 = 0 SET n.bcsbmCommunity = 9");
        assertThat(refit()).containsEntry("communityIds", List.of(0L, 1L, 2L, 3L, 4L));

        for (int ids : new int[] {1, 5, 300}) {
            set("bcsbmCommunity", node -> node % ids);

            assertThat(nmi(config("method", method, "startProperty", "bcsbmCommunity")))
                    .isGreaterThan(0.9);
        }
    }

    @Test
    void twoGroupsThatWereOneCommunitySplit() {
        first(1);
        db.run("MATCH (n {before: 4}) SET n.bcsbmCommunity = 0");

        assertThat(refit()).containsEntry("communityIds", List.of(0L, 1L, 2L, 3L, 4L));
        assertThat(kept()).isGreaterThan(290);
    }

    @Test
    void idsSurviveAnotherCountAndSeeds() {
        first(1);
        db.run("MATCH (n) SET n.before = 10 * n.before + 10 SET n.bcsbmCommunity = n.before");
        db.run("MATCH (n {before: 10}) WHERE n.id % 10 = 0 SET n.seed = 7");

        assertThat(fit(config("method", method, "startProperty", "before", "seedProperty", "seed")))
                .containsEntry("communityIds", List.of(7L, 20L, 30L, 40L, 50L));
        assertThat(fit(config("method", method, "startProperty", "before", "communityCount", 6)))
                .containsEntry("communityIds", List.of(10L, 20L, 30L, 40L, 50L, 51L));
        assertThat(kept()).isGreaterThan(240);
    }

    @Test
    void aBadStartIsRefused() {
        twoCliques();
        set("earlier", node -> node == 3 ? "three" : 1);
        Map<String, Object> config = config("method", method, "startProperty", "earlier");

        assertThat(refusal(config)).contains("'earlier'", "'three'", "a community id must be an integer");
        assertThat(refusal(with(config, "startProperty", "earlie")))
                .contains("startProperty", "Did you mean 'earlier'");
        assertThat(refusal(with(config, "membershipProperty", "earlier"))).contains("reads as its startProperty");
        assertThat(refusal(with(config, "method", "paper", "communityCount", 2)))
                .contains("startProperty applies only");
    }
}
