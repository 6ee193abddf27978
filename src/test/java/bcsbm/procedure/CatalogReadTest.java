package bcsbm.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import bcsbm.testing.Large;
import bcsbm.testing.PropertyGraph;
import bcsbm.testing.Schemas;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A catalog graph reads as the database that it was projected from. */
class CatalogReadTest extends CatalogTest {
    private static final String PROPERTIES = "['topic', 'words', 'score', 'vector']";

    /** With gaps in every property, repeats, answers, self-loops, second labels and links stored either way. */
    private void loadUntidyGraph() {
        PropertyGraph graph = new Schemas(1).fields();
        SplittableRandom random = new SplittableRandom(1);
        for (int node = 0; node < graph.nodes().size(); node++) {
            int field = (int) graph.nodes().get(node).group();
            Map<String, Object> own = graph.nodes().get(node).properties();
            own.clear();
            own.put("topic", (long) (random.nextInt(4) == 0 ? random.nextInt(3) : field));
            own.put(
                    "words",
                    random.longs(1 + random.nextInt(4), 5 * field, 5 * field + 8)
                            .toArray());
            own.put("score", field + random.nextGaussian());
            own.put("vector", random.doubles(6).map(x -> x - 0.4 * field).toArray());
            own.remove(List.of("topic", "words", "score", "vector", "none").get(random.nextInt(5)));
        }
        for (int paper = 0; paper < 120; paper++) {
            graph.link(paper, "CITES", paper / 40 * 40 + random.nextInt(40));
            graph.link(paper, "CITES", paper % 9 == 0 ? paper : paper / 4 * 4 + random.nextInt(4));
        }
        graph.links().stream().filter(link -> random.nextInt(10) > 0).forEach(link -> link.properties()
                .put("w", (double) random.nextInt(6)));
        graph.load(db);
        db.run("MATCH (n:Author) WHERE n.score > 1 SET n:Senior");
    }

    private void projectAll(String how, String orientation) {
        if (how.equals("native")) {
            String type = "{orientation: '" + orientation + "', properties: 'w'}";
            String label = "{properties: " + PROPERTIES + "}";
            project(
                    "{Paper: %s, Author: %1$s, Senior: %1$s, Venue: %1$s}".formatted(label),
                    "{WROTE: %s, IN: %1$s, CITES: %1$s}".formatted(type));
            return;
        }
        db.run("""
                MATCH (a) OPTIONAL MATCH (a)-[r]->(b) WITH * ORDER BY a.score, b.topic
                RETURN gds.graph.project('g', a, b, {
                  sourceNodeLabels: labels(a), sourceNodeProperties: a {.topic, .words, .score, .vector},
                  targetNodeLabels: labels(b), targetNodeProperties: b {.topic, .words, .score, .vector},
                  relationshipType: type(r), relationshipProperties: {w: r.w}
                }, {undirectedRelationshipTypes: $undirected, readConcurrency: 1})""", Map.of("undirected", orientation.equals("UNDIRECTED") ? List.of("*") : List.of()));
    }

