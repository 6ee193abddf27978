package bcsbm.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import bcsbm.testing.Schemas;
import bcsbm.testing.Shapes;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Nodes with nothing to go on, and small detached pieces. */
class UnplacedTest extends CypherTest {
    private static final String LONERS = "MATCH (n:Item) WHERE NOT (n)--() ";

    private void groupsAndLoners(long seed) {
        Shapes shapes = new Shapes(seed);
        shapes.nodes(40, Shapes.UNSCORED);
        shapes.equalGroups(3, 50, 8, 0.5).nodes(60, Shapes.UNSCORED);
        shapes.build().load(db);
    }

    @ParameterizedTest
    @CsvSource({"1,anchored,3", "2,anchored,3", "3,anchored,3", "1,cohesive,103"})
    void theyAreCountedAndCanBeSkipped(long seed, String method, long count) {
        groupsAndLoners(seed);
        Map<String, Object> config = config("method", method, "modelName", "m");

        Map<String, Object> all = fit(config);
        Map<String, Object> placed = fit(with(config, "skipUnplaced", true));

        assertThat(all).containsEntry("unplacedCount", 100L).containsEntry("communityCount", count);
        assertThat(warnings(all)).singleElement().asString().contains("100 nodes", "skipUnplaced");
        assertThat(placed)
                .containsEntry("unplacedCount", 100L)
                .containsEntry("nodeCount", 150L)
                .containsEntry("communitySizes", List.of(50L, 50L, 50L));
        assertThat(warnings(placed)).isEmpty();
        assertThat(db.<List<String>>value(LONERS + "UNWIND keys(n) AS key RETURN collect(DISTINCT key)"))
                .containsOnly("id", "class", "words");
        assertThat(db.<Double>value(
                        "CALL bcsbm.evaluate({nodeLabels: 'Item', truthProperty: 'class'}) YIELD nmi RETURN nmi"))
                .isEqualTo(1);
        assertThat(memberships(with(config, "skipUnplaced", true))).hasSize(150);
        assertThat(db.<Long>value("CALL bcsbm.communities({modelName: 'm'}) YIELD size RETURN sum(size)"))
                .isEqualTo(150);
        assertThat(
                        db.run(
                                "MATCH (n:Item) WHERE (n)--() CALL bcsbm.explain('m', n) YIELD communityId WHERE communityId <> n.bcsbmCommunity RETURN n"))
                .isEmpty();
    }

    @Test
    void anAttributeOrASeedPlacesANode() {
        groupsAndLoners(1);
        set("colour", node -> node < 10 ? "red" : node >= 40 && node < 190 ? "c" + (node - 40) / 50 : null);
        set("seed", node -> node == 20 ? 7 : null);

        Map<String, Object> summary =
                fit(config("attributes", "colour", "seedProperty", "seed", "skipUnplaced", true, "batchSize", 30));

        assertThat(summary).containsEntry("unplacedCount", 89L).containsEntry("nodePropertiesWritten", 2 * 161L);
        assertThat(db.<Long>value("MATCH (n {id: 20}) RETURN n.bcsbmCommunity")).isEqualTo(7);
    }

    @Test
    void skippingKeepsLabelsTypesAndDirection() {
        new Schemas(1).documents().load(db);
        db.run("MATCH (n) WHERE NOT (n)--() DELETE n");
        Map<String, Object> config = config("orientation", "NATURAL", "communityCount", 4, "skipUnplaced", true);
        Object sizes = stats(config).get("communitySizes");

        db.run("UNWIND range(1, 50) AS i CREATE (:Entity), (:Draft)");

        assertThat(stats(config)).containsEntry("unplacedCount", 100L).containsEntry("communitySizes", sizes);
    }

    @Test
    void skippingMustLeaveEnoughNodes() {
        graph(5, "[[0, 1]]");

        assertThat(refusal(config("skipUnplaced", true, "communityCount", 3)))
                .contains("communityCount is 3", "1 to 2");
        assertThat(refusal(config("skipUnplaced", true, "relationshipTypes", List.of())))
                .contains("skipUnplaced leaves none");
        assertThat(refusal(config("skipUnplaced", "yes"))).contains("true or false");
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void detachedPairsAreKeptApartFromTheGroupsAndReported(long seed) {
        new Shapes(seed).equalGroups(3, 50, 8, 0.5).cliques(60, 2, 0).build().load(db);

        Map<String, Object> summary = fit(config());

        assertThat(summary).containsEntry("communitySizes", List.of(120L, 50L, 50L, 50L));
        assertThat(warnings(summary)).anyMatch(warning -> warning.contains("60 small detached pieces"));
    }
}
