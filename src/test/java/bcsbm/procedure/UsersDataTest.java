package bcsbm.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import bcsbm.testing.CypherScript;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a fit does to data that is not its own, and what a stored model gives away. */
class UsersDataTest extends ValueTest {
    private static final Map<String, Object> REFIT =
            config("nodeLabels", "Item", "attributes", "a", "modelName", "m", "startProperty", "bcsbmCommunity");
    private static final String OF_NODE =
            "MATCH (n:Item {id: $id}), (c:BcsbmCommunity {modelName: 'm', communityId: n.bcsbmCommunity}) WHERE coalesce(c.level, 0) = 0 ";

    private void model(Object... entries) {
        linked();
        byGroup("a", List.of("red", "green", "blue", "black")::get);
        finds("a", entries);
    }

    private void curate(int id) {
        db.run(
                OF_NODE
                        + "SET c.name = 'Mine ' + $id, c.owner = 'sales', c:Reviewed CREATE (:Team)-[:OWNS {since: 2020}]->(c)",
                Map.of("id", id));
    }

    private void assertCurated(int id) {
        assertThat(db.single(
                        OF_NODE
                                + "MATCH (:Team)-[owns:OWNS]->(c:Reviewed) RETURN c.name AS name, c.owner AS owner, owns.since AS since",
                        Map.of("id", id)))
                .isEqualTo(Map.of("name", "Mine " + id, "owner", "sales", "since", 2020L));
        assertThat(db.single("CALL bcsbm.model.list()")).containsEntry("problem", null);
    }

    private static boolean manualSays(String text) throws IOException {
        return Files.readString(Path.of("docs/reference/models.md"))
                .replaceAll("\\s+", " ")
                .contains(text);
    }

    @ParameterizedTest
    @CsvSource({"anchored,", "anchored, 50", "cohesive,"})
    void aRefitKeepsWhatWasAddedToACommunity(String method, Integer batchSize) {
        model("method", method);
        curate(0);
        db.run("MATCH (n:Item {a: 'green'}) SET n.a = 'lime'");

        for (int night = 0; night < 2; night++) {
            assertThat(warnings(fit(with(REFIT, "method", method, "batchSize", batchSize))))
                    .isEmpty();
            assertCurated(0);
        }
        assertThat(db.<String>value(OF_NODE + "RETURN c.name", Map.of("id", 100)))
                .isEqualTo("lime");
        assertThat(db.run("MATCH (a)-[link:BCSBM_LINKS]->(b) WITH a, b, count(*) AS links WHERE links > 1 RETURN a"))
                .isEmpty();
    }

    @Test
    void withoutStartPropertyTheAdditionsFollowTheNodes() {
        model();
        curate(0);
        curate(399);
        db.run("MATCH (n:Item) WHERE 0 < n.id < 30 OR 200 <= n.id < 210 DETACH DELETE n");

        assertThat(warnings(fit(with(REFIT, "startProperty", null))))
                .singleElement()
                .asString()
                .contains("2 of", "startProperty");
        assertCurated(0);
        assertCurated(399);
    }

    @Test
    void whatWasAddedToACommunityThatEndsIsKeptOutsideTheModel() {
        model();
        curate(0);
        curate(399);
        db.run("MATCH (n:Item) WHERE n.id < 100 DETACH DELETE n");

        assertThat(warnings(fit(REFIT)))
                .singleElement()
                .asString()
                .contains("1 of the earlier", "3 of their", "1 relationship", "'Mine 0'");
        assertCurated(399);
        assertThat(db.<Long>value("MATCH (c:BcsbmCommunity {level: 0}) RETURN count(c)"))
                .isEqualTo(3);
        assertThat(stats(config("relationshipTypes", "LINK")))
                .as("the items and the two teams")
                .containsEntry("nodeCount", 302L);
        db.run("CALL bcsbm.model.drop('m')");
        assertThat(
                        db.single(
                                "MATCH (:Team)-[:OWNS]->(c:BcsbmFormerCommunity&Reviewed) RETURN c.name AS name, c.owner AS owner"))
                .isEqualTo(Map.of("name", "Mine 0", "owner", "sales"));
    }

    @Test
    void aModelOfTheFirstFormatHandsItsAdditionsOn() {
        CypherScript.read(Path.of("src/test/resources/models/version-1-undirected.cypher"))
                .run(db);
        db.run("MATCH (c:BcsbmCommunity {communityId: 1}) SET c.name = 'Mine'");

        assertThat(warnings(fit(config(
                        "attributes",
                        "kind",
                        "communityCount",
                        3,
                        "modelName",
                        "fixture",
                        "startProperty",
                        "bcsbmCommunity"))))
                .isEmpty();
        assertThat(db.<List<String>>value(
                        "MATCH (c:BcsbmCommunity {level: 0}) WITH c ORDER BY c.communityId RETURN collect(c.name)"))
                .satisfiesExactly(
                        name -> assertThat(name).doesNotContain(","),
                        name -> assertThat(name).isEqualTo("Mine"),
                        name -> assertThat(name).doesNotContain(","));
    }

