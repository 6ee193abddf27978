package bcsbm.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Opens models of format 2 as release 0.2.0 stored them in generated graphs, and expects the answers that it gave. Never
 * change those files. They pin what was stored, and neither the order among ties nor wording that is made on reading.
 */
class FrozenAnswersTest extends CypherTest {
    private static final Path FOLDER = Path.of("src/test/resources/models");
    private static final ObjectMapper JSON = new ObjectMapper().enable(DeserializationFeature.USE_LONG_FOR_INTS);

    /** Some fitted nodes, and those that were added after the fit. */
    private static final String ASKED = "MATCH (n {asked: true}) ";

    /** What the leading nodes are ranked by. Nodes that tie in it may stand in for each other. */
    private static final String STANDINGS = """
            MATCH (n) WHERE n.`bcsbmModel:fixture` IS NOT NULL CALL bcsbm.explain('fixture', n) YIELD membership
            UNWIND membership AS share WITH n, max(share) AS own
            RETURN n.id AS id, own * (1 + n.`bcsbmModel:fixture`[1] + n.`bcsbmModel:fixture`[2]) AS standing""";

    private static final List<String> QUESTIONS = List.of("""
            CALL bcsbm.model.list()
            YIELD formatVersion, nodeCount, relationshipCount, attributeCount, communityIds, structure, problem
            RETURN *""", """
            MATCH (community:BcsbmCommunity) WITH DISTINCT community.level AS wanted
            CALL bcsbm.communities({modelName: 'fixture', level: wanted, topK: 4})
            YIELD level, communityId, parentId, size, labelSizes, name, attributeDetails, topNodes, linkShares,
                  incomingLinkShares, structure
            RETURN level, communityId, parentId, size, labelSizes, name, attributeDetails, linkShares, incomingLinkShares,
                   structure, [n IN topNodes | n.id] AS leaders ORDER BY level, communityId""", ASKED + """
            CALL bcsbm.predict('fixture', n)
            YIELD communityId, membership, membershipIds, hierarchy, attributeCount, neighbourCount
            RETURN n.id AS id, communityId, membership, membershipIds, hierarchy, attributeCount, neighbourCount
            ORDER BY id""", ASKED + """
            CALL bcsbm.explain('fixture', n) YIELD communityId, membership, fitted, runnerUpId, attributes, neighbours, prior
            RETURN n.id AS id, communityId, membership, fitted, runnerUpId, attributes, prior,
                   COLLECT { UNWIND neighbours AS each
                             RETURN [each.node.id, each.relationshipType, each.direction, each.weight, each.evidence] AS link
                             ORDER BY link[..3] } AS links
            ORDER BY id""", ASKED + """
            CALL bcsbm.links('fixture', n, {topK: 3}) YIELD score, relationshipType
            RETURN n.id AS id, collect(score) AS scores, collect(relationshipType) AS types ORDER BY id""");

