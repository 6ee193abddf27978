package bcsbm.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import bcsbm.testing.ManyGroups;
import bcsbm.testing.Planted;
import bcsbm.testing.Shapes;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The keys of {@code method: 'cohesive'}, and what it writes. */
class CohesiveTest extends CypherTest {
    private static final Map<String, Object> COHESIVE = config("method", "cohesive");

    @SuppressWarnings("unchecked")
    private static List<Long> sizes(Map<String, Object> summary) {
        return (List<Long>) summary.get("communitySizes");
    }

    @Test
    void aLimitOnTheCountMergesWithAWarning() {
        new Shapes(1).cliques(400, 10, 0).build().load(db);

        Map<String, Object> limited = stats(with(COHESIVE, "maxCommunityCount", 200));
        Map<String, Object> roomy = stats(with(COHESIVE, "maxCommunityCount", 1000));

        assertThat(sizes(limited)).hasSize(200).containsOnly(20L);
        assertThat(warnings(limited))
                .anyMatch(warning ->
                        warning.contains("There are 400 communities, which were merged to maxCommunityCount, 200"));
        assertThat(sizes(roomy)).hasSize(400).containsOnly(10L);
        assertThat(warnings(roomy)).isEmpty();
    }

    @Test
    void aGivenCountMergesAlongLinksOrSplits() {
        new Shapes(1).cliques(12, 6, 12).build().load(db);

        for (long count : new long[] {1, 4, 12, 13, 30, 72}) {
            Map<String, Object> summary = fit(with(COHESIVE, "communityCount", count));

            assertThat(summary).containsEntry("communityCount", count);
            assertThat(warnings(summary)).isEmpty();
            assertThat(db.<Long>value("MATCH (n) RETURN count(DISTINCT [n.class, n.bcsbmCommunity])"))
                    .isEqualTo(Math.max(12, count));
        }
    }

    @Test
    void attributesSayWhichCommunitiesMergeToACount() {
        new Shapes(1).cliques(12, 6, 12).cliques(3, 2, 0).build().load(db);
        set("topic", id -> "t" + (id < 72 ? id < 12 ? 0 : id < 30 ? 1 : 2 : (id - 72) / 2));

        fit(with(COHESIVE, "attributes", "topic", "communityCount", 3));

        assertThat(db.<Long>value("MATCH (n) RETURN count(DISTINCT [n.topic, n.bcsbmCommunity])"))
                .isEqualTo(3);
    }

    @Test
    void detachedPairsUseUpNoneOfAGivenCount() {
        new Shapes(1).equalGroups(3, 60, 10, 1).cliques(5, 2, 0).build().load(db);

        Map<String, Object> summary = fit(with(COHESIVE, "communityCount", 3));

        assertThat(sizes(summary)).allMatch(size -> size >= 60);
        assertThat(warnings(summary))
                .singleElement()
                .asString()
                .contains("10 nodes joined communities to which they have no link");
    }

    @Test
    void aHigherResolutionGivesMoreCommunities() {
        ManyGroups.usual(3000).generate(1).load(db);

        List<Integer> counts = DoubleStream.of(0.05, 1, 20, 400)
                .mapToObj(resolution ->
                        sizes(stats(with(COHESIVE, "resolution", resolution))).size())
                .toList();

        assertThat(counts).isSorted().doesNotHaveDuplicates();
    }

    @Test
    void limitsOnTheSizeHoldAndLeaveOtherCommunitiesAlone() {
        new Shapes(1).groups(12, 0.5, 200, 40, 40, 5).build().load(db);

        assertThat(sizes(stats(COHESIVE))).containsExactly(200L, 40L, 40L, 5L);
        assertThat(sizes(stats(with(COHESIVE, "minCommunitySize", 10))))
                .hasSize(3)
                .allMatch(size -> size >= 40);
        assertThat(sizes(stats(with(COHESIVE, "maxCommunitySize", 70))))
                .contains(40L, 5L)
                .allMatch(size -> size <= 70)
                .hasSizeBetween(6, 9);
        assertThat(sizes(stats(with(COHESIVE, "minCommunitySize", 20, "maxCommunitySize", 70))))
                .allMatch(size -> size >= 20 && size <= 70);
    }