    @ParameterizedTest
    @CsvSource({"anchored, 12", "anchored, 150", "cohesive, 150"})
    void aModelHoldsNoValueThatOnlyOneNodeHas(String method, int count) {
        double secret = 987_654.321;
        graph(count, "[i IN range(1, " + (count - 1) + ") | [i - 1, i]]");
        Map<String, IntFunction<Object>> values = Map.of(
                "category", id -> id == 3 ? "secret" : "usual" + id % 2,
                "tokens", id -> new String[] {"usual", id == 3 ? "secret" : "other"},
                "text", id -> "the usual words of any note " + (id == 3 ? "secret" : ""),
                "number", id -> id == 3 ? secret : id / 7.0,
                "point", id -> new double[] {id == 3 ? secret : id / 7.0, id % 5},
                "embedding", id -> new double[] {id == 3 ? secret : id / 7.0, id % 5, id % 3, id});
        values.forEach(this::set);
        fit(config(
                "attributes",
                values.keySet().stream().collect(Collectors.toMap(kind -> kind, kind -> kind)),
                "method",
                method,
                "modelName",
                "m"));

        assertThat(db.run(
                                "MATCH (n) WHERE n.modelName = 'm' UNWIND keys(n) AS key UNWIND n[key] AS value RETURN toString(value)")
                        .toString())
                .contains("usual")
                .doesNotContain("secret", "987654");
        ByteBuffer encoding = ByteBuffer.wrap(
                Base64.getDecoder().decode(db.<String>value("MATCH (m:BcsbmModel) RETURN m.attributeEncoding")));
        assertThat(IntStream.range(0, encoding.limit() - Double.BYTES).mapToDouble(encoding::getDouble))
                .noneMatch(value -> Math.abs(value - secret) < 1);
        assertThat(new String(encoding.array(), StandardCharsets.ISO_8859_1)).doesNotContain("secret");
        assertThat(db.run("MATCH (n:Item {id: 3}) CALL bcsbm.explain('m', n) YIELD attributes RETURN attributes")
                        .toString())
                .contains("usual");
    }

    @Test
    void aBatchedFitThatCannotStoreItsModelSaysWhatItWrote() {
        twoCliques();
        db.run("CREATE CONSTRAINT sizes FOR (c:BcsbmCommunity) REQUIRE c.size IS UNIQUE");
        Map<String, Object> config = config("communityCount", 2, "batchSize", 5, "modelName", "m");

        assertThat(db.failure(FIT, Map.of("config", config)))
                .contains("all nodes were written", "the model was not stored", "repeat the call", "already exists");
        assertThat(writtenCount()).isEqualTo(12);
        db.run("DROP CONSTRAINT sizes");
        fit(config);
        assertThat(db.single("CALL bcsbm.model.list()")).containsEntry("problem", null);
    }

    @Test
    void aCloneCountsAsFittedUntilItsRecordIsRemoved() throws IOException {
        model();
        String fitted = "MATCH (c:Clone) CALL bcsbm.explain('m', c) YIELD fitted RETURN fitted";
        db.run("MATCH (n:Item {id: 0}) CREATE (c:Item:Clone) SET c = properties(n)");

        assertThat(db.<Boolean>value(fitted)).isTrue();
        db.run("MATCH (c:Clone) REMOVE c.`bcsbmModel:m`, c.`bcsbmModel2:m`");
        assertThat(db.<Boolean>value(fitted)).isFalse();
        assertThat(manualSays("SET c = properties(m)")).isTrue();
    }

    @Test
    void droppingAModelLeavesNoNameThatAnImportRefuses() throws IOException {
        model();
        String colons = "MATCH (n) UNWIND keys(n) AS key WITH key WHERE key CONTAINS ':' RETURN collect(DISTINCT key)";

        assertThat(db.<List<String>>value(colons)).containsExactly("bcsbmModel:m");
        db.run("CALL bcsbm.model.drop('m')");
        assertThat(db.<List<String>>value(colons)).isEmpty();
        assertThat(manualSays("neo4j-admin database import")).isTrue();
    }

    @Test
    void idsThatGdsHasOverwrittenAreAProblem() {
        model();
        curate(0);
        List<String> names = names();
        db.run("CALL gds.graph.project('all', '*', {ALL: {type: '*', orientation: 'UNDIRECTED'}})");
        db.run("CALL gds.leiden.write('all', {writeProperty: 'communityId', randomSeed: 1, concurrency: 1})");

        assertThat(db.single("CALL bcsbm.model.list()").get("problem"))
                .asString()
                .contains("communityId", "project by label");
        assertThat(names()).isEqualTo(names);
        fit(REFIT);
        assertCurated(0);
    }

    @Test
    void aVectorIndexOfAnotherLengthGetsAWarning() {
        linked();
        db.run(
                "CREATE VECTOR INDEX shares FOR (n:Item) ON n.bcsbmMembership OPTIONS {indexConfig: {`vector.dimensions`: 4}}");
        db.run(
                "CREATE VECTOR INDEX others FOR (n:Other) ON n.bcsbmMembership OPTIONS {indexConfig: {`vector.dimensions`: 9}}");

        assertThat(warnings(fit(config()))).isEmpty();
        assertThat(warnings(fit(config("communityCount", 3))))
                .singleElement()
                .asString()
                .contains("'shares' has 4", "now has 3");
    }
}
