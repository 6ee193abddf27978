package bcsbm.release;

import static org.assertj.core.api.Assertions.assertThat;

import bcsbm.testing.CypherScript;
import bcsbm.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What Cypher programs rely on since release 0.1.0. A later release may add to it, and lose nothing. */
class ContractTest {
    private static final Path LISTS = Path.of("src/test/resources/release/0.1.0");

    /** The default of {@code samplingSize} is all 24 nodes of the example graph. */
    private static final String FEATURE_DEFAULTS = """
            nodeLabels: ['*'], relationshipTypes: ['*'], relationshipWeightProperty: null, orientation: 'UNDIRECTED',
            samplingSize: 24, randomSeed: 42, batchSize: null, concurrency: $cores""";

    private static final String FIT_DEFAULTS = FEATURE_DEFAULTS + """
            , attributes: {}, seedProperty: null, writeProperty: 'bcsbmCommunity',
            membershipProperty: 'bcsbmMembership', modelName: null""";

    private static final String ANCHORED_DEFAULTS = FIT_DEFAULTS + """
            , method: 'anchored', communityCount: 'auto', maxCommunityCount: null, attributeWeight: 1.0, anchor: 1.0, restarts: 3,
            maxIterations: 100, tolerance: 1e-4""";

    private static final String PAPER_DEFAULTS = FIT_DEFAULTS + """
            , maxCommunityCount: 50, attributeWeight: 2.0, linkStart: 'auto', restarts: 10, maxIterations: 500, tolerance: 1e-6""";

    private static final String PAPER = "MATCH (paper:Paper {title: 'Traffic analysis'}) ";

    private final TestDatabase db = TestDatabase.shared();

    @BeforeEach
    void createGraph() {
        db.wipe()
                .run(CypherScript.read(Path.of("cypher/example.cypher"))
                        .statements()
                        .get(0));
    }

    /** A list's unindented lines, each with the indented ones below it. */
    private static Map<String, List<String>> released(String list) throws IOException {
        Map<String, List<String>> entries = new LinkedHashMap<>();
        List<String> details = null;
        for (String line : Files.readAllLines(LISTS.resolve(list))) {
            if (line.startsWith(" ")) {
                details.add(line.strip());
            } else {
                details = new ArrayList<>();
                entries.put(line, details);
            }
        }
        return entries;
    }

    private Map<String, Object> map(String entries) {
        long cores = Math.min(4, Runtime.getRuntime().availableProcessors());
        return db.value("RETURN {" + entries + "}", Map.of("cores", cores));
    }

    private Map<String, Object> configuration(String procedure, Map<String, Object> config) {
        return db.value(
                "CALL bcsbm." + procedure + "($config) YIELD configuration RETURN configuration",
                Map.of("config", config));
    }

