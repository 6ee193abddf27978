package bcsbm.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Neo4j gives the ids of deleted nodes to new ones, which a graph of GDS's catalog knows nothing of. */
class ReusedIdsTest extends CatalogTest {
    private static final Map<String, String> PROJECTIONS = Map.of(
            "native", "CALL gds.graph.project('g', 'Item', 'LINK')",
            "all", "CALL gds.graph.project('g', '*', '*')",
            "renamed",
                    "CALL gds.graph.project('g', {A: {label: 'Item'}}, {B: {type: 'LINK', orientation: 'UNDIRECTED'}})",
            "cypher", "MATCH (a)-->(b) RETURN gds.graph.project('g', a, b)",
            "labelled",
                    "MATCH (a) RETURN gds.graph.project('g', a, null, {sourceNodeLabels: labels(a), targetNodeLabels: null})");

    @BeforeEach
    void createGraph() {
        ring();
    }

    /** Leaves what a deletion and a creation under the same id leave. Neo4j itself reuses ids only when it sees fit. */
    private void replace(String condition, String label) {
        db.run("MATCH (n) WHERE " + condition + " OPTIONAL MATCH (n)-[r]-() DELETE r");
        db.run("MATCH (n) WHERE " + condition + " REMOVE n:Item SET n:" + label + ", n.new = true, n.segment = 'own'");
    }

    @ParameterizedTest
    @CsvSource({
        "native,   n.id < 10,    Item",
        "native,   n.id % 4 = 0, Item",
        "all,      n.id < 10,    Other",
        "renamed,  n.id % 4 = 0, Item",
        "cypher,   n.id < 10,    Item",
        "cypher,   n.id % 4 = 0, Other",
        "labelled, n.id < 10,    Other"
    })
    void newNodesAreSkippedAndCounted(String projection, String replaced, String label) {
        db.run(PROJECTIONS.get(projection));
        replace(replaced, label);
        db.run("MATCH (a {new: true}), (b {new: true}) WHERE b.id = a.id + 1 CREATE (a)-[:LINK]->(b)");
        Map<String, Object> config = with(TWO, "writeProperty", "segment", "schema", "ignore");

        assertThat(warnings(fit(config))).anyMatch(warning -> warning.startsWith("Skipped 10 nodes"));

        assertThat(db.run("MATCH (n) RETURN n.new AS new, count(n.segmentMembership) AS written ORDER BY new"))
                .extracting(row -> row.get("written"))
                .containsExactly(0L, 30L);
        List<Map<String, Object>> rows = rows("stream", config);
        assertThat(rows).hasSize(30);
        assertThat(warnings(rows.get(0))).anyMatch(warning -> warning.startsWith("Skipped 10 nodes"));
    }

    @Test
    void aNodeThatHasOnlyLostLinksOrNeighboursIsWritten() {
        db.run("MATCH (n {id: 5}) CREATE (n)-[:LINK]->(:Item {id: 40})");
        db.run(PROJECTIONS.get("native"));
        db.run("MATCH (n {id: 5}) DETACH DELETE n");
        db.run("MATCH ({id: 25})-[r]-(other) WHERE other.id <> 26 DELETE r");

        assertThat(warnings(fit(TWO))).anyMatch(warning -> warning.startsWith("Skipped 1 node of"));
        assertThat(writtenCount()).isEqualTo(40);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {}
            {sourceNodeLabels: 'MadeUp', targetNodeLabels: 'MadeUp', relationshipType: 'LINK'}
            {relationshipType: 'MADE_UP'}
            """)
    void labelsAndLinksThatAProjectionMadeUpShowNothing(String names) {
        db.run("MATCH (a), (b) WHERE a.id < b.id AND a.id % 4 = b.id % 4 RETURN gds.graph.project('g', a, b, " + names
                + ")");

        assertThat(warnings(fit(with(TWO, "schema", "ignore")))).noneMatch(warning -> warning.startsWith("Skipped"));
        assertThat(writtenCount()).isEqualTo(40);
    }
}
