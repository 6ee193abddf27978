package bcsbm.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import bcsbm.testing.Large;
import bcsbm.testing.PropertyGraph;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code nodeFilter}, {@code relationshipFilter} and {@code nodes}. */
class FilterTest extends CatalogTest {
    private static final String HOSTILE = "x'}) DETACH DELETE n //\"` $config {";

    /** Cypher expressions, by type. */
    private static final List<List<String>> VALUES = List.of(
            List.of("1", "2.0", "2", "-3.5", "9007199254740993", "9007199254740992.0", "1.0 / 0"),
            List.of("'a'", "'A'", "''", "'1'", "'ē'", "$hostile"),
            List.of("true", "false"),
            List.of("date('2013-01-01')", "date('2014-06-30')", "date('2012-12-31')"),
            List.of(
                    "datetime('2013-01-01T00:00Z')",
                    "datetime('2013-01-01T02:00+02:00')",
                    "datetime('2013-01-01T01:00:00.5[Europe/Riga]')"),
            List.of("localdatetime('2013-01-01T00:00')", "localdatetime('2013-01-01T00:00:00.000000001')"),
            List.of("time('10:00Z')", "time('11:00+02:00')", "localtime('10:00')", "localtime('23:59')"),
            List.of("duration('P1D')", "duration('PT24H')", "duration('P-1Y2M-3DT-4.5S')"),
            List.of("point({x: 1, y: 2})", "point({latitude: 56.9, longitude: 24.1, height: 3})"));

    private static final String ROWS = """
            CALL bcsbm.stream($config) YIELD node, communityId, membership, hierarchy
            RETURN node.id AS id, communityId, membership, hierarchy ORDER BY id""";

    @Large
    @Test
    void aFilterKeepsWhatCypherKeepsAndAModelRemembersIt() {
        List<String> all = Stream.concat(VALUES.stream().flatMap(List::stream), Stream.of("null", "[1, 2]", "0.0 / 0"))
                .toList();
        Map<String, Object> hostile = Map.of("hostile", HOSTILE);
        db.run("UNWIND [" + String.join(", ", all) + "] AS value CREATE (:Item {p: value})", hostile);
        Random random = new Random(1);

        for (int turn = 0; turn < 150; turn++) {
            String[] condition = condition(random, VALUES.get(turn % VALUES.size()), 0);
            List<Long> expected = db.value(
                    "MATCH (n:Item) WHERE " + condition[1] + " WITH id(n) AS id ORDER BY id RETURN collect(id)",
                    hostile);
            String config = "{nodeLabels: 'Item', communityCount: 1, nodeFilter: {p: " + condition[0] + "}}";
            String call = "CALL bcsbm.stream(" + config + ") YIELD nodeId RETURN collect(nodeId)";
            if (expected.isEmpty()) {
                assertThat(db.failure(call, hostile)).as(config).contains("BcsbmException: nodeFilter");
                continue;
            }
            assertThat(db.<List<Long>>value(call, hostile)).as(config).isEqualTo(expected);
            assertThat(db.<Boolean>value(
                            "WITH " + config + " AS c CALL bcsbm.fit(c{.*, modelName: 'm'}) YIELD nodeCount"
                                    + " CALL bcsbm.model.list() YIELD configuration RETURN configuration.nodeFilter = c.nodeFilter",
                            hostile))
                    .as(config)
                    .isTrue();
        }
    }

