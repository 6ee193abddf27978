package bcsbm.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import bcsbm.testing.Large;
import bcsbm.testing.Planted;
import bcsbm.testing.PropertyGraph;
import bcsbm.testing.Schemas;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The default call on graphs with several labels or types. The benchmark has the figures of the real ones. */
@Large
class SchemaAccuracyTest extends CypherTest {
    private static final double FOUND = 0.9;

    private double nmi(PropertyGraph graph, Object... entries) {
        return graph.nmi(graph.communities(db, config(entries)));
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void usersAreFoundThroughTheirSessions(long seed) {
        PropertyGraph graph = new Schemas(seed).sessions().load(db);

        assertThat(nmi(graph, "communityCount", 5)).isGreaterThanOrEqualTo(0.95);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void repeatedPaymentsCountOnRequest(long seed) {
        PropertyGraph graph = new Schemas(seed).payments().load(db);

        assertThat(warnings(stats(config()))).anyMatch(warning -> warning.contains("aggregation: 'COUNT'"));
        assertThat(warnings(stats(config("aggregation", "COUNT")))).noneMatch(warning -> warning.contains("Merged"));
        assertThat(nmi(graph, "aggregation", "COUNT")).isGreaterThan(FOUND);
    }

    @ParameterizedTest
    @CsvSource({"1,UNDIRECTED", "2,UNDIRECTED", "3,UNDIRECTED", "4,NATURAL"})
    void typesThatCancelEachOtherOutAreReadApart(long seed, String orientation) {
        PropertyGraph trust = new Schemas(seed).trust().load(db);
        assertThat(nmi(trust, "orientation", orientation)).isGreaterThan(FOUND);

        PropertyGraph tastes = new Schemas(seed).tastes().load(db.wipe());
        assertThat(nmi(tastes, "orientation", orientation)).isGreaterThan(FOUND);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void hundredsOfTypesAndLabelsThatSayNothingArePooled(long seed) {
        PropertyGraph graph = new Schemas(seed).untidy().load(db);

        assertThat(nmi(graph)).isGreaterThan(FOUND);
        assertThat((List<?>) stats(config()).get("layers")).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource({"1,UNDIRECTED", "2,UNDIRECTED", "3,UNDIRECTED", "4,NATURAL"})
    void aTopicHasItsDocumentsChunksAndEntities(long seed, String orientation) {
        assertThat(nmi(new Schemas(seed).documents().load(db), "orientation", orientation))
                .isGreaterThan(FOUND);
    }

    @ParameterizedTest
    @CsvSource({"auto", "7"})
    void labelsThatNothingJoinsShareNoCommunity(String count) {
        PropertyGraph graph = new Schemas(1).unrelated().load(db);

        assertThat(nmi(graph, "communityCount", count.equals("auto") ? count : Long.valueOf(count)))
                .isGreaterThan(0.95);
    }

    @ParameterizedTest
    @ValueSource(strings = {"anchored", "cohesive"})
    void aLabelsOwnValuesDoNotPullItsNodesTogether(String method) {
        PropertyGraph graph = new Schemas(1).fields().load(db);

        Map<String, Object> usual = config("method", method, "attributes", List.of("topic", "status"));
        Map<String, Object> heavy = with(usual, "attributes", Map.of("topic", "auto", "status", Map.of("weight", 5)));

        assertThat(graph.nmi(graph.communities(db, usual))).isGreaterThan(0.7);
        assertThat(graph.nmi(graph.communities(db, heavy), PropertyGraph.Item::labels))
                .isLessThan(0.05);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void aLabelThatLinksIntoOneCommunityJoinsIt(long seed) {
        new Planted(300, 3).assortative(.8).generate(seed).load(db);
        db.run("""
                MATCH (n:Item) WITH n.class AS class, collect(n) AS items ORDER BY class LIMIT 1
                UNWIND range(0, 11) AS i CREATE (alert:Alert {class: class})
                FOREACH (item IN items[i * 5..i * 5 + 8] | CREATE (alert)-[:FLAGS]->(item))""");

        fit(config("communityCount", 3));

        assertThat(db.<Double>value("MATCH (a:Alert)-->(n) RETURN avg(toInteger(a.bcsbmCommunity = n.bcsbmCommunity))"))
                .isGreaterThan(FOUND);
    }

    @Test
    void aSchemaAloneIsOneCommunity() {
        for (long seed = 1; seed <= Long.getLong("bcsbm.trials", 25); seed++) {
            new Schemas(seed).onlySchema().load(db.wipe());
            for (Object attributes : List.of(List.of(), "*")) {
                Map<String, Object> config =
                        config("attributes", attributes, "orientation", seed % 4 == 0 ? "NATURAL" : "UNDIRECTED");
                assertThat(stats(config)).as("seed %d, %s", seed, config).containsEntry("communityCount", 1L);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"acm,words,3,.65", "aminer,,4,.36", "lazega,,3,.78"})
    void realGraphsKeepTheirAccuracy(String name, String attributes, int count, double least) {
        PropertyGraph graph = PropertyGraph.shared(name).load(db);

        Map<String, Object> config = config("attributes", attributes, "communityCount", count);

        assertThat(IntStream.rangeClosed(1, 3)
                        .mapToDouble(seed -> graph.nmi(graph.communities(db, with(config, "randomSeed", seed))))
                        .average()
                        .orElseThrow())
                .isGreaterThan(least);
    }

    @ParameterizedTest
    @CsvSource({"movies,born released tagline,6", "movies,,8", "movies,,20", "northwind,,4", "northwind,,8"})
    void aGivenCountHoldsOnASmallGraphAndTheCommunitiesAreNotItsLabels(String name, String attributes, int count) {
        PropertyGraph graph = PropertyGraph.shared(name).load(db);
        for (int seed = 1; seed <= 3; seed++) {
            int[] found = graph.communities(
                    db,
                    config(
                            "attributes",
                            attributes == null ? null : attributes.split(" "),
                            "communityCount",
                            count,
                            "randomSeed",
                            seed));

            assertThat(Arrays.stream(found).distinct()).hasSize(count);
            assertThat(graph.nmi(found, PropertyGraph.Item::labels)).isLessThan(0.15);
        }
    }

    @Test
    void sponsorshipTellsThePartiesApart() {
        PropertyGraph graph = PropertyGraph.shared("congress").load(db);
        LongStream.rangeClosed(1, 3).forEach(seed -> tellsThePartiesApart(graph, seed));
    }

    private void tellsThePartiesApart(PropertyGraph graph, long seed) {

        int[] found = graph.communities(
                db,
                config(
                        "nodeLabels",
                        List.of("Bill", "Legislator"),
                        "relationshipTypes",
                        "SPONSORED_BY",
                        "randomSeed",
                        seed));

        for (String party : List.of("Democrat", "Republican")) {
            int[] members = new int[found.length];
            int[] legislators = new int[found.length];
            for (int node = 0; node < found.length; node++) {
                if (graph.nodes().get(node).group() instanceof String group) {
                    legislators[found[node]]++;
                    members[found[node]] += group.endsWith(party) ? 1 : 0;
                }
            }
            double leading = IntStream.range(0, members.length)
                    .map(r -> 2 * members[r] > legislators[r] ? members[r] : 0)
                    .sum();
            assertThat(leading / Arrays.stream(members).sum()).as(party).isGreaterThan(0.8);
        }
    }
}
