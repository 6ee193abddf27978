package bcsbm.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Writing the result and the model of a catalog graph to the database. */
class CatalogWriteTest extends CatalogTest {
    private static final Map<String, Object> MODEL = with(TWO, "modelName", "m");

    @BeforeEach
    void createGraph() {
        twoCliques();
        db.run("MATCH (a)-[r]->(b) SET r.w = 1 + a.id + b.id, r.other = 0.5 + a.id, a.vector = [a.class + 0.1, 0.3]");
    }

    @ParameterizedTest
    @CsvSource({",", "5,m"})
    void nodesThatAreGoneAreSkippedAndCounted(Integer batchSize, String modelName) {
        project("'Item'", UNDIRECTED);
        db.run("MATCH (n {id: 0}) DETACH DELETE n");
        // Nothing tells this from a new node that has got a deleted one's id.
        db.run("MATCH (n {id: 1}) REMOVE n:Item SET n:Stranger");
        Map<String, Object> config = with(TWO, "nodeLabels", "Item", "batchSize", batchSize, "modelName", modelName);

        Map<String, Object> summary = fit(config);

        assertThat(summary).containsEntry("nodeCount", 12L).containsEntry("nodePropertiesWritten", 20L);
        assertThat(warnings(summary)).singleElement().asString().startsWith("Skipped 2 nodes of graph 'g': deleted");
        assertThat(writtenCount()).isEqualTo(10);
        assertThat(db.run("MATCH (n:Stranger) UNWIND keys(n) AS key WITH * WHERE key STARTS WITH 'bcsbm' RETURN key"))
                .isEmpty();
        assertThat(rows("stream", TWO)).hasSize(10);
        assertThat(rows("features.write", G).get(0)).containsEntry("nodePropertiesWritten", 40L);
        project("{Thing: {label: 'Item'}}", UNDIRECTED);
        assertThat(fit(TWO)).containsEntry("nodePropertiesWritten", 20L);
    }

    @Test
    void earlierResultsAreThoseOfTheDatabase() {
        project("'Item'", UNDIRECTED);
        fit(with(TWO, "membershipTopK", 1));

        assertThat(warnings(fit(TWO))).isEmpty();
        assertThat(db.<Long>value("MATCH (n) RETURN count(n.bcsbmMembershipIds)"))
                .isZero();
        assertThat(db.failure(FIT, Map.of("config", with(TWO, "writeProperty", "vector"))))
                .contains("'vector' of node", "overwrite");
    }

    @ParameterizedTest
    @CsvSource({"UNDIRECTED", "NATURAL"})
    void aModelAnswersAsOneFittedFromTheDatabase(String orientation) {
        db.run("MATCH (a {id: 0}), (b {id: 11}) CREATE (a)-[:UNRELATED]->(b), (a)-[:LINK {w: 2}]->(:Tag)");
        project(
                "{Item: {properties: ['class', 'vector']}, Tag: {}}",
                "{LINK: {orientation: '" + orientation + "', properties: 'w'}}");
        Map<String, Object> config =
                with(MODEL, "attributes", List.of("class", "vector"), "relationshipWeightProperty", "w");
        String answers = """
                MATCH (n:Item) CALL bcsbm.explain('m', n) YIELD attributes, neighbours
                CALL bcsbm.predict('m', n) YIELD membership
                CALL bcsbm.links('m', n, {topK: 2}) YIELD nodeId, score, relationshipType RETURN * ORDER BY n.id, nodeId""";
        fit(with(config, "graphName", null, "relationshipTypes", "LINK", "orientation", orientation));
        List<Map<String, Object>> expected = db.run(answers);

        fit(config);
        dropGraph();

        assertThat(db.run(answers)).isNotEmpty().isEqualTo(expected);
        assertThat(rows("communities", config)).hasSize(2);
    }

    @Test
    void aPropertyMadeInMemoryServesAModelOnceItIsWritten() {
        project("'Item'", UNDIRECTED);
        db.run("CALL gds.fastRP.mutate('g', {mutateProperty: 'embedding', embeddingDimension: 8, randomSeed: 1})");
        Map<String, Object> config = with(MODEL, "attributes", "embedding");

        assertThat(refusal(config))
                .contains("modelName", "the attribute 'embedding'", "gds.graph.nodeProperties.write");
        assertThat(db.run("CALL bcsbm.model.list()")).isEmpty();

        db.run("CALL gds.graph.nodeProperties.write('g', 'embedding')");
        fit(config);
        assertThat(db.run("MATCH (n:Item) CALL bcsbm.predict('m', n) YIELD attributeCount RETURN attributeCount"))
                .hasSize(12)
                .allMatch(row -> row.get("attributeCount").equals(1L));
    }

    @Test
    void aModelOfAFilteredProjectionIsAdvisedAFilter() {
        db.run("""
                MATCH (a)-[r]->(b) WHERE r.w % 2 = 0
                RETURN gds.graph.project('g', a, b, {relationshipType: 'LINK', relationshipProperties: {even: 1}})""");

        assertThat(refusal(MODEL))
                .contains("It is filtered", "relationshipFilter")
                .doesNotContain("anew");
        assertThat(refusal(with(MODEL, "relationshipFilter", Map.of("even", 1))))
                .contains("Leave out graphName");
    }

    @Test
    void aModelNeedsThePropertiesOfItsNodeFilterInTheDatabase() {
        project("{Item: {properties: {number: {property: 'id'}}}}", UNDIRECTED);

        assertThat(refusal(with(MODEL, "nodeFilter", Map.of("number", Map.of("gt", 0)))))
                .contains("a property in nodeFilter");
    }

    @ParameterizedTest(name = "{3}")
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {Thing: {label: 'Item'}}                         | 'LINK'                           | {}                    | the label 'Thing'
            'Item'                                           | {TIE: {type: 'LINK'}}            | {}                    | the type 'TIE'
            'Item'                                           | '*'                              | {}                    | the type '__ALL__'
            'Item'                                           | {LINK: {orientation: 'REVERSE'}} | {}                    | the type 'LINK'
            {Item: {properties: {class: {property: 'id'}}}}  | 'LINK'                           | {attributes: 'class'} | the attribute 'class'
            'Item' | {LINK: {properties: {w: {property: 'other'}}}} | {relationshipWeightProperty: 'w'} | the weight of the type 'LINK'
            """)
    void aModelIsRefusedWhereTheDatabaseSaysOtherwise(String nodes, String relationships, String keys, String what) {
        project(nodes, relationships);

        assertThat(refusal(with(db.value("RETURN " + keys), "graphName", "g", "modelName", "m")))
                .contains("modelName: a stored model reads nodes from the database, but " + what + " of graph 'g'");
    }
}
