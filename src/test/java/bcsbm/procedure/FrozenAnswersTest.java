package bcsbm.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import bcsbm.testing.Cypher;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Opens models of format 2 as release 0.2.0 stored them in generated graphs, and expects the answers that it gave. Never
 * change those files, nor what the questions ask.
 */
class FrozenAnswersTest extends CypherTest {
    private static final Path FOLDER = Path.of("src/test/resources/models");
    private static final ObjectMapper JSON = new ObjectMapper().enable(DeserializationFeature.USE_LONG_FOR_INTS);

    /** Some fitted nodes, and those that were added after the fit. */
    private static final String ASKED = "MATCH (n {asked: true}) ";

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

    static List<Map<String, Object>> answers(Cypher database) {
        return QUESTIONS.stream()
                .flatMap(question -> database.run(question).stream())
                .toList();
    }

    @ParameterizedTest(name = "{0}")
    @ValueSource(strings = {"layers", "layers-directed", "cohesive-levels", "attribute-kinds"})
    void everyAnswerIsTheSame(String fixture) throws IOException {
        load(FOLDER.resolve("version-2-" + fixture + ".graph.jsonl"));
        List<String> frozen = Files.readAllLines(FOLDER.resolve("version-2-" + fixture + ".answers.jsonl"));

        List<Map<String, Object>> answers = answers(db);

        assertThat(answers).hasSameSizeAs(frozen);
        for (int row = 0; row < frozen.size(); row++) {
            JsonNode answer = JSON.valueToTree(answers.get(row));
            assertThat(answer.equals(FrozenAnswersTest::compare, JSON.readTree(frozen.get(row))))
                    .as("line %d%nwas %s%nis  %s", row + 1, frozen.get(row), answer)
                    .isTrue();
        }
    }

    /** A line per node, and then one per relationship, which names its nodes by their lines from 0. */
    private void load(Path file) throws IOException {
        List<Map<String, Object>> rows = JSON.readerFor(Map.class)
                .<Map<String, Object>>readValues(file.toFile())
                .readAll();
        db.run("""
                UNWIND [row IN $rows WHERE row.labels IS NOT NULL] AS row
                CREATE (node:$(row.labels))
                FOREACH (key IN keys(row.properties) | FOREACH (value IN [row.properties[key]] |
                  SET node[key] = CASE
                    WHEN NOT value IS :: MAP THEN value
                    WHEN value.localtime IS NOT NULL THEN localtime(value.localtime)
                    WHEN value.duration IS NOT NULL THEN duration(value.duration)
                    ELSE point(value) END))
                WITH collect(node) AS nodes
                UNWIND [row IN $rows WHERE row.type IS NOT NULL] AS row
                WITH nodes[row.source] AS source, nodes[row.target] AS target, row
                CREATE (source)-[link:$(row.type)]->(target) SET link = row.properties""", Map.of("rows", rows));
    }

    /** Numbers may differ by rounding. */
    private static int compare(JsonNode first, JsonNode second) {
        boolean same = first.isNumber() && second.isNumber()
                ? Math.abs(first.asDouble() - second.asDouble()) <= 1e-6 * (1 + Math.abs(first.asDouble()))
                : first.equals(second);
        return same ? 0 : 1;
    }
}
