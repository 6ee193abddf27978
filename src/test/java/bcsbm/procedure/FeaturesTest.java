package bcsbm.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import bcsbm.testing.DataSet;
import bcsbm.testing.Large;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FeaturesTest extends CypherTest {
    private double[] column(String name, Map<String, Object> config) {
        List<Number> values = db.value(
                "CALL bcsbm.features($config) YIELD node, " + name + " AS x WITH * ORDER BY node.id RETURN collect(x)",
                Map.of("config", config));
        return values.stream().mapToDouble(Number::doubleValue).toArray();
    }

    private double[] column(String name) {
        return column(name, config());
    }

    @ParameterizedTest
    @ValueSource(strings = {"[[0,1], [0,2], [0,3], [0,4]]", "[[0,1], [1,0], [2,0], [0,3], [4,0]]"})
    void aStarWhateverItsDirections(String pairs) {
        graph(5, pairs);
        assertThat(column("degree")).containsExactly(4, 1, 1, 1, 1);
        assertThat(column("clustering")).containsOnly(0);
        assertThat(column("betweenness")).containsExactly(6, 0, 0, 0, 0);
        assertThat(column("importance", config("orientation", "NATURAL"))).containsExactly(10, 1, 1, 1, 1);
    }

    @Test
    void aPath() {
        graph(5, "[i IN range(0, 3) | [i, i + 1]]");
        assertThat(column("degree")).containsExactly(1, 2, 2, 2, 1);
        assertThat(column("betweenness")).containsExactly(0, 3, 4, 3, 0);
    }

    @Test
    void aRing() {
        graph(6, "[i IN range(0, 5) | [i, (i + 1) % 6]]");
        // Its two neighbours' only path, and half of the paths of two opposite pairs.
        assertThat(column("betweenness")).containsOnly(2);
        assertThat(column("importance")).containsOnly(4);
    }

    @Test
    void twoJoinedCliquesWritten() {
        twoCliques();
        assertThat(db.single("CALL bcsbm.features.write()"))
                .containsEntry("nodePropertiesWritten", 48L)
                .containsEntry("relationshipCount", 31L)
                .containsEntry("betweennessSources", 12L);
        String features =
                "MATCH (n {id: $id}) RETURN [n.bcsbmDegree, n.bcsbmClustering, n.bcsbmBetweenness, n.bcsbmImportance]";
        assertThat(db.<List<Object>>value(features, Map.of("id", 0))).containsExactly(5L, 1.0, 0.0, 6.0);
        assertThat(db.<List<Object>>value(features, Map.of("id", 5)))
                .containsExactly(6L, 10 / 15.0, 30.0, 6 + 10 / 15.0 + 30);
    }

    @Test
    void repeatsAndSelfLoopsCountForNothing() {
        graph(3, "[[0,1], [1,2], [2,0], [0,0]] + [i IN range(1, 7) | [0, 1]]");
        assertThat(column("degree")).containsOnly(2);
        assertThat(column("clustering")).containsOnly(1);
        assertThat(notes(stats(config()))).contains("Left out 1 self-loop.");
        assertThat(warnings(stats(config())))
                .contains(
                        "Merged 7 relationships with others between the same nodes. To have repeats count as a link's weight,"
                                + " pass aggregation: 'COUNT'.");
    }

    @Test
    @Large
    void coraEqualsGdsAndASampleEstimatesIt() {
        DataSet.cora().load(db);
        db.run("""
                MATCH (a:Item)--(b:Item) WHERE a.id < b.id WITH DISTINCT a, b
                RETURN gds.graph.project('cora', a, b, {}, {undirectedRelationshipTypes: ['*']})""");
        double[] exact = column("betweenness");
        assertThat(exact).containsExactly(ofGds("betweenness", "score"), within(1e-6));
        assertThat(column("clustering"))
                .containsExactly(ofGds("localClusteringCoefficient", "localClusteringCoefficient"), within(1e-12));

        double[] sampled = column("betweenness", config("samplingSize", 300, "concurrency", 1));
        assertThat(column("betweenness", config("samplingSize", 300, "concurrency", 4)))
                .isEqualTo(sampled);
        assertThat(column("betweenness", config("samplingSize", 300, "randomSeed", 7)))
                .isNotEqualTo(sampled);
        assertThat(Arrays.stream(sampled).sum() / Arrays.stream(exact).sum()).isCloseTo(1, within(.06));
    }

    private double[] ofGds(String algorithm, String column) {
        List<Double> values = db.value("CALL gds." + algorithm + ".stream('cora') YIELD nodeId, " + column
                + " AS x MATCH (n) WHERE id(n) = nodeId WITH * ORDER BY n.id RETURN collect(x)");
        return values.stream().mapToDouble(x -> x).toArray();
    }

    @Test
    @Large
    void aGridWithMorePathsThanGdsCanCount() {
        graph(1600, "[i IN range(0, 1599) WHERE i % 40 < 39 | [i, i + 1]] + [i IN range(0, 1559) | [i, i + 40]]");
        double[] betweenness = column("betweenness");

        // The inner nodes of each pair's shortest paths: the pairs' distances, less one each.
        assertThat(Arrays.stream(betweenness).sum()).isCloseTo(32_832_800, within(1e-3));
        for (int node = 0; node < 1600; node++) {
            assertThat(betweenness[node])
                    .isPositive()
                    .isCloseTo(betweenness[node % 40 * 40 + 39 - node / 40], within(1e-6));
        }
        assertThat(notes(fit(config("communityCount", 2)))).anyMatch(text -> text.contains("GDS cannot count"));
    }

    @Test
    @Large
    void aHubOfDegreeFiftyThousand() {
        graph(50_001, "[i IN range(0, 49999) | [i, 50000]] + [[0, 1]]");
        assertThat(db.single("""
                        CALL bcsbm.features({samplingSize: 8}) YIELD degree, clustering, betweenness
                        WHERE degree > 2 RETURN degree, clustering, round(betweenness / 1e7) AS betweenness"""))
                .isEqualTo(Map.of("degree", 50_000L, "clustering", 2 / (50_000.0 * 49_999), "betweenness", 125.0));
        assertThat(notes(stats(config("communityCount", 2, "restarts", 1))))
                .anyMatch(text -> text.contains("estimated"));
    }
}
