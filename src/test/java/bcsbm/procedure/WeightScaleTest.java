package bcsbm.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import bcsbm.testing.Pairs;
import bcsbm.testing.PropertyGraph;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WeightScaleTest extends CypherTest {
    private static final Map<String, Object> WEIGHTED = config("relationshipWeightProperty", "weight");

    private PropertyGraph amounts(long seed) {
        return Pairs.groups(4, 75, 10, 1.5, seed, random -> Math.exp(2 * random.nextGaussian()))
                .load(db);
    }

    private List<String> dampings(Map<String, Object> config) {
        return warnings(stats(config)).stream()
                .filter(warning -> warning.contains("damped"))
                .toList();
    }

    @ParameterizedTest
    @CsvSource({"1,anchored", "2,anchored", "3,anchored", "1,cohesive", "2,cohesive", "3,cohesive"})
    void aHeavyTailIsDampedAndSaidToBe(long seed, String method) {
        PropertyGraph graph = amounts(seed);
        Map<String, Object> config = with(WEIGHTED, "method", method);

        int[] found = graph.communities(db, config);

        assertThat(graph.nmi(found)).isGreaterThan(0.9);
        assertThat(dampings(config)).singleElement().asString().contains("'weight'", "weightScale");
        assertThat(graph.communities(db, with(config, "weightScale", "log"))).isEqualTo(found);
        assertThat(dampings(with(config, "weightScale", "log"))).isEmpty();
        assertThat(dampings(with(config, "weightScale", "linear"))).isEmpty();
    }

    @Test
    void theUnitOfDampedWeightsDoesNotMatter() {
        amounts(1);
        double inEuros = (Double) stats(WEIGHTED).get("logLikelihood");
        double linear = (Double) stats(with(WEIGHTED, "weightScale", "linear")).get("logLikelihood");

        db.run("MATCH ()-[r]->() SET r.weight = r.weight * 1e200");

        assertThat((Double) stats(WEIGHTED).get("logLikelihood"))
                .isCloseTo(inEuros, within(0.1))
                .isNotCloseTo(linear, within(100.0));
    }

    @Test
    void mildWeightsAndTheFactorsOfTypesStayAsTheyAre() {
        Pairs.groups(3, 40, 8, 1, 1, random -> random.nextDouble(1, 5)).load(db);
        db.run("MATCH (a)-->(b) WITH a, b LIMIT 10 CREATE (a)-[:VIP]->(b)");
        Map<String, Object> config = config(
                "relationshipTypes", Map.of("LINK", Map.of("weightProperty", "weight"), "VIP", Map.of("weight", 100)));

        assertThat(dampings(config)).isEmpty();
        assertThat(stats(config).get("blockMatrix"))
                .isEqualTo(stats(with(config, "weightScale", "linear")).get("blockMatrix"));
    }

    @Test
    void aFewPairsWithAThousandRepeatsAreDampedToo() {
        PropertyGraph graph = Pairs.groups(4, 50, 8, 1, 1, random -> 1);
        IntStream.range(0, 5000).forEach(repeat -> graph.link(repeat % 5, "LINK", 100 + repeat % 5));
        graph.load(db);

        assertThat(graph.nmi(graph.communities(db, config("aggregation", "COUNT"))))
                .isGreaterThan(0.9);
        assertThat(dampings(config("aggregation", "COUNT")))
                .singleElement()
                .asString()
                .contains("repeats");
    }

    @Test
    void aStoredModelDampsTheLinksOfANewNodeAsTheFitDid() {
        PropertyGraph graph = amounts(1);
        fit(with(WEIGHTED, "modelName", "m"));
        db.run("""
                MATCH (n:Item) WITH n ORDER BY id(n) WITH collect(n) AS items WITH items, items[299] AS far
                CREATE (new:Item:New), (new)-[:LINK {weight: 50}]->(far), (new)-[:LINK {weight: 50}]->(far)
                FOREACH (item IN items[..6] | CREATE (new)-[:LINK {weight: 2}]->(item))""");

        long placed = db.value("MATCH (n:New) CALL bcsbm.predict('m', n) YIELD communityId RETURN communityId");

        assertThat(placed)
                .isEqualTo(db.<Long>value(
                        "MATCH (n) WHERE id(n) = $id RETURN n.bcsbmCommunity", Map.of("id", graph.id(0))));
    }
}
