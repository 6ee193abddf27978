package bcsbm.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import bcsbm.testing.DataSet;
import bcsbm.testing.Large;
import bcsbm.testing.ManyGroups;
import bcsbm.testing.PropertyGraph;
import bcsbm.testing.Shapes;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The default on graphs of more than 50 communities. */
class ManyCommunitiesTest extends CypherTest {
    private double pairwiseF(Map<String, Object> config) {
        fit(config);
        return db.value("CALL bcsbm.evaluate({truthProperty: 'class'}) YIELD pairwiseF RETURN pairwiseF");
    }

    private void seventyCliques() {
        new Shapes(1).cliques(70, 8, 70).build().load(db);
    }

    @ParameterizedTest
    @CsvSource({"200, 15, 8, 0.5", "60, 50, 8, 3", "500, 6, 4, 0.3"})
    void smallGroupsAreFound(int count, int size, double inside, double outside) {
        new Shapes(1).equalGroups(count, size, inside, outside).build().load(db);

        assertThat(pairwiseF(config())).isGreaterThan(0.95);
    }

    /** Records of one entity are all linked, or only in a chain. A few light links are false. */
    @ParameterizedTest
    @CsvSource({"6, false", "3, false", "6, true"})
    void recordsOfOneEntityAreFound(int most, boolean chained) {
        SplittableRandom random = new SplittableRandom(1);
        PropertyGraph graph = new PropertyGraph();
        for (int entity = 0; entity < 400; entity++) {
            for (int first = graph.nodes().size(), left = random.nextInt(most); left >= 0; left--) {
                int record = graph.node("Item", entity);
                graph.set(record, "class", entity);
                for (int other = chained ? Math.max(first, record - 1) : first; other < record; other++) {
                    graph.link(record, "SAME", other).properties().put("score", random.nextDouble(0.9, 1));
                }
            }
        }
        int records = graph.nodes().size();
        for (int i = 0; i < 60; i++) {
            graph.link(random.nextInt(records), "SAME", random.nextInt(records))
                    .properties()
                    .put("score", random.nextDouble(0.05, 0.3));
        }
        graph.load(db);

        assertThat(pairwiseF(config("relationshipWeightProperty", "score"))).isGreaterThan(0.9);
    }

    @Test
    void groupsThatOnlyWordsMakeClearAreFound() {
        new ManyGroups(6000, 10, 0.6, 0.4).generate(1).load(db);

        assertThat(pairwiseF(config("attributes", Map.of("words", "tokens")))).isGreaterThan(0.85);
    }

    @Test
    void smallGroupsWithinLargeOnesAreLevelZero() {
        new Shapes(1).regions(20, 15, 12).build().load(db);

        assertThat(stats(config()).get("levelCommunityCounts"))
                .asInstanceOf(InstanceOfAssertFactories.LIST)
                .startsWith(300L)
                .contains(20L);
    }

    @Test
    void topicsThatHoldManyDetachedPiecesStayTopics() {
        new Shapes(1).cliques(600, 3, 0).build().load(db);
        Random random = new Random(1);
        set(
                "tags",
                id -> random.ints(6, 0, 30).mapToObj(k -> id / 450 + "-" + k).toArray(String[]::new));

        assertThat(stats(config("attributes", "tags")))
                .containsEntry("communitySizes", List.of(450L, 450L, 450L, 450L));
    }

    @Test
    void theSearchGoesPastFiftyForGroupsThatLinkToEachOther() {
        SplittableRandom random = new SplittableRandom(1);
        int[] sources = random.ints(36_000, 0, 3000).toArray();
        int[] targets = Arrays.stream(sources)
                .map(node -> (node / 40 + 1) % 75 * 40 + random.nextInt(40))
                .toArray();
        String[] classes =
                IntStream.range(0, 3000).mapToObj(node -> "c" + node / 40).toArray(String[]::new);
        new DataSet("chain", classes, new int[3000][0], sources, targets).load(db);
        Map<String, Object> refit = config("modelName", "m", "startProperty", "bcsbmCommunity");

        assertThat(pairwiseF(refit)).isGreaterThan(0.99);
        assertThat(fit(refit)).containsEntry("communityCount", 75L).containsEntry("structure", "disassortative");
        assertThat(
                        count(
                                "(n:Item) CALL bcsbm.predict('m', n) YIELD membershipIds WHERE membershipIds[0] = n.bcsbmMembershipIds[0]"))
                .isEqualTo(3000);
    }

