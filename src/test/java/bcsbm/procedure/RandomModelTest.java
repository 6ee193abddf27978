package bcsbm.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import bcsbm.testing.Large;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Whatever small graph a model was fitted on, every procedure gives a valid answer for every node. */
@Large
class RandomModelTest extends CypherTest {
    private static final int ROUNDS = Integer.getInteger("bcsbm.randomGraphs", 60);

    @Test
    void everyAnswerIsValid() {
        for (int seed = 0; seed < ROUNDS; seed++) {
            Random random = new Random(seed);
            int n = 2 + random.nextInt(14);
            db.run("MATCH (n) DETACH DELETE n");
            db.run(
                    """
                    UNWIND range(0, $n) AS i CREATE (n:Item {id: i}) WITH collect(n) AS nodes
                    FOREACH (n IN nodes[1..] | SET n:Old)
                    FOREACH (n IN nodes[3..] | SET n:$(['A', 'B', 'C'][n.id % $sorts]))
                    WITH nodes UNWIND [[1, 2, 1.0]] + $links AS link
                    WITH nodes[link[0]] AS a, nodes[link[1]] AS b, link[2] AS w
                    CREATE (a)-[:$('LINK' + (a.id + b.id) % $sorts) {w: w}]->(b)""",
                    Map.of(
                            "n",
                            n,
                            "sorts",
                            1 + seed % 3,
                            "links",
                            random.ints(random.nextInt(3 * n), 0, n + 1)
                                    .mapToObj(a -> List.<Object>of(
                                            a, random.nextInt(n + 1), pick(random, 0.0, 1.0, 3.0, 1e-9, 1e300)))
                                    .toList()));
            set("tag", id -> id == 1 ? "a" : pick(random, "a", "b", "c", "", null));
            Map<String, Object> config = config(
                    "modelName",
                    "m",
                    "nodeLabels",
                    n > 5 && seed % 3 > 0 ? List.of("Old", "A", "B") : "Old",
                    "aggregation",
                    pick(random, null, "COUNT"),
                    "attributes",
                    pick(random, null, Map.of("tag", "category")),
                    "attributeWeight",
                    pick(random, null, 0, 1000),
                    "communityCount",
                    1 + random.nextInt(n),
                    "orientation",
                    pick(random, "UNDIRECTED", "NATURAL", "REVERSE"),
                    "relationshipTypes",
                    pick(random, null, null, List.of()),
                    "restarts",
                    1);
            config.putAll(pick(
                    random,
                    Map.of(),
                    Map.of("method", "paper"),
                    Map.of("anchor", 0),
                    cohesive(n, config.get("communityCount")),
                    cohesive(n, "auto")));
            if (config.get("relationshipTypes") == null) {
                config.put("relationshipWeightProperty", pick(random, null, "w"));
            }
            long count = (long) fit(config).get("communityCount");

            assertThat(db.run("CALL bcsbm.communities({modelName: 'm'})")).hasSize((int) count);
            checkOutliers(seed, n, config);
            assertThat(db.run("""
                            MATCH (n:Item) CALL bcsbm.predict('m', n) YIELD communityId, membership, membershipIds
                            CALL bcsbm.explain('m', n) YIELD attributes, neighbours, prior
                            WITH *, collect { CALL bcsbm.links('m', n) YIELD score RETURN score } AS scores
                            RETURN abs(reduce(sum = 0.0, x IN membership | sum + x) - 1) < 1e-9
                               AND all(x IN membership WHERE 0 <= x <= membership[CASE WHEN membershipIds IS NULL THEN communityId ELSE 0 END])
                               AND coalesce(membershipIds[0], communityId) = communityId
                               AND all(x IN [each IN attributes + neighbours | each.evidence] + prior WHERE abs(x) < 1e300)
                               AND all(x IN scores WHERE 0 <= x < 1e300) AS valid"""))
                    .as("seed %d, %s", seed, config)
                    .hasSize(n + 1)
                    .containsOnly(Map.of("valid", true));
        }
    }

    private void checkOutliers(int seed, int n, Map<String, Object> config) {
        assertThat(db.run(
                        """
                    CALL bcsbm.outliers({modelName: 'm'}) YIELD node, score, linkScore, reason
                    RETURN abs(score) < 100 AND size(reason) > 0
                      AND (linkScore IS NOT NULL) = EXISTS { (node)-[link]-(other:Old) WHERE $linked AND other <> node AND (NOT $weighted OR link.w > 0) } AS valid""",
                        Map.of(
                                "linked",
                                config.get("relationshipTypes") == null,
                                "weighted",
                                config.get("relationshipWeightProperty") != null)))
                .as("seed %d, %s", seed, config)
                .hasSize(n)
                .containsOnly(Map.of("valid", true));
    }

    private static Map<String, Object> cohesive(int topK, Object count) {
        return config("method", "cohesive", "membershipTopK", topK, "communityCount", count);
    }

    @SafeVarargs
    private static <T> T pick(Random random, T... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