    @ParameterizedTest
    @CsvSource({"native,UNDIRECTED", "native,NATURAL", "native,REVERSE", "cypher,UNDIRECTED", "cypher,NATURAL"})
    @Large
    void theSameGraphGivesTheSameRows(String how, String orientation) {
        loadUntidyGraph();
        projectAll(how, orientation);
        Map<String, Object> four = config("communityCount", 4, "restarts", 1);
        List<Map<String, Object>> configs = List.of(
                four,
                with(four, "attributes", "*", "relationshipWeightProperty", "w", "concurrency", 1),
                config("method", "cohesive", "attributes", "words", "aggregation", "COUNT"),
                config(
                        "method", "cohesive",
                        "nodeLabels", List.of("Paper", "Senior"),
                        "contextNodeLabels", "Author",
                        "relationshipTypes", Map.of("WROTE", Map.of("weightProperty", "w"), "CITES", Map.of()),
                        "attributes",
                                Map.of(
                                        "venue", Map.of("relationship", "IN", "property", "vector"),
                                        "cited", Map.of("relationship", "CITES", "property", "score"),
                                        "topic", Map.of("labels", "Paper"))));

        String stream =
                "CALL bcsbm.stream($config) YIELD node, nodeId, communityId, membership, membershipIds, hierarchy RETURN *";
        for (Map<String, Object> config : configs) {
            // Only the call that names an orientation is warned that 'cohesive' ignores it.
            assertThat(db.run(stream, Map.of("config", with(config, "graphName", "g"))))
                    .as("%s", config)
                    .isEqualTo(db.run(stream, Map.of("config", with(config, "orientation", orientation))));
        }
        assertThat(rows("features", G)).isEqualTo(rows("features", config()));
        Map<String, Object> described = with(configs.get(2), "topK", 3);
        assertThat(rows("communities", with(described, "graphName", "g")))
                .extracting("name", "labelSizes", "topNodes", "description")
                .isEqualTo(rows("communities", described).stream()
                        .map(row -> tuple(
                                row.get("name"), row.get("labelSizes"), row.get("topNodes"), row.get("description")))
                        .toList());
        Map<String, Object> one = config("communityCount", 1, "relationshipWeightProperty", "w");
        Map<String, Object> stored = with(one, "orientation", orientation);
        assertThat(stats(with(one, "graphName", "g")))
                .extractingByKeys("nodeCount", "relationshipCount", "warnings", "notes")
                .containsExactlyElementsOf(List.of("nodeCount", "relationshipCount", "warnings", "notes").stream()
                        .map(stats(stored)::get)
                        .toList());
        assertThat(rows("estimate", G).get(0).get("relationshipCount"))
                .isEqualTo(rows("estimate", config()).get(0).get("relationshipCount"));
    }

    @Test
    void theProjectionGivesTheOrientationUnlessTheCallDoes() {
        twoCliques();
        db.run("MATCH (a {id: 0}), (b {id: 1}) CREATE (b)-[:LINK]->(a), (a)-[:OTHER]->(b)");

        project("'Item'", "'LINK'");
        Map<String, Object> directed = stats(TWO);
        assertThat(directed).containsEntry("relationshipCount", 32L);
        assertThat(configuration(directed))
                .containsEntry("orientation", "NATURAL")
                .containsEntry("graphName", "g");
        assertThat(stats(configuration(directed)).get("blockMatrix")).isEqualTo(directed.get("blockMatrix"));
        assertThat(stats(with(TWO, "orientation", "UNDIRECTED"))).containsEntry("relationshipCount", 31L);
        assertThat(warnings(stats(with(G, "method", "cohesive")))).isEmpty();

        project("'Item'", "{LINK: {orientation: 'UNDIRECTED'}, OTHER: {}}");
        Map<String, Object> mixed = stats(TWO);
        assertThat(mixed).containsEntry("relationshipCount", 32L);
        assertThat(warnings(mixed)).anyMatch(warning -> warning.contains("'OTHER', beside undirected ones"));
        assertThat(stats(with(TWO, "orientation", "NATURAL"))).containsEntry("relationshipCount", 63L);
        assertThat(refusal(with(TWO, "orientation", "NATURAL", "relationshipTypes", "LINK")))
                .contains("orientation is 'NATURAL'", "UNDIRECTED");
    }