    @Test
    void membershipsAreSparseUnlessTheCallBoundsTheCountOrAsksForAll() {
        seventyCliques();

        Map<String, Object> used = configuration(fit(config()));
        assertThat(used).containsEntry("maxCommunityCount", null).containsEntry("membershipTopK", 3L);
        assertThat(count("(n) WHERE size(n.bcsbmMembership) <= 3 AND n.bcsbmMembershipIds[0] = n.bcsbmCommunity"))
                .isEqualTo(560);
        assertThat(memberships(used)).isEqualTo(memberships(config()));
        assertThat(memberships(configuration(stats(config("membershipTopK", "all")))))
                .allMatch(shares -> shares.size() == 70);
        assertThat(memberships(config("maxCommunityCount", 1000))).allMatch(shares -> shares.size() == 70);

        long bounded = (Long) fit(config("maxCommunityCount", 50)).get("communityCount");
        assertThat(bounded).isBetween(2L, 50L);
        assertThat(count("(n) WHERE size(n.bcsbmMembership) = " + bounded + " AND n.bcsbmMembershipIds IS NULL"))
                .isEqualTo(560);
    }

    @Test
    void theIdsOfASparseMembershipReplaceNothingOfTheUsers() {
        seventyCliques();
        db.run("MATCH (n) SET n.orderIds = ['a']");

        assertThat(refusal(config("membershipProperty", "order"))).contains("'orderIds'", "overwrite");
        fit(config("membershipProperty", "order", "maxCommunityCount", 50));
        assertThat(count("(n {orderIds: ['a']})")).isEqualTo(560);
    }

    @ParameterizedTest
    @CsvSource({"UNDIRECTED, false", "NATURAL, false", "NATURAL, true", "REVERSE, true"})
    void aModelOfThemDescribesPredictsAndSuggests(String orientation, boolean layered) {
        new Shapes(1).cliques(300, 6, 300).build().load(db);
        db.run(
                "MATCH (a)-[r]->(b) WHERE $layered AND a.id % 6 = 5 CREATE (a)-[:OTHER]->(b) DELETE r",
                Map.of("layered", layered));
        db.run("MATCH ({id: 63})-[r]-({id: 64}) DELETE r");
        Map<String, Object> config = config("orientation", orientation);

        assertThat(fit(with(config, "modelName", "m")))
                .containsEntry("communityCount", 300L)
                .containsEntry("structure", "assortative");

        assertThat(db.run("CALL bcsbm.communities({modelName: 'm', level: '*'})"))
                .isEqualTo(db.run("CALL bcsbm.communities($config)", Map.of("config", with(config, "level", "*"))));
        assertThat(db.<String>value(
                        "CALL bcsbm.communities({modelName: 'm'}) YIELD description RETURN description LIMIT 1"))
                .contains(
                        orientation.equals("UNDIRECTED")
                                ? "% of its LINK links stay inside"
                                : "% of its incoming LINK links stay inside");
        assertThat(count("(n:Item) CALL bcsbm.predict('m', n) YIELD communityId WHERE communityId = n.bcsbmCommunity"))
                .isEqualTo(1800);
        assertThat(db.<Long>value(
                        "MATCH (n:Item {id: 64}) CALL bcsbm.links('m', n, {topK: 1}) YIELD node RETURN node.id / 6"))
                .isEqualTo(10);
    }

