package bcsbm.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import bcsbm.testing.Shapes;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The levels of a cohesive fit, on 4 regions of 6 towns of 20 nodes. */
class HierarchyTest extends CypherTest {
    private static final Map<String, Object> LEVELS =
            config("method", "cohesive", "attributes", List.of("town", "region"), "hierarchyProperty", "levels");

    @BeforeEach
    void createGraph() {
        new Shapes(1).regions(4, 6, 20).build().load(db);
        db.run("MATCH (n) SET n.town = 't' + n.id / 20, n.region = 'r' + n.id / 120");
    }

    private List<Map<String, Object>> communities(Map<String, Object> config, int level) {
        return db.run("CALL bcsbm.communities($config)", Map.of("config", with(config, "level", level)));
    }

    @Test
    void theLevelsAreTheGraphsOwn() {
        assertThat(fit(with(LEVELS, "attributes", null))).containsEntry("levelCommunityCounts", List.of(24L, 4L));

        assertThat(
                        db.single(
                                "MATCH (n) RETURN count(DISTINCT [n.levels[0], n.town]) AS towns, count(DISTINCT [n.levels[1], n.region]) AS regions"))
                .isEqualTo(Map.of("towns", 24L, "regions", 4L));
    }

    @Test
    void nodesWithoutLinksHideNoLevel() {
        db.run("UNWIND range(1, 5000) AS i CREATE ()");

        assertThat(stats(with(LEVELS, "attributes", null)))
                .containsEntry("levelCommunityCounts", List.of(5024L, 5004L));
    }

    @Test
    void streamAndPredictGiveTheLevelsThatFitWrites() {
        fit(with(LEVELS, "modelName", "m"));

        assertThat(db.<Long>value("""
                CALL bcsbm.stream($config) YIELD node, communityId, hierarchy
                CALL bcsbm.predict('m', node) YIELD hierarchy AS predicted
                WHERE hierarchy = node.levels AND hierarchy[0] = communityId AND predicted = hierarchy
                RETURN count(*)""", Map.of("config", LEVELS))).isEqualTo(480);
    }

    @Test
    void everyLevelIsNamedAndDescribedWithOrWithoutAStoredModel() {
        fit(with(LEVELS, "modelName", "m"));
        List<Map<String, Object>> towns = communities(LEVELS, 0);
        List<Map<String, Object>> regions = communities(LEVELS, 1);

        assertThat(towns).hasSize(24).allSatisfy(town -> {
            Map<String, Object> region = regions.get(((Long) town.get("parentId")).intValue());
            assertThat(town).containsEntry("level", 0L).containsEntry("size", 20L);
            assertThat((String) town.get("name")).containsPattern("t\\d+");
            assertThat(((List<?>) town.get("topAttributes")).get(1))
                    .isEqualTo(((List<?>) region.get("topAttributes")).get(0));
        });
        assertThat(regions).hasSize(4).allSatisfy(region -> {
            assertThat(region)
                    .containsEntry("level", 1L)
                    .containsEntry("size", 120L)
                    .containsEntry("parentId", null);
            assertThat((String) region.get("description")).contains("120 nodes", "region");
            assertThat(db.<List<Long>>value(
                            "RETURN [n IN $nodes | n.levels[1]]", Map.of("nodes", region.get("topNodes"))))
                    .hasSize(10)
                    .containsOnly((Long) region.get("communityId"));
        });
        assertThat(communities(config("modelName", "m"), 0)).isEqualTo(towns);
        assertThat(communities(config("modelName", "m"), 1)).isEqualTo(regions);
    }

    @Test
    void aStoredCommunityPointsToItsParent() {
        fit(with(LEVELS, "modelName", "m"));

        assertThat(db.single("""
                MATCH (n:Item), (town:BcsbmCommunity {level: 0, communityId: n.levels[0]})-[:BCSBM_PARENT]->(region {level: 1})
                WHERE region.communityId = n.levels[1] AND region.name CONTAINS n.region
                RETURN count(n) AS nodes, COUNT { ()-[:BCSBM_PARENT]->() } AS parents""")).isEqualTo(Map.of("nodes", 480L, "parents", 24L));
    }

    @Test
    void aLevelThatIsNotThereIsRefused() {
        assertThat(db.failure("CALL bcsbm.communities({method: 'cohesive', level: 2})"))
                .contains("level is 2, but must be");
        assertThat(db.failure("CALL bcsbm.communities({communityCount: 2, level: 1})"))
                .contains("level is 1, but must be");
    }
}
