package bcsbm.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import bcsbm.testing.Large;
import bcsbm.testing.PropertyGraph;
import bcsbm.testing.Shapes;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.neo4j.driver.Session;
import org.neo4j.driver.exceptions.TransientException;
import org.neo4j.graphdb.Transaction;

/** Warnings where the user might act, notes elsewhere, and errors that say what to do. */
class MessagesTest extends ValueTest {
    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '"', textBlock = """
            k              # Here it is 'communityCount'.
            gamma          # Here it is 'resolution', with method: 'cohesive'.
            nodeProperty   # Here it is 'attributes'.
            consecutiveIds # Leave it out: ids run from 0
            structure      # Leave it out: a fit finds out
            comunityCount  # Did you mean 'communityCount'?
            colour         # This procedure takes
            """)
    void anUnknownKeyGetsOurCounterpart(String key, String advice) {
        assertThat(refusal(config(key, 1))).contains("key '" + key + "'. " + advice);
    }

    @Test
    void whatNeedsNoActionIsANote() {
        new Shapes(1).equalGroups(4, 250, 10, 1).build().load(db);
        db.run("MATCH (a)-[:LINK]->(b) CREATE (b)-[:LINK]->(a)");
        db.run("MATCH (n {id: 0}) CREATE (n)-[:LINK]->(n)");
        set("a", id -> id == 0 ? null : id / 250 + ",5");

        Map<String, Object> summary = stats(config("attributes", "a", "communityCount", 4));

        assertThat(warnings(summary)).isEmpty();
        assertThat(notes(summary).toString())
                .contains("Betweenness was estimated", "self-loop", "Merged", "missing or empty on 1 node");
    }

    @Test
    void propertiesInDoubtShareOneWarning() {
        unlinked(3);
        List<String> properties = IntStream.range(0, 20).mapToObj(i -> "p" + i).toList();
        properties.forEach(property -> byGroup(property, group -> group + random.nextInt(3)));

        Map<String, Object> summary = stats(config("attributes", properties, "communityCount", 3));

        assertThat(warnings(summary)).singleElement().asString().contains("'p0'", "'p1'", "notes", "{p0: 'number'}");
        assertThat(summary.get("notes").toString()).contains("'p9'");
    }

    /** The large ones have a count, for time. */
    @ParameterizedTest
    @CsvSource({
        "northwind, auto, Around .+",
        "movies, auto, (?!Community).+",
        "airports, 6, (lon|lat) in .+|[A-Z]{2}.*",
        "congress, 3, \\D*Committee\\D*"
    })
    @Large
    void aRealGraphGivesFewWarningsAndReadableNames(String graph, String count, String name) {
        PropertyGraph.shared(graph).load(db);

        List<Map<String, Object>> rows = db.run(
                "CALL bcsbm.communities($config)",
                Map.of(
                        "config",
                        config(
                                "attributes",
                                "*",
                                "communityCount",
                                count.equals("auto") ? count : Integer.valueOf(count),
                                "restarts",
                                1)));

        assertThat(warnings(rows.get(0))).hasSizeBetween(1, 3);
        assertThat(rows)
                .extracting(row -> row.get("name").toString())
                .allMatch(each -> each.matches(name))
                .noneMatch(each -> each.matches(".*(NULL|\\.\\d{3}).*"));
    }

    @Test
    void describingAModelWithOtherKindsGetsAWarning() {
        unlinked(3);
        byGroup("a", group -> group + 1);
        finds("a", "communityCount", 3);
        Function<Object, List<String>> warnings = attributes -> warnings(db.run(
                        "CALL bcsbm.communities({modelName: 'm', attributes: $attributes})",
                        Map.of("attributes", attributes))
                .get(0));

        assertThat(warnings.apply(Map.of("a", "number")))
                .singleElement()
                .asString()
                .contains("'a' as 'category'", "ignored");
        assertThat(Stream.of("a", Map.of("a", "auto"), Map.of("a", "category")).map(warnings))
                .allMatch(List::isEmpty);
    }

    @Test
    void aFitThatMeetsAnothersBatchesIsRetriedByDrivers() {
        twoCliques();
        CompletableFuture<Map<String, Object>> batches;
        try (Transaction holder = locking(5);
                Session session = db.driver().session()) {
            batches = inBackground(() -> fit(config("batchSize", 2, "jobId", "batches")));
            await(() -> writtenCount() > 0);

            assertThatThrownBy(() -> session.run(
                                    "CREATE (:Other) WITH 1 AS one CALL bcsbm.fit({nodeLabels: 'Item'}) YIELD nodeCount RETURN nodeCount")
                            .consume())
                    .isInstanceOf(TransientException.class)
                    .hasMessageContaining("Try again");
            holder.rollback();
        }
        assertThat(batches.join()).containsEntry("nodeCount", 12L);
    }

    @Test
    void aReturnedConfigurationStaysExactOnAGraphThatHasGrown() {
        twoCliques();
        Map<String, Object> used = configuration(stats(config("communityCount", 2)));
        Map<String, Object> features = configuration(db.single("CALL bcsbm.features.write()"));
        db.run("MATCH (n:Item) CREATE (n)-[:LINK]->(:Item)");

        assertThat(stats(used)).containsEntry("betweennessSources", 24L);
        assertThat(db.single("CALL bcsbm.features.write($config)", Map.of("config", features)))
                .containsEntry("betweennessSources", 24L);
    }
}
