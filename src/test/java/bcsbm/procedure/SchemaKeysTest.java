package bcsbm.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import bcsbm.testing.PropertyGraph;
import bcsbm.testing.Schemas;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The keys that say how labels, types and their properties are read. */
class SchemaKeysTest extends CypherTest {

    private List<Object> rows(Map<String, Object> config) {
        return db.value(
                "CALL bcsbm.stream($config) YIELD nodeId, membership WITH * ORDER BY nodeId RETURN collect(membership)",
                Map.of("config", config));
    }

    @SuppressWarnings("unchecked")
    private List<Map<String, Object>> layers(Map<String, Object> config) {
        return (List<Map<String, Object>>) stats(config).get("layers");
    }

    /** 40 items. HALF joins those of the same class, and PARITY those whose ids are both odd or both even. */
    private void twoGroupings() {
        db.run("UNWIND range(0, 39) AS i CREATE (:Item {id: i, class: i / 20})");
        db.run("MATCH (a), (b) WHERE a.id < b.id AND a.class = b.class CREATE (a)-[:HALF {w: 3}]->(b)");
        db.run("MATCH (a), (b) WHERE a.id < b.id AND a.id % 2 = b.id % 2 CREATE (a)-[:PARITY]->(b)");
    }

    @ParameterizedTest
    @CsvSource({"anchored,UNDIRECTED", "anchored,NATURAL", "cohesive,UNDIRECTED"})
    void eachLayerHasARowInTheSummary(String method, String orientation) {
        new Schemas(1).fields().load(db);

        assertThat(layers(config("method", method, "orientation", orientation)))
                .allSatisfy(layer -> assertThat(layer).containsEntry("structure", "assortative"))
                .extracting("type", "labels", "linkCount")
                .containsExactly(
                        tuple("WROTE", List.of("Author", "Paper"), 344L), tuple("IN", List.of("Paper", "Venue"), 120L));
    }

    @ParameterizedTest
    @CsvSource({"anchored,ignore", "cohesive,ignore", "paper,"})
    void aSchemaThatIsIgnoredIsOneLabelAndOneType(String method, String schema) {
        Map<String, Object> config = config("method", method, "communityCount", 3, "attributes", "status");
        PropertyGraph graph = new Schemas(1).fields().load(db);
        List<Object> ignoring = rows(with(config, "schema", schema));
        assertThat(layers(with(config, "schema", schema))).hasSize(1);

        PropertyGraph flat = new PropertyGraph();
        graph.nodes().forEach(node -> flat.nodes().add(new PropertyGraph.Item("Item", null, node.properties())));
        graph.links().forEach(link -> flat.link(link.source(), "LINK", link.target()));
        flat.load(db.wipe());

        assertThat(rows(config)).isEqualTo(ignoring);
    }

    @ParameterizedTest
    @ValueSource(strings = {"anchored", "cohesive"})
    void theConfigurationRepeatsAFitOnAnyNumberOfThreads(String method) {
        new Schemas(1).fields().load(db);
        Map<String, Object> config = config(
                "method",
                method,
                "concurrency",
                1,
                "aggregation",
                "count",
                "contextNodeLabels",
                "Venue",
                "relationshipTypes",
                Map.of("IN", Map.of("weight", 2), "WROTE", Map.of()),
                "attributes",
                Map.of(
                        "status", Map.of("labels", "Author"),
                        "topics", Map.of("relationship", "WROTE", "property", "topic")));

        assertThat(rows(with(configuration(stats(config)), "concurrency", 3))).isEqualTo(rows(config));
    }

    @ParameterizedTest
    @ValueSource(strings = {"anchored", "cohesive"})
    void theHeavierTypeDecides(String method) {
        twoGroupings();
        Map<String, Object> config = config("method", method, "communityCount", 2);
        Map<String, Object> heavy = Map.of("weight", 5);

        assertThat(nmi(with(config, "relationshipTypes", Map.of("HALF", heavy, "PARITY", Map.of()))))
                .isEqualTo(1);
        assertThat(nmi(with(config, "relationshipTypes", Map.of("HALF", Map.of(), "PARITY", heavy))))
                .isLessThan(0.01);
        assertThat(layers(with(config, "relationshipTypes", Map.of("HALF", Map.of(), "PARITY", Map.of("weight", 0)))))
                .extracting("type")
                .containsExactly("HALF");
    }

    @Test
    void aTypesOwnWeightPropertyHasNoUnitAndIsNotMissingOnOthers() {
        twoGroupings();
        Map<String, Object> config = config(
                "communityCount",
                4,
                "relationshipTypes",
                Map.of("HALF", Map.of("weightProperty", "w"), "PARITY", Map.of()));
        assertThat(warnings(stats(config))).isEmpty();
        List<Object> before = rows(config);

        db.run("MATCH ()-[r:HALF]->() SET r.w = r.w * 1024");

        assertThat(rows(config)).isEqualTo(before);
    }

    @Test
    void countingRepeatsIsGivingTheirNumberAsAWeight() {
        new Schemas(1).payments().load(db);
        List<Object> counted = rows(config("aggregation", "COUNT", "communityCount", 4));

        db.run("MATCH (a)-[r:PAID]->(b) WITH a, b, count(r) AS times CREATE (a)-[:TOTAL {times: times}]->(b)");

        assertThat(rows(config(
                        "relationshipTypes", "TOTAL", "relationshipWeightProperty", "times", "communityCount", 4)))
                .isEqualTo(counted);
    }

