package bcsbm.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A fit replaces its own family of properties, and nothing else. */
class ReplacementTest extends CatalogTest {
    private static final String EVERYTHING = "MATCH (n) RETURN n {.*} AS properties ORDER BY n.id";

    @BeforeEach
    void createGraph() {
        ring();
    }

    private Map<String, Object> fit(String keys) {
        return db.single("CALL bcsbm.fit({" + keys + "})");
    }

    private List<String> keysOf(int id) {
        return db.value(
                "MATCH (n {id: $id}) RETURN [key IN keys(n) WHERE NOT key IN ['id', 'class']]", Map.of("id", id));
    }

    private List<Object> values(String property) {
        return db.value("""
                MATCH (n:Item) WITH n[$property] AS value ORDER BY n.id
                RETURN collect(CASE WHEN value IS :: LIST<ANY> NOT NULL THEN [x IN value | x] ELSE value END)""", Map.of("property", property));
    }

    @ParameterizedTest(name = "{0}; {1}")
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            name              | 'n' + n.id                          | writeProperty: 'name'
            name              | CASE n.id WHEN 33 THEN 'n' ELSE 1 END | writeProperty: 'name', batchSize: 5
            zip               | toString(n.id % 3)                  | writeProperty: 'zip'
            price             | toFloat(n.id % 3)                   | writeProperty: 'price'
            balance           | n.id % 3 - 1                        | writeProperty: 'balance'
            active            | true                                | writeProperty: 'active'
            number            | 1000 + n.id                         | writeProperty: 'number'
            bcsbmCommunity    | date()                              | communityCount: 2
            gymMembership     | 'gold'                              | writeProperty: 'gym'
            topicMembership   | [0.25, 0.75]                        | writeProperty: 'topic'
            embedding         | [0.5, -0.5]                         | membershipProperty: 'embedding'
            scores            | [0.25, 0.75]                        | membershipProperty: 'scores'
            orderIds          | [n.id, n.id + 1]                    | method: 'cohesive', membershipProperty: 'order'
            orderIds          | ['a', 'b']                          | membershipTopK: 2, membershipProperty: 'order'
            path              | [n.id % 3, 0]                       | method: 'cohesive', hierarchyProperty: 'path'
            """)
    void whatCannotBeAnEarlierResultIsRefusedUnlessTheUserInsists(String property, String value, String keys) {
        db.run("MATCH (n) SET n." + property + " = " + value);
        List<Map<String, Object>> before = db.run(EVERYTHING);
        List<Object> own = values(property);

        assertThat(db.failure("CALL bcsbm.fit({" + keys + ", jobId: 'refused'})"))
                .contains("Property '" + property + "' of node ", "overwrite: true");
        assertThat(db.run(EVERYTHING)).usingRecursiveComparison().isEqualTo(before);

        assertThat(warnings(fit(keys + ", overwrite: true"))).isEmpty();
        assertThat(values(property)).isNotEqualTo(own);
        assertThat(warnings(fit(keys))).as("a repeat, over its own result").isEmpty();
    }

    @Test
    void aRefusalComesBeforeAnyWork() {
        db.run("MATCH (n) SET n.name = 'n' + n.id");

        db.failure("CALL bcsbm.fit({writeProperty: 'name', jobId: 'early-refusal'})");

        assertThat(db.log())
                .contains("early-refusal: checking earlier results")
                .doesNotContain("early-refusal: reading links");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "method: 'cohesive', membershipProperty: 'order'",
                "method: 'cohesive', hierarchyProperty: 'orderIds'"
            })
    void anEarlierResultDoesNotMakeOtherListsPartOfIt(String keys) {
        fit("");
        db.run("MATCH (n) SET n.orderIds = [7 * n.id, n.id + 1]");

        assertThat(db.failure("CALL bcsbm.fit({" + keys + "})")).contains("'orderIds'", "overwrite");
    }

    @Test
    void aSkippedNodeKeepsAValueThatNoFitWrote() {
        db.run("CREATE (:Item {id: 40, segment: 'manual'})");

        assertThat(db.failure("CALL bcsbm.fit({writeProperty: 'segment', skipUnplaced: true})"))
                .contains("'manual'", db.<String>value("MATCH (n {id: 40}) RETURN elementId(n)"), "overwrite");
        assertThat(values("segment")).containsExactly("manual");
    }

    @Test
    void integersMayBeAnEarlierResultAndAreNotReplacedInSilence() {
        db.run("MATCH (n) SET n.community = 100 + n.id % 3");

        assertThat(warnings(fit("writeProperty: 'community'")))
                .singleElement()
                .asString()
                .contains("'community' held integers");
        assertThat(values("community")).containsOnly(0L, 1L, 2L, 3L);
    }

    @ParameterizedTest(name = "{0}, then {1}")
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            anchor: 1                                      | membershipProperty: null                       | bcsbmCommunity
            method: 'cohesive'                             | membershipProperty: null                       | bcsbmCommunity
            method: 'cohesive'                             | batchSize: 7                                   | bcsbmCommunity bcsbmMembership
            anchor: 1                                      | membershipProperty: 'own'                      | bcsbmCommunity own
            writeProperty: 'seg', membershipTopK: 2        | writeProperty: 'seg', membershipProperty: null | seg
            writeProperty: 'seg', membershipTopK: 2        | writeProperty: 'seg'                           | seg segMembership
            membershipProperty: 'own', method: 'cohesive'  | membershipProperty: 'own'                      | bcsbmCommunity own
            anchor: 1                                      | writeProperty: 'ownIds', membershipProperty: 'own' | bcsbmCommunity bcsbmMembership own ownIds
            membershipProperty: 'own'                      | membershipProperty: 'own', method: 'cohesive'  | bcsbmCommunity own ownIds
            """)
    void aFitReplacesItsWholeFamily(String first, String second, String left) {
        fit(first);

        assertThat(warnings(fit(second + ", communityCount: 2"))).isEmpty();
        assertThat(keysOf(5)).containsExactlyInAnyOrder(left.split(" "));
    }

    @Test
    void theUsersOwnPropertiesUnderTheFamilysNamesStay() {
        db.run("MATCH (n) SET n.gymMembership = 'gold', n.orderIds = [9, 8, 7, 6]");

        for (int run = 0; run < 2; run++) {
            fit("writeProperty: 'gym', membershipProperty: 'order'");
        }

        assertThat(values("gymMembership")).hasSize(40).containsOnly("gold");
        assertThat(values("orderIds")).hasSize(40).containsOnly(List.of(9L, 8L, 7L, 6L));
    }

    @ParameterizedTest
    @ValueSource(strings = {"method: 'cohesive', hierarchyProperty: 'mine'", "membershipProperty: 'mine'"})
    void aWarningNamesTheListsThatNoLongerFitTheIds(String first) {
        fit(first);

        assertThat(warnings(fit("communityCount: 2")))
                .singleElement()
                .asString()
                .contains("'mine'");
        assertThat(warnings(fit(first))).as("they can be written again").isEmpty();
    }

    @Test
    void fitsUnderTwoNamesBothStayWhole() {
        fit("");
        List<Object> first = values("bcsbmMembership");

        Map<String, Object> coarse = fit("writeProperty: 'coarse', communityCount: 2");

        assertThat(warnings(coarse)).isEmpty();
        assertThat(configuration(coarse)).containsEntry("membershipProperty", "coarseMembership");
        assertThat(values("bcsbmMembership")).isEqualTo(first);
        assertThat(values("coarseMembership")).hasSize(40).allMatch(vector -> ((List<?>) vector).size() == 2);
        assertThat(db.failure("CALL bcsbm.fit({writeProperty: 'coarse', membershipProperty: 'bcsbmMembership'})"))
                .contains("goes with the communities in 'bcsbmCommunity'");
    }

    /** Release 0.2.0 wrote this for any writeProperty. */
    @Test
    void theDefaultMembershipOfAnotherPropertyIsNeitherLostNorLeftUnnamed() {
        db.run("MATCH (n) REMOVE n.class");
        fit("writeProperty: 'seg', membershipProperty: 'bcsbmMembership'");

        assertThat(db.failure("CALL bcsbm.fit()")).contains("goes with the communities in 'seg'");
        assertThat(warnings(fit("writeProperty: 'seg', communityCount: 2")))
                .singleElement()
                .asString()
                .contains("'bcsbmMembership'");
    }

    private void addAttributes() {
        db.run(
                "MATCH (n) SET n.size = n.id % 5, n.mix = [0.5 + n.id % 2 / 4.0 - n.id % 3 / 4.0, 0.25], n.path = [n.id % 5, 9] REMOVE n.class");
    }

    private Map<?, ?> taken(String keys) {
        return db.value(
                "CALL bcsbm.stats({attributes: '*'" + keys + "}) YIELD configuration RETURN configuration.attributes");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "writeProperty: 'seg'",
                "writeProperty: 'seg', method: 'cohesive', hierarchyProperty: 'levels'",
                "writeProperty: 'seg', membershipProperty: 'vector'",
                "writeProperty: 'seg', membershipProperty: 'vector', seedProperty: 'knownId'",
                "writeProperty: 'seg', membershipProperty: 'vector', membershipTopK: 2",
                "writeProperty: 'seg', membershipProperty: 'bcsbmMembership'",
                "writeProperty: 'seg', membershipProperty: null, modelName: 'm'",
                "method: 'cohesive', membershipProperty: 'vector', hierarchyProperty: 'levels'"
            })
    void allAttributesLeaveOutWhatAFitWrote(String keys) {
        addAttributes();
        db.run("MATCH (n) WHERE n.id % 10 = 3 SET n.knownId = 100 - n.id");
        fit(keys);

        assertThat(taken("").keySet()).map(String::valueOf).containsOnly("size", "mix", "path");
    }

    @ParameterizedTest
    @ValueSource(strings = {"'size', 'seg'", "'size', 'seg', 'segMembership'", "'size', 'segMembership'"})
    void soDoTheyInAGraphOfGds(String properties) {
        addAttributes();
        fit("writeProperty: 'seg'");
        project("{Item: {properties: [" + properties + "]}}", UNDIRECTED);
        mutate(with(TWO, "mutateProperty", "half", "membershipProperty", "shares"));
        db.run("CALL gds.graph.filter('copy', 'g', '*', '*')");

        assertThat(taken(", graphName: 'g'").keySet()).map(String::valueOf).containsOnly("size");
        assertThat(taken(", graphName: 'copy'").keySet()).map(String::valueOf).containsOnly("size");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "anchor: 1",
                "writeProperty: 'seg', method: 'cohesive', hierarchyProperty: 'levels'",
                "writeProperty: 'seg', membershipProperty: null"
            })
    void contextNodesLoseTheirResultAndAWarningCountsTheNodesOutside(String keys) {
        db.run("MATCH (n) REMOVE n:Item SET n:$(['Tag', 'Other', 'Item', 'Item', 'Item'][n.id % 5])");
        fit(keys);
        List<String> written = keysOf(1);

        Map<String, Object> summary = fit(keys + ", nodeLabels: 'Item', contextNodeLabels: 'Tag'");

        assertThat(keysOf(0)).isEmpty();
        assertThat(keysOf(1)).isNotEmpty().isEqualTo(written);
        assertThat(keysOf(2)).containsExactlyInAnyOrderElementsOf(written);
        assertThat(warnings(summary)).singleElement().asString().contains("8 nodes outside this fit");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'bikes' | overwrite: true
            7       | anchor: 1
            7       | seedProperty: 'category'
            """)
    void contextNodesKeepValuesOfTheirOwn(String value, String keys) {
        db.run("MATCH (n) WHERE n.id % 5 = 0 SET n:Tag, n.category = " + value);
        Object own = db.value("RETURN " + value);

        for (int run = 0; run < 2; run++) {
            fit(keys + ", writeProperty: 'category', contextNodeLabels: 'Tag'");
        }

        assertThat(db.run("MATCH (n:Tag) RETURN n.category AS own")).hasSize(8).containsOnly(Map.of("own", own));
    }

    @Test
    void theNodesOfOtherToolsAreLeftAloneUnlessNamed() {
        db.run("""
                CREATE (:_Bloom_Perspective_ {data: 'p'})-[:_Bloom_HAS_SCENE_]->(:_Bloom_Scene_ {data: 's'}),
                       (:_Neodash_Dashboard {data: 'd'}), (:__Neo4jMigration {data: 'm'})""");
        db.run("MATCH (n:Item) WHERE n.id < 10 REMOVE n:Item SET n:__Entity__");
        project("'*'", "'*'");

        for (String keys : List.of("attributes: '*'", "graphName: 'g', schema: 'ignore'")) {
            assertThat(fit(keys)).containsEntry("nodeCount", 40L).containsEntry("relationshipCount", 184L);
        }
        assertThat(db.single("CALL bcsbm.features.write()")).containsEntry("nodeCount", 40L);
        assertThat(db.<List<String>>value(
                        "MATCH (n) WHERE n.data IS NOT NULL UNWIND keys(n) AS key RETURN collect(key)"))
                .hasSize(4)
                .containsOnly("data");
        assertThat(stats(config("nodeLabels", List.of("Item", "_Bloom_Scene_"))))
                .containsEntry("nodeCount", 31L);
        assertThat(stats(config("contextNodeLabels", "_Bloom_Scene_"))).containsEntry("contextNodeCount", 1L);
    }

    @Test
    void rowsPerNodeCarryTheWarningsOnTheFirst() {
        fit("modelName: 'm'");
        db.run("UNWIND range(40, 42) AS i CREATE (:Item {id: i})");
        String lone = "MATCH (n:Item) WHERE n.id >= 40 WITH collect(n) AS lone ";

        Map.of(
                        "CALL bcsbm.stream()",
                        "3 nodes with neither",
                        "CALL bcsbm.features({samplingSize: 2})",
                        "Betweenness was estimated",
                        lone + "CALL bcsbm.predict('m', lone)",
                        "3 nodes with neither",
                        lone + "CALL bcsbm.links('m', lone[0])",
                        "1 node with neither")
                .forEach((call, warning) -> {
                    List<Map<String, Object>> rows = db.run(call + " YIELD warnings RETURN warnings");
                    assertThat(warnings(rows.get(0))).singleElement().asString().contains(warning);
                    assertThat(rows.subList(1, rows.size())).isNotEmpty().allMatch(row -> warnings(row)
                            .isEmpty());
                });
    }

    @Test
    void anyMethodGivesFullVectorsForAnIndexAndForKnn() {
        db.run(
                "CREATE VECTOR INDEX shares FOR (n:Item) ON n.bcsbmMembership OPTIONS {indexConfig: {`vector.dimensions`: 4}}");
        assertThat(warnings(fit("method: 'cohesive'")))
                .singleElement()
                .asString()
                .contains("'shares'", "membershipTopK: 'all'");

        Map<String, Object> summary = fit("method: 'cohesive', membershipTopK: 'all', modelName: 'm'");

        assertThat(warnings(summary)).isEmpty();
        assertThat(configuration(summary)).containsEntry("membershipTopK", "all");
        assertThat(keysOf(5)).doesNotContain("bcsbmMembershipIds");
        assertThat(db.run("""
                        MATCH (n:Item) CALL bcsbm.explain('m', n) YIELD membership, membershipIds
                        RETURN membership = n.bcsbmMembership AND membershipIds IS NULL AND size(membership) = 4
                               AND abs(reduce(sum = 0.0, share IN membership | sum + share) - 1) < 1e-9 AS full""")).hasSize(40).containsOnly(Map.of("full", true));

        project("'Item'", UNDIRECTED);
        Map<String, Object> cohesive = with(G, "method", "cohesive");
        assertThat(notes(mutate(with(cohesive, "mutateProperty", "a", "membershipProperty", "sparse"))))
                .anyMatch(note -> note.contains("gds.knn"));
        mutate(with(cohesive, "mutateProperty", "b", "membershipProperty", "full", "membershipTopK", "all"));
        assertThat(db.<Double>value("""
                        CALL gds.knn.stream('g', {nodeProperties: 'full', topK: 5, randomSeed: 1, concurrency: 1}) YIELD node1, node2
                        RETURN avg(toInteger(gds.util.asNode(node1).class = gds.util.asNode(node2).class))""")).isGreaterThan(0.95);
    }
}