    /** A condition as a filter has it, and as a predicate on {@code n.p}. */
    private static String[] condition(Random random, List<String> values, int depth) {
        String first = values.get(random.nextInt(values.size()));
        String second = values.get(random.nextInt(values.size()));
        boolean ordered = !first.startsWith("duration") && !first.startsWith("point");
        return switch (random.nextInt(depth == 0 ? 7 : 6)) {
            case 0 -> new String[] {"[" + first + ", " + second + "]", "n.p IN [" + first + ", " + second + "]"};
            case 1 ->
                new String[] {
                    "{exists: " + first.equals(second) + "}", first.equals(second) ? "n.p IS NOT NULL" : "n.p IS NULL"
                };
            case 2 ->
                ordered ? new String[] {"{gt: " + first + "}", "n.p > " + first} : condition(random, values, depth);
            case 3 ->
                ordered ? new String[] {"{lte: " + first + "}", "n.p <= " + first} : condition(random, values, depth);
            case 4 ->
                ordered
                        ? new String[] {
                            "{gte: " + first + ", lt: " + second + "}",
                            "(n.p >= " + first + " AND n.p < " + second + ")"
                        }
                        : condition(random, values, depth);
            case 5 -> new String[] {first, "n.p = " + first};
            default -> {
                String[] inner = condition(random, values, 1);
                yield new String[] {"{not: " + inner[0] + "}", "(" + inner[1] + ") = false"};
            }
        };
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12})
    void aFilteredFitEqualsTheFitOfACopyOfTheSubset(long seed) {
        Random random = new Random(seed);
        PropertyGraph whole = new PropertyGraph();
        PropertyGraph copy = new PropertyGraph();
        Map<Integer, Integer> copied = new HashMap<>();
        for (int node = 0; node < 200; node++) {
            String label = node < 170 ? "Item" : "Tag";
            Map<String, Object> values = new HashMap<>(Map.of(
                    "id",
                    node,
                    "size",
                    node % 3 + random.nextGaussian(),
                    "colour",
                    "c" + (node % 3 + random.nextInt(2))));
            values.put(HOSTILE, List.of(HOSTILE, HOSTILE, "LV", "EE").get(random.nextInt(4)));
            boolean kept = label.equals("Tag") || !values.get(HOSTILE).equals("EE");
            for (PropertyGraph graph : kept ? List.of(whole, copy) : List.of(whole)) {
                graph.nodes().get(graph.node(label, null)).properties().putAll(label.equals("Tag") ? Map.of() : values);
            }
            copied.put(node, kept ? copy.nodes().size() - 1 : null);
        }
        for (int link = 0; link < 2500; link++) {
            int source = random.nextInt(170);
            int target = random.nextInt(5) == 0 ? random.nextInt(200) : 3 * random.nextInt(66) + source % 3;
            String type = random.nextBoolean() ? "KNOWS" : "PAID";
            int day = random.nextInt(500);
            int weight = random.nextInt(8) - 1;
            Map<String, Object> values =
                    Map.of("at", LocalDate.of(2013, 1, 1).plusDays(day), "w", weight, "way", "w" + day % 2);
            whole.link(source, type, target).properties().putAll(values);
            if (copied.get(source) != null
                    && copied.get(target) != null
                    && day < 365
                    && (type.equals("KNOWS") || weight != 3)) {
                copy.link(copied.get(source), type, copied.get(target))
                        .properties()
                        .putAll(values);
            }
        }
        Map<String, Object> paid = config("splitBy", random.nextBoolean() ? "way" : null);
        Map<String, Object> config = config(
                "nodeLabels",
                "Item",
                "contextNodeLabels",
                seed % 2 == 0 ? "Tag" : null,
                "attributes",
                List.of("size", "colour"),
                "method",
                List.of("anchored", "cohesive", "paper").get((int) seed % 3),
                "communityCount",
                seed % 3 == 2 ? 3 : null,
                "restarts",
                1,
                "relationshipWeightProperty",
                random.nextBoolean() ? "w" : null,
                "orientation",
                random.nextBoolean() ? "NATURAL" : null,
                "relationshipTypes",
                Map.of("KNOWS", Map.of(), "PAID", paid));

        copy.load(db);
        List<Object> expected = answers(config);
        whole.load(db.wipe());
        Map<String, Object> filtered = with(
                config,
                "relationshipFilter",
                Map.of("at", Map.of("lt", LocalDate.of(2014, 1, 1))),
                "relationshipTypes",
                Map.of("KNOWS", Map.of(), "PAID", with(paid, "filter", Map.of("w", Map.of("not", 3)))));

        assertThat(answers(with(filtered, "nodeFilter", Map.of(HOSTILE, List.of("LV", HOSTILE)))))
                .isEqualTo(expected);
        List<Long> listed = copied.keySet().stream()
                .filter(node -> node < 170 && copied.get(node) != null)
                .map(whole::id)
                .toList();
        assertThat(answers(with(filtered, "nodes", listed))).isEqualTo(expected);
    }

    /** The rows of a fit, and what its model says of some of its nodes. */
    private List<Object> answers(Map<String, Object> config) {
        Map<String, Object> summary = fit(with(config, "modelName", "m"));
        return List.of(
                db.run(ROWS, Map.of("config", config)),
                Stream.of("nodeCount", "relationshipCount", "logLikelihood", "layers")
                        .map(summary::get)
                        .toList(),
                db.single(
                        "CALL bcsbm.estimate($config) YIELD nodeCount, relationshipCount RETURN *",
                        Map.of("config", config)),
                db.run("""
                        MATCH (n:Item) WHERE n.bcsbmCommunity IS NOT NULL WITH n ORDER BY n.id LIMIT 8
                        CALL bcsbm.predict('m', n) YIELD membership, neighbourCount
                        CALL bcsbm.explain('m', n) YIELD neighbours
                        RETURN membership, neighbourCount, [each IN neighbours | [each.node.id, each.weight, each.evidence]] AS reasons,
                            COLLECT { CALL bcsbm.links('m', n) YIELD node, score RETURN [node.id, round(score, 10)] } AS links"""));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            nodeFilter: {clas: 1}                        | nodeFilter: no selected node has the property 'clas'. Did you mean 'class'?
            nodeFilter: {clas: {exists: false}}          | no selected node has the property 'clas'
            nodeFilter: {class: {ge: 1}}                 | nodeFilter.class has the unknown operator 'ge'
            nodeFilter: {class: {gt: '1'}}               | nodeFilter.class.gt is '1', but all nodes with that property hold values that Cypher does not compare
            nodeFilter: {class: {not: '1'}}              | nodeFilter.class.not is '1', but all nodes
            nodeFilter: {class: 7}                       | which leaves none of 40 selected nodes
            nodeFilter: {class: []}                      | which leaves none of 40 selected nodes
            nodeFilter: {class: null}                    | pass {exists: false}
            nodeFilter: {class: {gt: null}}              | nodeFilter.class.gt is null
            nodeFilter: {class: [1, null]}               | without null
            nodeFilter: {class: {}}                      | a number, string, boolean
            nodeFilter: {class: {exists: 1}}             | true or false
            nodeFilter: 'n.class = 1'                    | must be a map from property to condition
            nodeFilter: {id: 1}, writeProperty: 'id'     | the fit reads in its nodeFilter
            relationshipFilter: {At: 1}                  | no selected relationship has the property 'At'. Did you mean 'at'?
            relationshipFilter: {at: {lt: '2014-01-01'}} | such as the Date 2013-05-01
            relationshipFilter: {at: {lt: datetime()}}   | such as the Date 2013-05-01
            relationshipFilter: {at: {gt: date()}}       | which leaves none of 184 selected relationships
            relationshipTypes: {LINK: {filter: {x: 1}}}  | relationshipTypes.LINK.filter: no selected relationship has the property 'x'
            nodes: []                                    | at least one node
            nodes: [null]                                | An element of nodes is null
            nodes: [987654321]                           | this database has no such node
            nodes: ['4:x:1']                             | this database has no such node
            """)
    void aMistakenSubsetIsRefusedWithItsCause(String keys, String cause) {
        ring();
        db.run("MATCH ()-[r]->() SET r.at = date('2013-05-01')");

        for (String procedure : List.of("fit", "estimate")) {
            if (procedure.equals("fit") || !keys.contains("writeProperty")) {
                assertThat(db.failure("CALL bcsbm." + procedure + "({" + keys + "})"))
                        .contains("BcsbmException", cause);
            }
        }
        assertThat(writtenCount()).isZero();
    }

    @Test
    void valuesOfAnotherTypeAndMissingOnesAreToldOf() {
        ring();
        set("year", id -> id == 0 ? "2013" : id == 1 ? null : (Object) 2013L);

        Map<String, Object> summary = stats(config("nodeFilter", Map.of("year", 2013)));

        assertThat(summary).containsEntry("nodeCount", 38L);
        assertThat(warnings(summary)).singleElement().asString().contains("some nodes", "the String '2013'");
        assertThat(notes(summary))
                .contains("nodeFilter left out 2 nodes, 1 of them for lack of a property that it names.");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "writeProperty: 'seg',",
                "writeProperty: 'seg', membershipProperty: null,",
                "batchSize: 7, hierarchyProperty: 'bcsbmPath',",
                "graphName: 'g',",
                "modelName: 'm',"
            })
    void theNodesThatAFilterLeavesOutLoseTheirEarlierResult(String keys) {
        ring();
        project("{Item: {properties: 'class'}}", UNDIRECTED);
        db.run("CALL bcsbm.fit({" + keys + " nodeFilter: {class: {lt: 3}}})");

        Map<String, Object> summary = db.single("CALL bcsbm.fit({" + keys + " nodeFilter: {class: {gte: 2}}})");

        assertThat(summary).containsEntry("communitySizes", List.of(10L, 10L));
        assertThat(warnings(summary)).isEmpty();
        assertThat(count("(n:Item) WHERE size(keys(n)) > 2")).isEqualTo(20);
        assertThat(count("(n:Item) WHERE size(keys(n)) > 2 AND n.class < 2")).isZero();
    }

    @Test
    void theyKeepValuesOfTheirOwn() {
        ring();
        set("seg", id -> id == 0 ? "manual" : id == 1 ? (Object) 7L : null);

        Map<String, Object> summary =
                fit(config("writeProperty", "seg", "nodeFilter", Map.of("class", Map.of("gt", 0))));

        assertThat(db.<List<Object>>value("MATCH (n {class: 0}) WITH n ORDER BY n.id RETURN collect(n.seg)"))
                .containsExactly("manual", 7L);
        assertThat(warnings(summary)).singleElement().asString().contains("1 node outside this fit");
    }

    @Test
    void everyProcedureThatSelectsTakesTheKeys() {
        ring();
        Map<String, Object> half = Map.of("config", config("nodeFilter", Map.of("class", List.of(0, 1))));
        db.run("CALL bcsbm.features.write()");
        fit(config());

        assertThat(db.single("CALL bcsbm.features.write($config)", half)).containsEntry("relationshipCount", 91L);
        assertThat(count("(n) WHERE n.bcsbmDegree IS NOT NULL OR n.bcsbmImportance IS NOT NULL"))
                .isEqualTo(20);
        assertThat(db.run("CALL bcsbm.features($config)", half)).hasSize(20);
        assertThat(db.run("CALL bcsbm.communities($config)", half)).hasSize(2);
        assertThat(db.single(
                        "WITH $config AS c CALL bcsbm.evaluate(c{.*, truthProperty: 'class'}) YIELD nodeCount RETURN nodeCount",
                        half))
                .containsEntry("nodeCount", 20L);
        assertThat(db.run(
                        "WITH $config AS c CALL bcsbm.compare(c{.*, beforeProperty: 'class'}) YIELD event RETURN event",
                        half))
                .hasSize(2);
    }

    @Test
    void aCatalogGraphIsFilteredByItsNumbers() {
        ring();
        db.run("MATCH (a)-[r]->(b) SET r.year = 2010 + (a.id + b.id) % 4, r.w = 1 + a.id % 2");
        project("{Item: {properties: 'class'}}", "{LINK: {orientation: 'UNDIRECTED', properties: ['w', 'year']}}");
        Map<String, Object> config = config(
                "nodeLabels",
                "Item",
                "nodeFilter",
                Map.of("class", Map.of("not", 1)),
                "relationshipFilter",
                Map.of("year", Map.of("gt", 2010)),
                "relationshipWeightProperty",
                "w",
                "relationshipTypes",
                Map.of("LINK", Map.of("splitBy", "w")),
                "nodes",
                db.value("MATCH (n) WHERE n.id > 1 RETURN collect(elementId(n))"));
        Map<String, Object> projected = with(config, "graphName", "g");

        assertThat(db.run(ROWS, Map.of("config", projected)))
                .hasSize(28)
                .isEqualTo(db.run(ROWS, Map.of("config", config)));
        assertThat(refusal(with(projected, "nodeFilter", Map.of("id", 1))))
                .contains("has only the properties that were projected");
        assertThat(fit(with(projected, "modelName", "m"))).containsEntry("nodeCount", 28L);
        assertThat(db.single("CALL bcsbm.mutate($config)", Map.of("config", with(projected, "mutateProperty", "c"))))
                .containsEntry("nodePropertiesWritten", 28L);
    }

    @Test
    void oneCallDrillsIntoACommunityAndLeavesTheOthersAlone() {
        ring();
        fit(config("communityCount", 2, "modelName", "coarse"));

        List<Map<String, Object>> parts = db.run("""
                CALL bcsbm.communities({modelName: 'coarse'}) YIELD members
                CALL bcsbm.fit({nodes: members, writeProperty: 'part', modelName: 'fine'}) YIELD communitySizes, configuration
                RETURN communitySizes, configuration""");

        assertThat(parts.stream().flatMap(part -> ((List<?>) part.get("communitySizes")).stream()))
                .hasSize(4)
                .allMatch(size -> size.equals(10L));
        assertThat(count("(n:Item) WHERE n.part IS NOT NULL AND n.bcsbmCommunity IS NOT NULL"))
                .isEqualTo(40);
        Map<String, Object> stored = db.value(
                "CALL bcsbm.model.list() YIELD modelName, configuration WHERE modelName = 'fine' RETURN configuration");
        assertThat(stats(stored).get("communitySizes")).isEqualTo(parts.get(1).get("communitySizes"));
        assertThat(db.run("CALL bcsbm.communities($config)", Map.of("config", configuration(parts.get(1)))))
                .isNotEmpty();
        assertThat(db.failure("CALL bcsbm.communities($config)", Map.of("config", configuration(parts.get(0)))))
                .contains("nodes is");
    }

    @Test
    void contextThatASubsetDoesNotReachFormsNoCommunities() {
        ring();
        db.run(
                "UNWIND range(0, 3) AS class CREATE (t:Tag) WITH t, class MATCH (n:Item {class: class}) CREATE (n)-[:HAS]->(t)");

        Map<String, Object> summary = stats(
                config("method", "cohesive", "contextNodeLabels", "Tag", "nodeFilter", Map.of("class", List.of(0, 1))));

        assertThat(summary).containsEntry("communitySizes", List.of(10L, 10L)).containsEntry("contextNodeCount", 4L);
    }

    @ParameterizedTest
    @ValueSource(strings = {"anchored", "cohesive"})
    void aModelDoesWithoutContextThatItsSubsetNeverReaches(String method) {
        ring();
        db.run("MATCH (n:Item {class: 3}) CREATE (n)-[:HAS]->(:Tag {bcsbmCommunity: 'own'})");

        fit(config(
                "method",
                method,
                "contextNodeLabels",
                "Tag",
                "nodeFilter",
                Map.of("class", Map.of("lt", 3)),
                "modelName",
                "m"));

        assertThat(db.run("CALL bcsbm.communities({modelName: 'm'})")).hasSize(3);
        assertThat(db.run("MATCH (n:Item|Tag) CALL bcsbm.explain('m', n) YIELD fitted WHERE NOT fitted RETURN 1"))
                .hasSize(20);
        assertThat(db.<List<Double>>value(
                        "MATCH (n:Item|Tag) CALL bcsbm.links('m', n) YIELD score RETURN collect(score)"))
                .isNotEmpty()
                .allMatch(Double::isFinite);
        assertThat(count("(:Tag {bcsbmCommunity: 'own'})")).isEqualTo(10);
    }

    @Large
    @Test
    void aTenthOfTheNodesIsEstimatedAtAboutATenthOfTheHeap() {
        graph(20_000, "[i IN range(0, 59999) | [i % 20000, (i % 20000 + 1 + i / 20000) % 20000]]");
        String estimate = "CALL bcsbm.estimate($config) YIELD bytesMax RETURN bytesMax";

        long tenth = db.value(estimate, Map.of("config", config("nodeFilter", Map.of("id", Map.of("lt", 2000)))));

        assertThat(tenth).isLessThan(db.<Long>value(estimate, Map.of("config", config())) / 6);
    }
}