    @ParameterizedTest
    @CsvSource({"anchored,User", "anchored,*", "cohesive,User"})
    void contextNodesTakePartAndGetNothing(String method, String labels) {
        PropertyGraph graph = new Schemas(1).sessions().load(db);
        Map<String, Object> config = config(
                "method",
                method,
                "communityCount",
                5,
                "nodeLabels",
                labels,
                "contextNodeLabels",
                List.of("Session", "Device"));

        Map<String, Object> summary = fit(config);

        assertThat(summary)
                .containsEntry("nodeCount", 150L)
                .containsEntry("contextNodeCount", 1220L)
                .containsEntry("communitySizes", List.of(30L, 30L, 30L, 30L, 30L));
        assertThat(writtenCount()).isEqualTo(150);
        assertThat(rows(config)).hasSize(150);
        assertThat(graph.nmi(graph.communities(db, config))).isGreaterThan(0.95);
    }

    @Test
    void aStarLeavesOutIdsAndWhatFitsHaveWritten() {
        new Schemas(1).fields().load(db);
        db.run("MATCH (n) SET n.uuid = randomUUID(), n.paperId = id(n)");
        db.run("CALL bcsbm.features.write({})");
        Map<String, Object> config = config("attributes", "*", "writeProperty", "field", "modelName", "m");
        fit(with(config, "writeProperty", null, "membershipTopK", 2));
        fit(config);

        Map<String, Object> summary = fit(config);

        assertThat(configuration(summary))
                .containsEntry("attributes", Map.of("status", "category", "topic", "category"));
        assertThat(warnings(summary).get(0)).contains("took 'status', 'topic'", "'name', 'paperId', 'uuid'");
    }

    @Test
    void aPropertyIsMissingOnlyWhereItsLabelHasIt() {
        new Schemas(1).fields().load(db);
        Map<String, Object> config = config("attributes", "topic", "aggregation", "COUNT");
        assertThat(notes(stats(config))).isEmpty();

        db.run("MATCH (p:Paper) WITH p LIMIT 7 REMOVE p.topic");

        assertThat(notes(stats(config))).singleElement().asString().contains("'topic'", "7 nodes of 120");
    }

    @Test
    void anAttributeOfSomeLabelsIsNotReadOnOthers() {
        new Schemas(1).fields().load(db);
        Map<String, Object> config = config("attributes", Map.of("status", Map.of("labels", "Author")));
        List<Object> restricted = rows(config);

        db.run("MATCH (p:Paper) REMOVE p.status");

        assertThat(rows(config("attributes", "status"))).isEqualTo(restricted);
    }

    @ParameterizedTest
    @CsvSource({"Author,WROTE,topic", "Paper,IN,name", "Paper,WROTE,status"})
    void neighboursValuesAreReadAsIfTheNodeHeldThem(String label, String type, String property) {
        new Schemas(1).fields().load(db);
        db.run("""
                MATCH (n)-[r]-(other) WHERE $label IN labels(n) AND type(r) = $type
                WITH n, collect(DISTINCT other[$property]) AS values SET n.copy = values""", Map.of("label", label, "type", type, "property", property));
        Map<String, Object> config = config("nodeLabels", label, "communityCount", 3);

        assertThat(rows(with(config, "attributes", Map.of("held", Map.of("relationship", type, "property", property)))))
                .isEqualTo(rows(with(config, "attributes", "copy")));
    }

    @Test
    void aSchemaPastTheCapsIsPooledAndKeepsEveryLink() {
        PropertyGraph graph = new PropertyGraph();
        IntStream.range(0, 700).forEach(i -> graph.node("Label" + i % 70, i / 350));
        List<Integer> steps = List.of(1, 2, 3, 5, 8, 13, 21, 34, 55, 89);
        for (int node = 0; node < 700; node++) {
            for (int step : steps) {
                graph.link(node, "STEP_" + step, node / 350 * 350 + (node + step) % 350);
            }
        }
        graph.load(db);

        List<Map<String, Object>> layers = layers(config("communityCount", 2));

        assertThat(layers).hasSize(128);
        assertThat(layers.stream()
                        .mapToLong(layer -> (Long) layer.get("linkCount"))
                        .sum())
                .isEqualTo(7000);
        assertThat(graph.nmi(graph.communities(db, config("communityCount", 2))))
                .isGreaterThan(0.9);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            schema: 'flat'                                             | schema is 'flat'
            aggregation: 'SUM'                                         | aggregation is 'SUM'
            contextNodeLabels: 'Venu'                                  | no node has the label 'Venu'. Did you mean 'Venue'?
            contextNodeLabels: 'Paper', nodeLabels: 'Paper'            | not in nodeLabels
            contextNodeLabels: ['Paper', 'Author', 'Venue']            | takes in every node
            relationshipTypes: {INN: {}}                               | no relationship has the type 'INN'
            relationshipTypes: {IN: 2}                                 | {weight: 2}
            relationshipTypes: {IN: {wieght: 2}}                       | Did you mean
            relationshipTypes: {IN: {weight: -1e7}}                    | relationshipTypes.IN.weight is -1
            relationshipTypes: {IN: {weightProperty: 'x'}}             | no selected relationship has the property 'x'
            attributes: {a: {relationship: 'INN', property: 'name'}}   | Did you mean 'IN'?
            attributes: {a: {relationship: 'WROTE', property: 'name'}} | has a neighbour by 'WROTE' with the property 'name'
            attributes: {topic: {labels: 'Papr'}}                      | Did you mean 'Paper'?
            attributes: {topic: {labels: 'Author'}}                    | with the label 'Author' has the property 'topic'
            attributes: {a: {property: 'topic'}}, writeProperty: 'topic' | which the fit reads
            """)
    void aMistakeIsNamed(String keys, String message) {
        new Schemas(1).fields().load(db);

        assertThat(refusal(db.value("RETURN {" + keys + "}"))).contains(message);
    }
}