    @Test
    void tightLimitsOnTheSizeHoldToo() {
        new Shapes(1).equalGroups(6, 100, 8, 1).build().load(db);

        assertThat(sizes(stats(with(COHESIVE, "minCommunitySize", 20, "maxCommunitySize", 30))))
                .allMatch(size -> size >= 20 && size <= 30);
    }

    @Test
    void aSmallCommunityWithoutANeighbourStaysAndIsReported() {
        new Shapes(1).cliques(2, 10, 1).cliques(1, 3, 0).build().load(db);

        Map<String, Object> summary = stats(with(COHESIVE, "minCommunitySize", 5));

        assertThat(sizes(summary)).containsExactly(10L, 10L, 3L);
        assertThat(warnings(summary)).singleElement().asString().contains("below minCommunitySize: 1");
    }

    @Test
    void aNodeBetweenTwoCommunitiesHasAShareInBoth() {
        new Shapes(1).cliques(3, 12, 0).build().load(db);
        for (int half : new int[] {1, 2, 3, 6}) {
            db.run("""
                    CREATE (between:Between {half: $half}) WITH between
                    MATCH (n:Item) WHERE n.id < 24 AND n.id % 12 < $half CREATE (between)-[:LINK]->(n)""", Map.of("half", half));
        }

        fit(COHESIVE);

        assertThat(db.run("MATCH (n:Between) RETURN n.bcsbmMembership[0] AS own, n.bcsbmMembership[1] AS other"))
                .allSatisfy(row -> assertThat((double) row.get("other")).isBetween(0.3, (double) row.get("own")));
        assertThat(db.<double[]>value("MATCH (n:Between {half: 6}) RETURN n.bcsbmMembership"))
                .containsExactly(new double[] {8 / 14.0, 6 / 14.0}, within(1e-9));
        assertThat(db.<double[]>value("MATCH (n {id: 30}) RETURN n.bcsbmMembership"))
                .containsExactly(1);
    }

    @ParameterizedTest
    @CsvSource({"cohesive, 1", "cohesive, 3", "anchored, 2"})
    void aSparseMembershipHoldsTheLargestSharesWithTheirIds(String method, int topK) {
        new Shapes(1).equalGroups(6, 30, 10, 3).build().load(db);
        Map<String, Object> config = config("method", method, "communityCount", 6, "membershipTopK", topK);
        List<List<Double>> all = memberships(with(config, "membershipTopK", 6));

        assertThat(fit(config)).containsEntry("nodePropertiesWritten", 3 * 180L);

        assertThat(all).allSatisfy(shares -> assertThat(shares).isSortedAccordingTo(Comparator.reverseOrder()));
        assertThat(memberships(config))
                .isEqualTo(all.stream()
                        .map(shares -> shares.subList(0, Math.min(topK, shares.size())))
                        .toList());
        assertThat(db.<Long>value("""
                CALL bcsbm.stream($config) YIELD node, communityId, membership, membershipIds
                WHERE node.bcsbmMembership = membership AND node.bcsbmMembershipIds = membershipIds
                  AND membershipIds[0] = communityId AND size(membershipIds) = size(membership)
                RETURN count(*)""", Map.of("config", config))).isEqualTo(180);
    }

    @Test
    void directionIsIgnoredWithAWarning() {
        twoCliques();
        db.run("MATCH (a {id: 5}), (b {id: 6}) CREATE (b)-[:LINK]->(a)");
        Map<String, Object> directed = with(COHESIVE, "orientation", "NATURAL");

        assertThat(memberships(directed)).isEqualTo(memberships(COHESIVE));
        assertThat(warnings(stats(directed))).anyMatch(warning -> warning.contains("without direction"));
    }

