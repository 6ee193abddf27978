package bcsbm.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import bcsbm.testing.Large;
import bcsbm.testing.Planted;
import bcsbm.testing.PropertyGraph;
import bcsbm.testing.Shapes;
import bcsbm.testing.Trust;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Stability, modularity and conductance. */
class StabilityTest extends CypherTest {

    private List<Map<String, Object>> call(String procedure, Map<String, Object> config) {
        return db.run("CALL bcsbm." + procedure + "($config)", Map.of("config", config));
    }

    private static List<Object> column(List<Map<String, Object>> rows, String name) {
        return rows.stream().map(row -> row.get(name)).toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"anchored", "cohesive", "paper"})
    void furtherFitsChangeNothingElseAndDoNotDependOnTheThreads(String method) {
        new Planted(200, 3)
                .meanDegree(6)
                .assortative(0.6)
                .tokens(5, 60, 0.3)
                .generate(1)
                .load(db);
        Map<String, Object> plain =
                config("attributes", Map.of("words", "tokens"), "method", method, "communityCount", 3, "restarts", 1);
        Map<String, Object> further = with(plain, "stabilityRuns", 2);

        List<Map<String, Object>> rows = call("stream", further);

        assertThat(column(rows, "membership")).isEqualTo(column(call("stream", plain), "membership"));
        assertThat(column(rows, "stability")).containsOnly(0.0, 0.5, 1.0);
        assertThat(call("stream", with(further, "concurrency", 1))).isEqualTo(rows);
        for (String name :
                List.of("warnings", "notes", "attributeRelevance", "countSearch", "modularity", "betweennessSources")) {
            assertThat(stats(further).get(name)).as(name).isEqualTo(stats(plain).get(name));
        }
        for (String procedure : List.of("stats", "stream", "communities")) {
            assertThat(column(call(procedure, plain), "stability")).containsOnlyNulls();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"anchored", "cohesive"})
    @Large
    void plantedGroupsAreStableAndForcedOnesAreNot(String method) {
        Map<String, Object> config = config("method", method, "communityCount", 4, "stabilityRuns", 3);
        new Planted(600, 4).meanDegree(14).assortative(0.8).generate(1).load(db);
        assertThat((double) stats(config).get("stability")).isGreaterThanOrEqualTo(0.95);

        new Planted(600, 4).meanDegree(14).generate(1).load(db.wipe());

        assertThat((double) stats(config).get("stability")).isLessThanOrEqualTo(0.5);
        assertThat(column(call("stream", config), "stability").stream()
                        .mapToDouble(each -> (double) each)
                        .average()
                        .orElseThrow())
                .isLessThanOrEqualTo(0.5);
        fit(with(config, "stabilityRuns", null));
        assertThat((double)
                        stats(with(config, "startProperty", "bcsbmCommunity")).get("stability"))
                .as("a refit does not vouch for itself")
                .isLessThanOrEqualTo(0.5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"cora", "citeseer", "email"})
    @Large
    void stableNodesAreRightMoreOften(String name) {
        PropertyGraph graph = PropertyGraph.shared(name).load(db);

        assertThat(new Trust(db, graph)
                        .split(with(PropertyGraph.callOf(name), "stabilityRuns", 5))
                        .gap())
                .isGreaterThan(0.15);
    }

    @Test
    void aNodeBetweenTwoGroupsOrWithNothingToGoOnIsUnstable() {
        ring();
        db.run("""
                CREATE (between:Item {id: 40}), (:Item {id: 41}) WITH between
                MATCH (n:Item) WHERE n.id IN [1, 2, 3, 4, 21, 22, 23, 24] CREATE (between)-[:LINK]->(n)""");

        fit(config("stabilityRuns", 12, "stabilityProperty", "firm"));

        List<Double> firm = db.value("MATCH (n:Item) WITH n ORDER BY n.id RETURN collect(n.firm)");
        assertThat(firm.subList(0, 40)).containsOnly(1.0);
        assertThat(firm.get(40)).isStrictlyBetween(0.0, 1.0);
        assertThat(firm.get(41)).isZero();
        db.run("UNWIND range(1, 40) AS i CREATE (:Item)");
        assertThat((double)
                        stats(config("method", "cohesive", "stabilityRuns", 2)).get("stability"))
                .as("such nodes do not count against the groups")
                .isGreaterThan(0.95);
    }

    @Test
    void aModelKeepsTheStabilityOfEachCommunityOnEachLevel() {
        new Shapes(1).regions(3, 3, 12).build().load(db);
        Map<String, Object> config = config("stabilityRuns", 2, "method", "cohesive");
        Map<String, Object> summary = fit(with(config, "modelName", "m"));

        List<Map<String, Object>> rows = call("communities", config("modelName", "m", "level", "*"));

        assertThat(column(rows, "level")).contains(1L);
        assertThat(column(rows, "stability"))
                .doesNotContainNull()
                .isEqualTo(column(call("communities", with(config, "level", "*")), "stability"))
                .isEqualTo(db.value(
                        "MATCH (c:BcsbmCommunity) WITH c ORDER BY c.level, c.communityId RETURN collect(c.stability)"));
        assertThat(db.<Double>value(
                        "MATCH (c:BcsbmCommunity {level: 0}) RETURN sum(c.size * c.stability) / sum(c.size)"))
                .isCloseTo((double) summary.get("stability"), within(1e-9));
        assertThat(warnings(fit(config("method", "cohesive", "modelName", "m"))))
                .isEmpty();
        assertThat(count("(c:BcsbmCommunity) WHERE c.stability IS NOT NULL")).isZero();
        db.run("MATCH (c:BcsbmCommunity {communityId: 0, level: 0}) SET c.stability = 0.25");
        fit(config("method", "cohesive", "modelName", "m"));
        assertThat(count("(:BcsbmCommunity {stability: 0.25})"))
                .as("a value of the user's")
                .isOne();
    }

    @Test
    void aWrittenStabilityIsPartOfTheResult() {
        ring();
        set("risk", id -> Math.sqrt(id + 2) / 10);
        Map<String, Object> config =
                config("writeProperty", "segment", "stabilityRuns", 3, "stabilityProperty", "segmentStability");
        assertThat(refusal(with(config, "stabilityRuns", null)))
                .contains("stabilityRuns", "at least 1 with a stabilityProperty");
        assertThat(refusal(with(config, "stabilityRuns", 101))).contains("stabilityRuns is 101", "from 0 to 100");
        assertThat(refusal(with(config, "stabilityProperty", "segment"))).contains("is also the writeProperty");
        fit(config);

        assertThat(fit(config)).containsEntry("nodePropertiesWritten", 120L);
        assertThat(refusal(with(config, "stabilityProperty", "risk")))
                .contains("'risk'", "cannot be a stability", "overwrite");
        assertThat(warnings(stats(config("attributes", "*"))).toString())
                .containsPattern("results of other fits: [^.]*'segmentStability'");
        assertThat(warnings(fit(config("writeProperty", "segment", "communityCount", 2))))
                .singleElement()
                .asString()
                .contains("went with 'segmentStability'");
        fit(config("stabilityRuns", 1, "stabilityProperty", "bcsbmStability"));
        fit(config());
        assertThat(count("(n) WHERE n.bcsbmStability IS NOT NULL")).isZero();
        assertThat(count("(n) WHERE n.segmentStability IS NOT NULL")).isEqualTo(40);
    }

    @Test
    void mutateAddsTheStabilityToTheGraph() {
        ring();
        db.run("CREATE (:Item)");
        db.run("CALL gds.graph.project('g', 'Item', {LINK: {orientation: 'UNDIRECTED'}})");

        db.run(
                "CALL bcsbm.mutate({graphName: 'g', mutateProperty: 'c', skipUnplaced: true, stabilityRuns: 2, stabilityProperty: 'firm'})");
        db.run("CALL gds.graph.nodeProperties.write('g', 'firm')");

        assertThat(db.<List<Double>>value("MATCH (n) RETURN collect(n.firm)"))
                .hasSize(40)
                .containsOnly(1.0);
    }

    @ParameterizedTest
    @CsvSource({
        "anchored, UNDIRECTED,",
        "anchored, UNDIRECTED, w",
        "cohesive, UNDIRECTED, w",
        "paper, UNDIRECTED,",
        "anchored, NATURAL, w"
    })
    void modularityAndConductanceAreThoseOfGds(String method, String orientation, String weight) {
        graph(
                90,
                "[i IN range(0, 8099) WHERE i / 90 < i % 90 AND (i * 7919) % 101 < CASE WHEN i / 90 / 55 = i % 90 / 55 THEN 25 ELSE 3 END | [i / 90, i % 90]]");
        db.run("MATCH (a)-[link]->(b) SET link.w = 1 + (a.id + b.id) % 3");
        Map<String, Object> summary = fit(config(
                "method",
                method,
                "orientation",
                orientation,
                "relationshipWeightProperty",
                weight,
                "communityCount",
                3,
                "modelName",
                "m"));
        Map<String, Object> keys = Map.of(
                "orientation",
                orientation,
                "config",
                config("communityProperty", "bcsbmCommunity", "relationshipWeightProperty", weight));
        db.run(
                "CALL gds.graph.project('g', 'Item', {LINK: {orientation: $orientation, properties: 'w'}}, {nodeProperties: 'bcsbmCommunity'})",
                keys);

        // GDS has no directed modularity, so Leicht and Newman's is spelt out.
        double modularity = db.value(
                orientation.equals("UNDIRECTED")
                        ? "CALL gds.modularity.stats('g', $config) YIELD modularity RETURN modularity"
                        : """
                MATCH (a:Item)-[link]->(b) WITH collect([a.bcsbmCommunity, b.bcsbmCommunity, link.w]) AS links, 1.0 * sum(link.w) AS m
                UNWIND range(0, 2) AS r
                RETURN sum(reduce(s = 0, l IN links | s + toInteger(l[0] = r = l[1]) * l[2]) / m
                  - reduce(s = 0, l IN links | s + toInteger(l[0] = r) * l[2]) * reduce(s = 0, l IN links | s + toInteger(l[1] = r) * l[2]) / m ^ 2)""",
                keys);

        assertThat((double) summary.get("modularity")).isCloseTo(modularity, within(1e-6));
        assertThat(db.<List<Double>>value("""
                CALL gds.conductance.stream('g', $config) YIELD community, conductance AS theirs
                CALL bcsbm.communities({modelName: 'm'}) YIELD communityId, conductance WHERE communityId = community
                RETURN collect(abs(conductance - theirs))""", keys)).hasSize(3).allMatch(difference -> difference < 1e-6);
    }

    @Test
    void withoutLinksModularityIsZeroAndConductanceNull() {
        graph(3, "[]");

        assertThat(stats(config())).containsEntry("modularity", 0.0);
        assertThat(column(call("communities", config()), "conductance")).containsOnlyNulls();
    }
}