    @Test
    void theyAreTheSameOnAnyNumberOfThreadsAndInACatalogGraph() {
        new Shapes(1).equalGroups(100, 10, 6, 1).build().load(db);
        String stream = "CALL bcsbm.stream($config) YIELD nodeId, hierarchy, membershipIds RETURN * ORDER BY nodeId";
        List<Map<String, Object>> rows = db.run(stream, Map.of("config", config("concurrency", 1)));

        assertThat(db.run(stream, Map.of("config", config("concurrency", 3)))).isEqualTo(rows);

        db.run("CALL gds.graph.project('many', 'Item', {LINK: {orientation: 'UNDIRECTED'}})");
        try {
            db.run(
                    "CALL bcsbm.mutate({graphName: 'many', mutateProperty: 'c', membershipProperty: 'm', hierarchyProperty: 'h'})");
            assertThat(db.run("""
MATCH (n:Item) RETURN id(n) AS nodeId, [x IN gds.util.nodeProperty('many', n, 'h') | x] AS hierarchy,
  [x IN gds.util.nodeProperty('many', n, 'mIds') | x] AS membershipIds ORDER BY nodeId""")).isEqualTo(rows);
        } finally {
            db.run("CALL gds.graph.drop('many') YIELD graphName RETURN graphName");
        }
    }

    @Test
    void aRefitKeepsTheirIds() {
        new Shapes(1).equalGroups(200, 15, 8, 1).build().load(db);
        fit(config("hierarchyProperty", "levels"));
        db.run("MATCH (n) SET n.before = [id IN n.levels | toString(id)]");
        db.run("MATCH (n) WHERE n.id % 50 = 0 DETACH DELETE n");

        fit(config("hierarchyProperty", "levels", "startProperty", "bcsbmCommunity"));

        assertThat(count("(n) WHERE n.before = [id IN n.levels | toString(id)]"))
                .isGreaterThan(2900);
    }

    @Test
    void seedsSayWhetherTheSmallGroupsOrLargerOnesAreMeant() {
        new Shapes(1).regions(4, 20, 12).build().load(db);
        set("town", id -> id % 120 < 2 ? 500 + id / 12 : null);
        set("region", id -> id % 5 == 0 ? id / 240 : null);

        assertThat(stats(config("seedProperty", "town")).get("communityIds"))
                .asInstanceOf(InstanceOfAssertFactories.LIST)
                .hasSize(80)
                .contains(500L, 570L);
        assertThat(stats(config("seedProperty", "region"))).containsEntry("communityCount", 4L);
    }

    @ParameterizedTest
    @CsvSource({"timme, 0.75", "congress, 0.66", "penguins, 0.7"})
    @Large
    void aLevelHasTheClassesOfARealGraphWhoseAnswerIsFiner(String name, double ami) {
        PropertyGraph graph = PropertyGraph.shared(name).load(db);

        assertThat(graph.levels(db, PropertyGraph.callOf(name))).anyMatch(level -> graph.ami(level) > ami);
    }

    @Test
    @Large
    void aCountOfHalfTheNodesIsMetWithinTheGroups() {
        new Shapes(1).equalGroups(4, 300, 10, 1).build().load(db);

        assertThat(fit(config("communityCount", 600, "membershipTopK", 2, "hierarchyProperty", "levels")))
                .containsEntry("communityCount", 600L);
        assertThat(db.<Long>value("MATCH (n) RETURN count(DISTINCT [n.class, n.bcsbmCommunity])"))
                .isLessThan(700);
    }

    @ParameterizedTest
    @CsvSource({"comamazon, 1000, 1400, 0.97", "cora, 5, 15, 0.5", "citeseer, 4, 12, 0.4", "aminer, 4, 30, 0.3"})
    @Large
    void realGraphsGetTheirSmallGroupsOrTheirTopics(String name, long fewest, long most, double ami) {
        PropertyGraph graph = PropertyGraph.shared(name).load(db);

        int[] found = graph.communities(db, PropertyGraph.callOf(name));

        assertThat(Arrays.stream(found).distinct().count()).isBetween(fewest, most);
        assertThat(graph.ami(found)).isGreaterThan(ami);
    }
}