    @Test
    void weightsShowGroupsThatLinksAloneDoNot() {
        new Planted(400, 8).meanDegree(60).generate(1).load(db);
        db.run("MATCH (a)-[r]->(b) SET r.weight = CASE WHEN a.class = b.class THEN 10 ELSE 1 END");

        assertThat(nmi(COHESIVE)).isLessThan(0.3);
        assertThat(nmi(with(COHESIVE, "relationshipWeightProperty", "weight"))).isGreaterThan(0.9);
    }

    @Test
    void seedsKeepTheirIdsAndBindTheirNodes() {
        new Shapes(1).cliques(4, 8, 4).build().load(db);
        set("seed", id -> id == 0 || id == 8 ? (Object) 70 : id == 16 ? (Object) 0 : null);

        Map<String, Object> summary = fit(with(COHESIVE, "seedProperty", "seed"));

        assertThat(summary.get("communityIds"))
                .asInstanceOf(InstanceOfAssertFactories.LIST)
                .contains(0L, 1L, 70L);
        assertThat(db.run("MATCH (n) WHERE n.seed <> n.bcsbmCommunity RETURN n"))
                .isEmpty();
        assertThat(db.<Long>value("MATCH (n {bcsbmCommunity: 0}) RETURN count(n)"))
                .isEqualTo(8);
    }

    @ParameterizedTest
    @ValueSource(strings = {"tokens", "vector", "category", "number", "text", "embedding"})
    void everyKindOfAttributeSharpensWeakLinks(String kind) {
        int[] groups = new Shapes(1).equalGroups(4, 100, 5, 5).build().load(db).classIds();
        Random random = new Random(1);
        String[] words = {"apple pear", "hammer nail", "violin cello", "sail mast"};
        set("value", id -> switch (kind) {
            case "tokens" -> words[groups[id]].split(" ");
            case "vector" ->
                IntStream.range(0, 4).mapToLong(i -> i == groups[id] ? 1 : 0).toArray();
            case "number" -> groups[id] + random.nextGaussian() / 10;
            case "embedding" ->
                IntStream.range(0, 16)
                        .mapToDouble(i -> (i % 4 == groups[id] ? 1 : 0) + random.nextGaussian() / 5)
                        .toArray();
            default -> words[groups[id]];
        });

        assertThat(nmi(COHESIVE)).isLessThan(0.5);
        assertThat(nmi(with(COHESIVE, "attributes", Map.of("value", kind)))).isGreaterThan(0.75);
    }

    @Test
    void aNodeWithoutLinksIsPlacedByItsAttributesOrStaysAlone() {
        new Shapes(1).cliques(3, 10, 3).build().load(db);
        db.run("MATCH (n) SET n.tags = ['a' + n.class, 'b' + n.class]");
        db.run("MATCH (n {id: 12}) CREATE (:Item {id: 30, tags: n.tags}), (:Item {id: 31})");

        Map<String, Object> summary = fit(with(COHESIVE, "attributes", "tags"));

        assertThat(sizes(summary)).containsExactly(11L, 10L, 10L, 1L);
        assertThat(db.<Long>value("MATCH (n {id: 12}) RETURN n.bcsbmCommunity")).isZero();
        assertThat(warnings(summary))
                .anyMatch(warning -> warning.contains("1 node with neither a link nor an attribute, each a community"));
        db.run("MATCH (n {id: 12}) UNWIND range(32, 40) AS id CREATE (:Item {id: id, tags: n.tags})");
        assertThat(sizes(stats(with(COHESIVE, "attributes", "tags", "communityCount", 5))))
                .hasSize(5);
        assertThat(warnings(stats(with(COHESIVE, "relationshipTypes", List.of()))))
                .anyMatch(warning -> warning.contains("There are no links"));
    }

    @Test
    void theBlockMatrixEndsAtItsStatedSize() {
        new Shapes(1).cliques(257, 4, 257).build().load(db);

        assertThat(stats(COHESIVE))
                .containsEntry("communityCount", 257L)
                .containsEntry("blockMatrix", null)
                .containsEntry("structure", "assortative");
        assertThat(stats(with(COHESIVE, "communityCount", 256)).get("blockMatrix"))
                .asInstanceOf(InstanceOfAssertFactories.LIST)
                .hasSize(256);
    }
}