    /** Columns keep their order, for programs that read a row by position. New ones come last. */
    @Test
    void everyProcedureKeepsItsModeArgumentsAndColumns() throws IOException {
        Map<String, List<String>> offered = new HashMap<>();
        for (Map<String, Object> row : db.run("SHOW PROCEDURES YIELD mode, signature")) {
            String[] parts = ((String) row.get("signature")).split("\\) :: \\(|\\)$");
            offered.put(row.get("mode") + " " + parts[0], parts.length > 1 ? List.of(parts[1].split(", ")) : List.of());
        }

        released("procedures.txt").forEach((call, columns) -> {
            String arguments = call.substring(0, call.length() - 1);
            List<String> calls = offered.keySet().stream()
                    .filter(each -> each.startsWith(arguments))
                    .toList();
            assertThat(calls).as(call).hasSize(1);
            assertThat(calls.get(0).substring(arguments.length()))
                    .as("further arguments of %s have defaults", call)
                    .matches("((, )?\\w+ = .+? :: [A-Z<> ]+)*");
            assertThat(offered.get(calls.get(0))).as(call).startsWith(columns.toArray(String[]::new));
        });
        assertThat(db.run("SHOW FUNCTIONS YIELD signature")).contains(Map.of("signature", "bcsbm.version() :: STRING"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"fit", "stats"})
    void aFitKeepsItsDefaults(String procedure) {
        assertThat(configuration(procedure, Map.of()))
                .containsAllEntriesOf(map(ANCHORED_DEFAULTS))
                .containsKey("jobId");
        assertThat(configuration(procedure, map("method: 'paper', communityCount: 2")))
                .containsAllEntriesOf(map(PAPER_DEFAULTS));
    }

    @Test
    void theOtherProceduresKeepTheirDefaults() {
        assertThat(configuration("features.write", Map.of()))
                .containsAllEntriesOf(map(FEATURE_DEFAULTS))
                .containsKey("jobId");
        db.run("CALL bcsbm.fit({communityCount: 1, orientation: 'NATURAL', modelName: 'm'})");
        String links = PAPER + "CALL bcsbm.links('m', paper, $config) YIELD nodeId, score RETURN nodeId, score";

        assertThat(db.run(links, Map.of("config", Map.of())))
                .hasSize(10)
                .isEqualTo(db.run(links, Map.of("config", map("topK: 10, direction: 'OUT', candidates: null"))))
                .isNotEqualTo(db.run(links, Map.of("config", map("direction: 'IN'"))));
        assertThat(db.<Long>value("CALL bcsbm.communities({modelName: 'm'}) YIELD topNodes RETURN size(topNodes)"))
                .isEqualTo(10);
        assertThat(db.single("CALL bcsbm.evaluate({truthProperty: 'field'})")).isEqualTo(db.single("""
                CALL bcsbm.evaluate({truthProperty: 'field', communityProperty: 'bcsbmCommunity', nodeLabels: '*',
                                     concurrency: 1, jobId: 'job'})"""));
    }

    @ParameterizedTest
    @ValueSource(strings = {"fit", "stats", "stream", "estimate", "communities", "features", "features.write"})
    void aProcedureTakesAllItsKeys(String procedure) {
        String keys = procedure.startsWith("features") ? FEATURE_DEFAULTS : ANCHORED_DEFAULTS + ", linkStart: 'auto'";
        Map<String, Object> config =
                map(keys + ", jobId: 'job'" + (procedure.equals("communities") ? ", topK: 10" : ""));

        assertThat(db.run("CALL bcsbm." + procedure + "($config)", Map.of("config", config)))
                .isNotEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            orientation: 'NATURAL'
            orientation: 'REVERSE'
            method: 'paper', linkStart: 'assortative'
            method: 'paper', linkStart: 'disassortative'
            method: 'paper', linkStart: 'flat'
            attributes: {keywords: 'tokens', venue: 'category', year: 'number', abstract: 'text'}
            attributes: {flags: 'vector', place: 'embedding'}
            attributes: {keywords: {kind: 'tokens', weight: 2.0}}
            """)
    void aKeyTakesAllItsChoices(String choice) {
        db.run("MATCH (p:Paper) SET p.flags = [p.year % 2, 1, 0], p.place = [p.year / 7.0, size(p.title) / 3.0]");

        assertThat(configuration("stats", map(choice + ", communityCount: 2"))).containsAllEntriesOf(map(choice));
    }

    @Test
    void theWrittenPropertiesKeepTheirNamesAndTypes() {
        db.run("CALL bcsbm.features.write()");
        db.run("CALL bcsbm.fit({modelName: 'm'})");

        assertThat(db.<List<String>>value(PAPER + "RETURN [key IN keys(paper) | key + ' :: ' + valueType(paper[key])]"))
                .contains(
                        "bcsbmCommunity :: INTEGER NOT NULL",
                        "bcsbmMembership :: LIST<FLOAT NOT NULL> NOT NULL",
                        "bcsbmDegree :: INTEGER NOT NULL",
                        "bcsbmClustering :: FLOAT NOT NULL",
                        "bcsbmBetweenness :: FLOAT NOT NULL",
                        "bcsbmImportance :: FLOAT NOT NULL",
                        "bcsbmModel:m :: LIST<FLOAT NOT NULL> NOT NULL");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            MATCH (it:BcsbmModel)                                           | name modelName formatVersion
            MATCH (:BcsbmModel)-[:BCSBM_COMMUNITY]->(it:BcsbmCommunity)     | modelName communityId name size structure description topAttributes
            MATCH (:BcsbmCommunity)-[it:BCSBM_LINKS]->(:BcsbmCommunity)     | weight share lift
            MATCH (:BcsbmModel)-[:BCSBM_PART]->(it:BcsbmModelPart)          | modelName
            CALL bcsbm.communities({modelName: 'm'}) YIELD attributeDetails UNWIND attributeDetails AS it | attribute count support lift
            MATCH (p:Paper) CALL bcsbm.explain('m', p) YIELD attributes UNWIND attributes AS it           | attribute evidence
            MATCH (p:Paper) CALL bcsbm.explain('m', p) YIELD neighbours UNWIND neighbours AS it           | node communityId direction weight evidence
            """)
    void aStoredModelKeepsTheNamesThatQueriesRead(String reading, String names) {
        db.run("CALL bcsbm.fit({attributes: 'keywords', communityCount: 3, modelName: 'm'})");

        assertThat(db.<List<String>>value(reading + " RETURN keys(it) LIMIT 1")).contains(names.split(" "));
    }
}