    @Test
    void whatExistsOnlyInMemoryIsReadAndLeftAsItWas() {
        twoCliques();
        project("'Item'", UNDIRECTED);
        db.run("CALL gds.fastRP.mutate('g', {mutateProperty: 'embedding', embeddingDimension: 16, randomSeed: 1})");
        db.run("""
                CALL gds.knn.mutate('g', {nodeProperties: 'embedding', topK: 3, mutateRelationshipType: 'NEAR',
                                          mutateProperty: 'score'})""");
        db.run("CALL gds.degree.mutate('g', {mutateProperty: 'degree', relationshipTypes: ['LINK']})");
        db.run("CALL gds.graph.nodeLabel.mutate('g', 'Inner', {nodeFilter: 'n.degree < 5.5'})");
        Map<Object, Object> embeddings = graphValues("embedding");

        assertThat(nmi(with(TWO, "relationshipTypes", List.of(), "attributes", "embedding")))
                .isEqualTo(1);
        assertThat(nmi(with(
                        G, "method", "cohesive", "relationshipTypes", "NEAR", "relationshipWeightProperty", "score")))
                .isEqualTo(1);
        assertThat(stats(with(TWO, "nodeLabels", "Inner"))).containsEntry("nodeCount", 10L);
        assertThat(graphValues("embedding")).isEqualTo(embeddings);
    }

