package bcsbm.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import bcsbm.testing.Shapes;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The levels of the default and of a cohesive fit, as a rule on 4 regions of 6 towns of 20 nodes. */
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

    @ParameterizedTest
    @ValueSource(strings = {"anchored", "cohesive"})
    void streamAndPredictGiveTheLevelsThatFitWrites(String method) {
        fit(with(LEVELS, "method", method, "modelName", "m"));

        assertThat(db.<Long>value("""
                CALL bcsbm.stream($config) YIELD node, communityId, hierarchy
                CALL bcsbm.predict('m', node) YIELD hierarchy AS predicted
                WHERE hierarchy = node.levels AND hierarchy[0] = communityId AND predicted = hierarchy
                RETURN count(*)""", Map.of("config", with(LEVELS, "method", method))))
                .isEqualTo(480);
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

    /** Whether some level has exactly the groups of an expression in the node n. */
    private boolean hasLevel(String groups) {
        return db.value(
                "MATCH (n:Item) UNWIND range(0, size(n.levels) - 1) AS level WITH level, n.levels[level] AS id, "
                        + groups
                        + " AS group WITH level, count(DISTINCT id) AS ids, count(DISTINCT group) AS groups, count(DISTINCT [id, group]) AS both RETURN true IN collect(ids = groups AND both = groups)");
    }

    private Map<String, Object> paths() {
        return db.single("MATCH (n:Item) WITH n ORDER BY n.id RETURN collect([id IN n.levels | id]) AS paths");
    }

    @ParameterizedTest
    @ValueSource(strings = {"links", "attributes", "layers"})
    void theDefaultFindsTheGraphsOwnLevelsAndAboutOnePerHalving(String evidence) {
        set("tags", id -> IntStream.range(0, 12)
                .mapToObj(k -> k + (k < 6 ? "t" + id / 60 : "r" + id / 120))
                .toArray(String[]::new));
        db.run(
                "MATCH (a)-[r]->(b) WHERE $layers AND id(r) % 2 = 0 CREATE (a)-[:OTHER]->(b) DELETE r",
                Map.of("layers", evidence.equals("layers")));

        Map<String, Object> summary = fit(with(
                evidence.equals("attributes") ? config("attributes", "tags", "relationshipTypes", List.of()) : config(),
                "hierarchyProperty",
                "levels"));

        assertThat(hasLevel(evidence.equals("attributes") ? "n.id / 60" : "n.town"))
                .isTrue();
        assertThat(hasLevel("n.region")).isTrue();
        assertThat((List<?>) summary.get("levelCommunityCounts")).hasSizeBetween(3, 6);
    }

    @Test
    void groupsThatLinkToEachOtherAreMergedByWhatTheyLinkTo() {
        // Each of three groups of buyers buys most from its own sellers, and some from the others.
        db.wipe();
        Random random = new Random(1);
        graph(
                600,
                IntStream.range(0, 300 * 300)
                        .filter(pair -> random.nextDouble() < (pair / 300 / 100 == pair % 300 / 100 ? 0.25 : 0.04))
                        .mapToObj(pair -> List.of(pair / 300, 300 + pair % 300))
                        .toList()
                        .toString());

        fit(config("hierarchyProperty", "levels"));

        assertThat(hasLevel("n.id / 100")).isTrue();
        assertThat(hasLevel("n.id / 300")).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"anchored", "cohesive"})
    void oneCallGivesEveryCommunityOfEveryLevelWithWhatItHolds(String method) {
        Map<String, Object> config = with(LEVELS, "method", method, "level", "*");
        fit(with(LEVELS, "method", method, "modelName", "m"));

        List<Map<String, Object>> rows = db.run("CALL bcsbm.communities({modelName: 'm', level: '*'})");

        assertThat(rows).isEqualTo(db.run("CALL bcsbm.communities($config)", Map.of("config", config)));
        assertThat(rows).extracting(row -> (Long) row.get("level")).isSorted().contains(0L, 1L);
        assertThat(db.run("""
CALL bcsbm.communities({modelName: 'm', level: '*'}) YIELD level, communityId, size, members, childIds, parentId
MATCH (stored:BcsbmCommunity {level: level, communityId: communityId})
WITH *, COLLECT { MATCH (n:Item) WHERE n.levels[level] = communityId RETURN n ORDER BY id(n) } AS nodes
RETURN size = size(nodes) AND CASE level WHEN 0 THEN members = nodes ELSE members IS NULL END
  AND childIds = COLLECT { MATCH (c)-[:BCSBM_PARENT]->(stored) RETURN c.communityId ORDER BY c.communityId }
  AND coalesce(parentId, -1) = coalesce(nodes[0].levels[level + 1], -1) AS right""")).hasSameSizeAs(rows).containsOnly(Map.of("right", true));
    }

    @Test
    void underTheDefaultAnIdNamesOneStoredCommunityEvenBesideSeeds() {
        set("seed", id -> id == 0 ? 1_000_000 : null);

        fit(config("modelName", "m", "seedProperty", "seed"));

        assertThat(db.<List<Long>>value("MATCH (c:BcsbmCommunity) RETURN collect(c.communityId)"))
                .doesNotHaveDuplicates()
                .contains(1_000_000L, 1_000_001L);
    }

    @ParameterizedTest
    @CsvSource({"anchored, levels", "anchored,", "cohesive, levels", "cohesive,"})
    void aRefitKeepsTheIdsOfAllLevelsByTheNodesOrByTheModel(String method, String property) {
        Map<String, Object> refit = config(
                "method",
                method,
                "startProperty",
                "bcsbmCommunity",
                "hierarchyProperty",
                property,
                "modelName",
                property == null ? "m" : null);
        String fromModel = "MATCH (n:Item) CALL bcsbm.predict('m', n) YIELD hierarchy SET n.levels = hierarchy";
        Runnable fit = () -> {
            fit(refit);
            db.run(property == null ? fromModel : "RETURN 1");
        };
        fit.run();
        db.run("MATCH (n:Item) SET n.before = [id IN n.levels | toString(id)] + ['']");

        // The regions change their order of size, and the first one loses a town.
        db.run("MATCH (n:Item) WHERE n.id < 20 OR n.id % 23 = 0 AND n.id < 360 DETACH DELETE n");
        fit.run();

        assertThat(db.<Double>value(
                        "MATCH (n:Item) RETURN avg(toInteger(n.before = [id IN n.levels | toString(id)] + ['']))"))
                .isGreaterThan(0.95);
    }

    @ParameterizedTest
    @ValueSource(strings = {"anchored", "cohesive"})
    void aRefitFollowsATownToAnotherRegion(String method) {
        Map<String, Object> refit =
                config("method", method, "startProperty", "bcsbmCommunity", "hierarchyProperty", "levels");
        fit(refit);
        Map<String, Object> first = paths();
        fit(refit);
        assertThat(paths()).isEqualTo(first);

        db.run(
                "MATCH (a:Item)-[r]-(b:Item), (c:Item {id: b.id + 120}) WHERE a.id < 20 AND 20 <= b.id < 120 DELETE r CREATE (a)-[:LINK]->(c)");
        fit(refit);

        assertThat(hasLevel("CASE WHEN n.id < 20 THEN 'r1' ELSE n.region END")).isTrue();
    }

    @Test
    void aLevelThatIsNotThereIsRefused() {
        assertThat(db.failure("CALL bcsbm.communities({level: 'all'})")).contains("or '*'");
        assertThat(db.failure("CALL bcsbm.communities({method: 'cohesive', level: 2})"))
                .contains("level is 2, but must be");
        assertThat(db.failure("CALL bcsbm.communities({communityCount: 2, level: 1})"))
                .contains("level is 1, but must be");
    }
}
