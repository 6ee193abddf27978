package bcsbm.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import bcsbm.testing.DataSet;
import bcsbm.testing.Large;
import bcsbm.testing.Planted;
import bcsbm.testing.Shapes;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Which properties count, and what the summary says of them. */
class RelevanceTest extends CypherTest {
    private void places(int nodes, long seed) {
        int[] cities = new SplittableRandom(seed).ints(nodes, 0, 35).toArray();
        set("city", node -> "city" + cities[node]);
        set("country", node -> "country" + cities[node] / 5);
    }

    @SuppressWarnings("unchecked")
    private static double part(Map<String, Object> summary, String property, String key) {
        return ((Map<String, Map<String, Double>>) summary.get("attributeRelevance"))
                .get(property)
                .get(key);
    }

    private double nmi() {
        return db.value("CALL bcsbm.evaluate({truthProperty: 'class'}) YIELD nmi RETURN nmi");
    }

    @Test
    @Large
    void aRandomCountryWithItsCityLeavesCoraAlone() {
        int nodes = DataSet.shared("cora").load(db).nodeCount();
        for (long seed = 1; seed <= 3; seed++) {
            places(nodes, seed);

            Map<String, Object> summary = fit(
                    config("attributes", List.of("words", "country", "city"), "communityCount", 7, "randomSeed", seed));

            assertThat(nmi()).isGreaterThan(0.47);
            assertThat(part(summary, "words", "weight")).isEqualTo(1);
            assertThat(part(summary, "words", "agreement")).isGreaterThan(0.6);
            assertThat(part(summary, "country", "weight") + part(summary, "city", "weight"))
                    .isLessThan(1);
            assertThat(part(summary, "country", "agreement")).isLessThan(0.05);
            assertThat(warnings(summary)).noneMatch(warning -> warning.contains("copy"));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"anchored", "cohesive"})
    void propertiesThatDetermineEachOtherShareOneWeight(String method) {
        int[] classes = new Shapes(1).equalGroups(4, 60, 8, 1).build().load(db).classIds();
        SplittableRandom random = new SplittableRandom(1);
        set("division", node -> "d" + classes[node]);
        set("team", node -> "t" + classes[node] + node % 3);
        set("site", node -> "s" + (random.nextInt(5) == 0 ? random.nextInt(4) : classes[node]));

        Map<String, Object> summary =
                stats(config("attributes", List.of("division", "team", "site"), "method", method));

        assertThat(Stream.of("division", "team", "site").map(name -> part(summary, name, "weight")))
                .containsExactly(0.5, 0.5, 1.0);
        assertThat(part(summary, "division", "agreement")).isGreaterThan(0.95);
        assertThat(warnings(summary))
                .as("the links bear the result out")
                .noneMatch(warning -> warning.contains("copy"));
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void topicsThatHaveNothingToDoWithTheLinksDoNotTakeOver(long seed) {
        new Shapes(seed).equalGroups(4, 75, 8, 1).build().load(db);
        SplittableRandom random = new SplittableRandom(seed);
        set("words", node -> random.longs(25, node % 3 * 100, node % 3 * 100 + 100)
                .distinct()
                .toArray());

        Map<String, Object> summary = fit(config("attributes", "words"));

        assertThat(nmi()).isGreaterThan(0.9);
        assertThat(warnings(summary)).anyMatch(warning -> warning.contains("nothing to do with 'words'"));
        assertThat(nmi(config("attributes", Map.of("words", Map.of("weight", 2)), "communityCount", 3)))
                .isLessThan(0.1);
    }

    @Test
    void aPropertyOfGroupsThatLinkToEachOtherKeepsItsWeight() {
        int[] classes = new Planted(600, 6)
                .meanDegree(8)
                .multipartite(0.8)
                .generate(1)
                .load(db)
                .classIds();
        SplittableRandom random = new SplittableRandom(1);
        set("role", node -> "r" + (random.nextInt(4) == 0 ? random.nextInt(6) : classes[node]));

        assertThat(part(stats(config("attributes", "role")), "role", "weight")).isEqualTo(1);
    }

    @Test
    void aResultThatCopiesAPropertyIsCalledThat() {
        places(new Shapes(1).equalGroups(4, 75, 8, 1).build().load(db).nodeCount(), 1);

        Map<String, Object> summary =
                stats(config("attributes", Map.of("country", Map.of("weight", 50)), "communityCount", 7));

        assertThat(part(summary, "country", "weight")).isEqualTo(50);
        assertThat(part(summary, "country", "agreement")).isEqualTo(1);
        assertThat(warnings(summary)).anyMatch(warning -> warning.contains("copy of property 'country'"));
    }

    @Test
    void theLinksOfOneLabelDoNotRefereeThePropertyOfAnother() {
        int[] classes = new Shapes(1).equalGroups(4, 60, 8, 1).build().load(db).classIds();
        set("team", node -> "t" + classes[node]);
        db.run(
                """
        UNWIND range(0, 149) AS i
        CREATE (n:Essay {topic: [k IN range(0, 11) | 20 * (i % 3) + (7 * k + i / 3) % 20]})
        WITH collect(n) AS essays UNWIND $pairs AS pair WITH essays[pair[0]] AS a, essays[pair[1]] AS b
        CREATE (a)-[:CITES]->(b)""",
                Map.of(
                        "pairs",
                        new SplittableRandom(1)
                                .longs(600, 0, 150 * 150)
                                .mapToObj(pair -> List.of(pair / 150, pair % 150))
                                .toList()));

        Map<String, Object> summary = fit(config("attributes", Map.of("team", "category", "topic", "tokens")));

        assertThat(part(summary, "topic", "weight")).isEqualTo(1);
        assertThat(db.<List<Long>>value(
                        "MATCH (n:Essay) WITH n.bcsbmCommunity AS id, count(*) AS size RETURN collect(size)"))
                .containsExactly(50L, 50L, 50L);
    }
}