    @Test
    void gdsDefaultsAreMissingValuesAndTheUsersOwnAreNamed() {
        twoCliques();
        db.run("MATCH (n) WHERE n.id % 6 < 2 SET n.known = n.class, n.age = 30 + n.class CREATE (:Tag {age: 7})");
        project("{Item: {properties: {known: {}, age: {defaultValue: 0}}}, Tag: {}}", UNDIRECTED);

        Map<String, Object> seeded = fit(with(TWO, "seedProperty", "known", "attributes", "known"));
        assertThat(seeded).containsEntry("attributeCount", 2L).containsEntry("unplacedCount", 4L);
        assertThat(notes(seeded)).anyMatch(note -> note.contains("'known' is missing or empty on 8 nodes of 12"));

        Map<String, Object> filled = stats(with(TWO, "attributes", "age"));
        assertThat(filled).containsEntry("unplacedCount", 4L);
        assertThat(warnings(filled))
                .anyMatch(warning -> warning.contains("'age' have the projection's defaultValue, 0"));
        assertThat(warnings(stats(with(TWO, "attributes", Map.of("age", Map.of("missingValues", List.of()))))))
                .noneMatch(warning -> warning.contains("defaultValue"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "filter('part', 'g', '*', '*')",
                "sample.rwr('part', 'g', {samplingRatio: 1.0})",
                "sample.cnarw('part', 'g', {samplingRatio: 1.0})"
            })
    void aGraphMadeFromAnotherKeepsTheWarningOfItsDefault(String derivation) {
        twoCliques();
        db.run("MATCH (n) WHERE n.id % 6 < 2 SET n.age = 30 + n.class");
        db.run("MATCH (n) WHERE n.id % 6 < 2 SET n.vector = [0.5, n.class + 0.5]");
        project("{Item: {properties: {age: {defaultValue: 0}, vector: {defaultValue: [0.0, 0.0]}}}}", UNDIRECTED);
        db.run("CALL gds.graph." + derivation);
        db.run("CALL gds.graph.filter('again', 'part', '*', '*')");
        dropGraph();

        for (String name : List.of("part", "again")) {
            assertThat(warnings(stats(config("graphName", name, "attributes", List.of("age", "vector")))))
                    .anyMatch(warning -> warning.contains("'age' have the projection's defaultValue, 0")
                            && warning.contains("'vector' have the projection's"));
        }
    }

    @Test
    void aNegativeIdOfACypherProjectionStandsForNone() {
        twoCliques();
        db.run("""
                MATCH (a)-[r]->(b) RETURN gds.graph.project('g', a, b, {
                    sourceNodeProperties: {old: CASE WHEN a.id % 6 = 0 THEN -1 ELSE 7 + a.class END},
                    targetNodeProperties: {old: CASE WHEN b.id % 6 = 0 THEN -1 ELSE 7 + b.class END}
                }, {undirectedRelationshipTypes: ['*']})""");

        for (String key : List.of("startProperty", "seedProperty")) {
            assertThat(stats(with(TWO, key, "old")))
                    .containsEntry("communityIds", List.of(7L, 8L))
                    .containsEntry("communitySizes", List.of(6L, 6L));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"NONE", "SINGLE", "MIN", "MAX"})
    void anAbsentWeightIsMissingUnderAnAggregation(String aggregation) {
        twoCliques();
        db.run("MATCH (a)-[r]->() WHERE a.id > 0 SET r.w = 2");
        project("'Item'", "{LINK: {orientation: 'UNDIRECTED', properties: {w: {aggregation: '" + aggregation + "'}}}}");

        Map<String, Object> summary = stats(with(TWO, "relationshipWeightProperty", "w"));

        assertThat(summary).containsEntry("relationshipCount", 31L);
        assertThat(warnings(summary))
                .containsExactly("Property 'w' is missing on 5 relationships; the weight there is 1.");
    }

    @Test
    void aProjectionOfEverythingLeavesOutStoredModelsAndWarnsOfLostLabels() {
        twoCliques();
        fit(config("communityCount", 2, "modelName", "cliques", "attributes", "class"));
        project("'*'", "'*'");
        Map<String, Object> summary = stats(TWO);
        assertThat(summary).containsEntry("nodeCount", 12L).containsEntry("relationshipCount", 31L);
        assertThat(warnings(summary)).isEmpty();
        assertThat(db.failure(FIT, Map.of("config", with(G, "nodeLabels", "Item"))))
                .contains("no node has the label 'Item' in graph 'g'. It was projected without labels.");

        db.run("MATCH (n:Item {id: 0}) CREATE (n)-[:TAGGED]->(:Tag)");
        project("'*'", "'*'");
        assertThat(warnings(stats(TWO))).anyMatch(warning -> warning.contains("projected without labels"));
    }

    @Test
    void aGraphOfOtherIdsGivesRowsWithoutNodesAndIsNeverWritten() {
        twoCliques();
        db.run("MATCH (a)-->(b) RETURN gds.graph.project('g', a.id, b.id, {}, {undirectedRelationshipTypes: ['*']})");

        assertThat(rows("stream", TWO))
                .hasSize(12)
                .allMatch(row -> row.get("node") == null)
                .allMatch(row -> row.get("communityId").equals((long) row.get("nodeId") / 6));
        assertThat(rows("features", G)).hasSize(12).allMatch(row -> row.get("node") == null);
        assertThat(rows("communities", TWO)).hasSize(2).allMatch(row -> List.of()
                .equals(row.get("topNodes")));
        assertThat(refusal(TWO)).contains("not the database's", "bcsbm.mutate");
        assertThat(db.failure("CALL bcsbm.features.write({graphName: 'g'})")).contains("not the database's");
        assertThat(mutate(with(TWO, "mutateProperty", "community"))).containsEntry("nodePropertiesWritten", 12L);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            nodeLabels: 'item'                | no node has the label 'item' in graph 'g'. Did you mean 'Item'?
            contextNodeLabels: 'Tag'          | contextNodeLabels: no node has the label 'Tag' in graph 'g'
            nodeLabels: 'BcsbmModel'          | marks a stored model
            relationshipTypes: 'LINKS'        | no relationship has the type 'LINKS' in graph 'g'. Did you mean 'LINK'?
            attributes: 'id'                  | has the property 'id'. Graph 'g' has only the properties that were projected
            attributes: 'clas'                | Did you mean 'class'?
            attributes: {x: {relationship: 'TAGGED'}} | attributes: no relationship has the type 'TAGGED' in graph 'g'
            relationshipWeightProperty: 'cost' | Did you mean 'costs'? Graph 'g' has only
            relationshipWeightProperty: 'costs' | 'costs' of the relationship 'LINK' between node 4:
            startProperty: 'id', writeProperty: 'id' | startProperty: no selected node has the property 'id'
            """)
    void whatTheGraphLacksIsNamed(String keys, String message) {
        twoCliques();
        db.run("MATCH (n {id: 0})-[r]->() SET r.costs = 1.0 / 0 CREATE (n)-[:TAGGED]->(:Tag)");
        project("{Item: {properties: 'class'}}", "{LINK: {properties: 'costs'}}");

        assertThat(refusal(db.value("RETURN {graphName: 'g', " + keys + "}"))).contains(message);
    }
}