    @ParameterizedTest(name = "{0}, nodes reversed: {1}")
    @CsvSource({
        "layers,false",
        "layers-directed,false",
        "cohesive-levels,false",
        "attribute-kinds,false",
        "attribute-kinds,true",
        "layers,true"
    })
    void everyAnswerIsTheSame(String fixture, boolean reversed) throws IOException {
        load(FOLDER.resolve("version-2-" + fixture + ".graph.jsonl"), reversed);
        List<String> frozen = Files.readAllLines(FOLDER.resolve("version-2-" + fixture + ".answers.jsonl"));
        List<String> storedNames =
                db.value("MATCH (page:BcsbmModelPart) UNWIND page.names AS name RETURN collect(name)");
        Map<Object, Object> standings =
                db.run(STANDINGS).stream().collect(Collectors.toMap(row -> row.get("id"), row -> row.get("standing")));

        List<Map<String, Object>> answers = QUESTIONS.stream()
                .flatMap(question -> db.run(question).stream())
                .toList();

        assertThat(answers).hasSameSizeAs(frozen);
        for (int row = 0; row < frozen.size(); row++) {
            JsonNode was = pinned((ObjectNode) JSON.readTree(frozen.get(row)), storedNames, standings);
            JsonNode is = pinned(JSON.valueToTree(answers.get(row)), storedNames, standings);
            assertThat(is.equals(FrozenAnswersTest::compare, was))
                    .as("line %d%nwas %s%nis  %s", row + 1, was, is)
                    .isTrue();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"layers", "layers-directed", "cohesive-levels", "attribute-kinds"})
    void itsNodesAreJudgedAndARefitTellsEditsFromWhatWasStored(String fixture) throws IOException {
        load(FOLDER.resolve("version-2-" + fixture + ".graph.jsonl"), false);
        assertThat(db.run("CALL bcsbm.outliers({modelName: 'fixture', topK: 5})"))
                .hasSize(5);
        assertThat(db.run("CALL bcsbm.communities({modelName: 'fixture', stabilityRuns: 0})"))
                .allSatisfy(
                        row -> assertThat(row).containsEntry("stability", null).containsEntry("warnings", List.of()));
        db.run("MATCH (c:BcsbmCommunity {communityId: 0, level: 0}) SET c.name = 'Mine'");
        Map<String, Object> stored = configuration(db.single("CALL bcsbm.model.list()"));

        Map<String, Object> summary = fit(with(stored, "startProperty", null, "overwrite", true));

        assertThat(warnings(summary))
                .filteredOn(warning -> warning.startsWith("What was added"))
                .singleElement()
                .asString()
                .startsWith("What was added to 1 of");
        assertThat(count("({name: 'Mine'})")).isOne();
    }

    /** An answer with each leading node as its standing, and with only those names of attributes that were stored. */
    private static JsonNode pinned(ObjectNode answer, List<String> storedNames, Map<Object, Object> standings) {
        answer.remove("name");
        if (answer.get("leaders") instanceof ArrayNode leaders) {
            for (int i = 0; i < leaders.size(); i++) {
                leaders.set(i, (double) standings.get(leaders.get(i).asLong()));
            }
        }
        for (String column : List.of("attributeDetails", "attributes")) {
            if (answer.get(column) instanceof ArrayNode attributes) {
                List<JsonNode> sorted = new ArrayList<>();
                attributes.forEach(each -> sorted.add(
                        storedNames.contains(each.get("attribute").asText())
                                ? each
                                : ((ObjectNode) each).put("attribute", "")));
                sorted.sort(Comparator.<JsonNode, String>comparing(
                                each -> each.get("attribute").asText())
                        .thenComparingDouble(each -> each.path("evidence").asDouble()
                                + each.path("lift").asDouble())
                        .thenComparingDouble(each -> each.path("support").asDouble()));
                attributes.removeAll().addAll(sorted);
            }
        }
        return answer;
    }

    /** A line per node, and then one per relationship, which names its nodes by their lines from 0. */
    private void load(Path file, boolean reversed) throws IOException {
        List<Map<String, Object>> rows = JSON.readerFor(Map.class)
                .<Map<String, Object>>readValues(file.toFile())
                .readAll();
        db.run("""
                UNWIND [line IN range(0, size($rows) - 1) WHERE $rows[line].labels IS NOT NULL] AS line
                WITH line, $rows[line] AS row ORDER BY CASE WHEN $reversed THEN -line ELSE line END
                CREATE (node:$(row.labels))
                FOREACH (key IN keys(row.properties) | FOREACH (value IN [row.properties[key]] |
                  SET node[key] = CASE
                    WHEN NOT value IS :: MAP THEN value
                    WHEN value.localtime IS NOT NULL THEN localtime(value.localtime)
                    WHEN value.duration IS NOT NULL THEN duration(value.duration)
                    ELSE point(value) END))
                WITH node ORDER BY line
                WITH collect(node) AS nodes
                UNWIND [row IN $rows WHERE row.type IS NOT NULL] AS row
                WITH nodes[row.source] AS source, nodes[row.target] AS target, row
                CREATE (source)-[link:$(row.type)]->(target) SET link = row.properties""", Map.of("rows", rows, "reversed", reversed));
    }

    /** Numbers may differ by rounding. */
    private static int compare(JsonNode first, JsonNode second) {
        boolean same = first.isNumber() && second.isNumber()
                ? Math.abs(first.asDouble() - second.asDouble()) <= 1e-6 * (1 + Math.abs(first.asDouble()))
                : first.equals(second);
        return same ? 0 : 1;
    }
}
