package bcsbm.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import bcsbm.docs.Page;
import bcsbm.testing.CypherScript;
import bcsbm.testing.Large;
import bcsbm.testing.PropertyGraph;
import bcsbm.testing.Shapes;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Limits on size around hubs, and the manual's recipe, with a hash in the place of a language model. */
class GraphRagTest extends CypherTest {
    private static final Map<String, Object> LIMITED = config("method", "cohesive", "maxCommunitySize", 10);

    private final List<Page.Example> recipe;

    GraphRagTest() throws IOException {
        recipe = Page.read(Path.of("docs/guide/graphrag.md")).examples();
    }

    @AfterEach
    void dropIndex() {
        db.run("DROP INDEX community IF EXISTS");
    }

    private Map<String, Object> fitByRecipe() {
        return recipe.get(0).script().run(db).get(0);
    }

    /** Runs the recipe's loop, and counts the summaries that it has written. */
    private int summarise() {
        List<Map<String, Object>> rows = recipe.get(1).script().run(db).stream()
                .map(row -> with(row, "summary", "About " + row.get("material").hashCode()))
                .toList();
        db.run(recipe.get(2).script().statements().get(1), Map.of("rows", rows));
        return rows.isEmpty() ? 0 : rows.size() + summarise();
    }

    private long mostChildren() {
        return db.value("MATCH (c:BcsbmCommunity) RETURN max(COUNT { ()-[:BCSBM_PARENT]->(c) })");
    }

    private long alone(boolean linked) {
        return db.value(
                "MATCH (p:Package) WITH p.topic AS id, collect(p) AS own WHERE size(own) = 1 WITH own[0] AS p WHERE EXISTS { (p)--() } = $linked RETURN count(p)",
                Map.of("linked", linked));
    }

    @ParameterizedTest
    @CsvSource({"1, 100, 11", "2, 50, 11"})
    void theLeavesOfAHubStayTogether(int leafSize, int leaves, long expected) {
        graph(
                1 + leafSize * leaves,
                "[i IN range(1, 100) | [0, i]] + [i IN range(1, 99, 2) WHERE " + leafSize + " = 2 | [i, i + 1]]");

        Map<String, Object> summary = stats(with(LIMITED, "resolution", 0.01));

        assertThat(summary).containsEntry("communityCount", expected);
        assertThat(summary.get("communitySizes"))
                .asInstanceOf(InstanceOfAssertFactories.list(Long.class))
                .allMatch(size -> size > 1 && size <= 10);
    }

    @Test
    void leavesWithTheSameAttributesAreThoseThatStayTogether() {
        new Shapes(1).stars(1, 99).build().load(db);
        set("kind", id -> "k" + id % 3);

        fit(with(LIMITED, "attributes", "kind"));

        assertThat(db.<Long>value("MATCH (n) RETURN count(DISTINCT [n.kind, n.bcsbmCommunity])"))
                .isLessThan(17);
    }

    @Test
    void underALimitARefitKeepsItsCommunitiesAndFindsNewOnesWhole() {
        new Shapes(1)
                .stars(1, 200)
                .groups(5, 0.2, 40, 40, 40, 40, 40, 40, 40, 40, 40, 40)
                .build()
                .load(db);
        db.run("MATCH (n:Item) WHERE n.id < 521 SET n:Old");
        Map<String, Object> config = with(LIMITED, "maxCommunitySize", 50);
        fit(with(config, "nodeLabels", "Old", "writeProperty", "before"));

        fit(with(config, "startProperty", "before"));

        assertThat(db.<Double>value("MATCH (n:Old) RETURN avg(toInteger(n.before = n.bcsbmCommunity))"))
                .isGreaterThan(0.98);
        assertThat(db.<Long>value("MATCH (n:!Old) WHERE EXISTS { (n)--() } RETURN count(DISTINCT n.bcsbmCommunity)"))
                .isBetween(2L, 4L);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5})
    void noParentHasMoreChildrenThanTheSize(int most) {
        new Shapes(1).stars(4, 300).build().load(db);

        fit(with(LIMITED, "maxCommunitySize", most, "modelName", "m"));

        assertThat(mostChildren()).isBetween(most == 1 ? 0L : 2L, most == 1 ? 0L : most);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    @Large
    void theRecipeRedoesJustWhatHasChanged(boolean real) {
        if (real) {
            PropertyGraph.shared("packages").load(db);
        } else {
            CypherScript.read(Path.of("cypher/packages-graph.cypher")).run(db);
        }
        Map<String, Object> first = fitByRecipe();

        assertThat(alone(true)).isLessThan(10);
        assertThat(mostChildren()).isBetween(2L, 50L);
        assertThat(warnings(first).stream().filter(warning -> warning.contains("each a community")))
                .containsExactlyElementsOf(
                        real
                                ? List.of("Nodes that have no link, and are each a community of their own: "
                                        + alone(false) + ".")
                                : List.of());
        assertThat((long) summarise()).isEqualTo(db.<Long>value("MATCH (c:BcsbmCommunity) RETURN count(c)"));

        assertThat(warnings(fitByRecipe())).noneMatch(warning -> warning.contains("added"));
        assertThat(summarise()).isZero();

        int levels = ((List<?>) first.get("levelCommunityCounts")).size();
        db.run(
                "MATCH (p:Package)-[:DEPENDS_ON]->() WHERE NOT ()-[:DEPENDS_ON]->(p) WITH p ORDER BY p.name LIMIT 1 DETACH DELETE p");
        assertThat(warnings(fitByRecipe())).anyMatch(warning -> warning.contains("gained or lost nodes"));
        assertThat(summarise()).isBetween(levels, 10 * levels);

        db.run("MATCH (p:Package) WITH p ORDER BY p.name LIMIT 1 SET p.description = 'something else'");
        assertThat(summarise()).isEqualTo(levels);
    }
}
