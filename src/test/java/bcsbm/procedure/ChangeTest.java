package bcsbm.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import bcsbm.testing.Large;
import bcsbm.testing.PropertyGraph;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code bcsbm.compare}, and what a refit says has changed. */
class ChangeTest extends CypherTest {
    private static final String COMPARE = "CALL bcsbm.compare({beforeProperty: 'before', afterProperty: 'after'})";

    private List<String> flows() {
        return db.run(COMPARE).stream()
                .map(row -> Stream.of("event", "fromId", "toId", "nodeCount", "fromShare", "toShare")
                        .map(key -> String.valueOf(row.get(key)))
                        .collect(Collectors.joining(" ")))
                .toList();
    }

    private void nodes(int count, Object before, Object after) {
        db.run(
                "UNWIND range(1, $count) AS i CREATE (:Item {before: $before, after: $after})",
                config("count", count, "before", before, "after", after));
    }

    @Test
    void eachEventIsToldWhateverTheIdsAre() {
        nodes(96, "same", 7);
        nodes(4, "same", 8);
        nodes(50, "left", 8);
        nodes(46, "right", 8);
        nodes(30, "whole", 1);
        nodes(20, "whole", 2);
        nodes(10, "gone", null);
        nodes(9, null, 3);
        nodes(5, null, null);

        assertThat(flows())
                .containsExactly(
                        "continued same 7 96 0.96 1.0",
                        "merged left 8 50 1.0 0.5",
                        "merged right 8 46 1.0 0.46",
                        "split whole 1 30 0.6 1.0",
                        "split whole 2 20 0.4 1.0",
                        "vanished gone null 10 1.0 null",
                        "appeared null 3 9 null 1.0");
    }

    @Test
    void growthIsNoMergeAndAScatteredCommunityVanishes() {
        for (int group = 0; group < 20; group++) {
            nodes(30, group, group);
            nodes(40, null, group);
            nodes(1, 20, group);
        }

        assertThat(flows())
                .hasSize(21)
                .contains("vanished 20 null 20 1.0 null")
                .filteredOn(flow -> flow.startsWith("continued"))
                .hasSize(20);
    }

    @Test
    void turningTimeAroundTurnsTheEventsAround() {
        Random random = new Random(1);
        Map<Object, Object> opposites = Map.of("appeared", "vanished", "vanished", "appeared");
        for (int turn = 0; turn < 20; turn++) {
            db.wipe();
            for (int flow = 0; flow < 12; flow++) {
                nodes(
                        1 + random.nextInt(30),
                        random.nextInt(8) == 0 ? null : random.nextInt(6),
                        random.nextInt(8) == 0 ? null : random.nextInt(6));
            }
            List<Map<String, Object>> forth = db.run(COMPARE);

            assertThat(db.run("CALL bcsbm.compare({beforeProperty: 'after', afterProperty: 'before'})").stream()
                            .map(row -> Arrays.asList(
                                    row.get("toId"),
                                    row.get("fromId"),
                                    row.get("toShare"),
                                    opposites.get(row.get("event")))))
                    .containsExactlyInAnyOrderElementsOf(forth.stream()
                            .map(row -> Arrays.asList(
                                    row.get("fromId"),
                                    row.get("toId"),
                                    row.get("fromShare"),
                                    opposites.containsKey(row.get("event")) ? row.get("event") : null))
                            .toList());
            assertThat(forth.stream().map(row -> row.get("fromId")))
                    .containsAll(db.value("MATCH (n) RETURN collect(n.before)"));
        }
    }

    @Test
    void aPropertyThatCannotBeComparedIsRefused() {
        nodes(3, 1, List.of(1));

        assertThat(db.failure(COMPARE)).contains("afterProperty needs a single");
        assertThat(db.failure("CALL bcsbm.compare({beforeProperty: 'befor'})")).contains("Did you mean 'before'?");
        assertThat(db.failure("CALL bcsbm.compare({afterProperty: 'after'})")).contains("beforeProperty is null");
    }

    @ParameterizedTest
    @ValueSource(strings = {"anchored", "cohesive"})
    void aRefitTellsOfAMerge(String method) {
        ring();
        Map<String, Object> refit = config("method", method, "startProperty", "before", "writeProperty", "after");
        assertThat(fit(config("method", method, "writeProperty", "before")))
                .containsEntry("changes", List.of())
                .containsEntry("movedCount", 0L);
        assertThat(warnings(fit(refit))).isEmpty();
        db.run("MATCH (a {class: 0}), (b {class: 1}) MERGE (a)-[:LINK]-(b)");

        Map<String, Object> summary = fit(refit);

        assertThat(summary).containsEntry("movedCount", 10L).containsEntry("changes", db.run(COMPARE));
        assertThat(flows()).filteredOn(flow -> flow.startsWith("merged")).hasSize(2);
        assertThat(warnings(summary)).singleElement().asString().contains("1 community id", "(10 of 20)");
    }

    @Test
    void aNewCommunityDoesNotTakeTheIdOfOneThatIsSkipped() {
        ring();
        fit(config("writeProperty", "before"));
        db.run("MATCH ({before: 3})-[r]-() DELETE r");
        db.run(
                "UNWIND range(1, 10) AS i CREATE (n:Item) WITH collect(n) AS all UNWIND all AS a UNWIND all AS b WITH a, b WHERE a <> b MERGE (a)-[:LINK]-(b)");

        Map<String, Object> summary =
                fit(config("startProperty", "before", "writeProperty", "after", "skipUnplaced", true));

        assertThat(summary).containsEntry("movedCount", 0L).containsEntry("changes", db.run(COMPARE));
        assertThat(flows()).contains("vanished 3 null 10 1.0 null", "appeared null 4 10 null 1.0");
    }

    @Large
    @ParameterizedTest
    @ValueSource(strings = {"{}", "{method: 'cohesive'}", "{maxCommunityCount: 50}"})
    void newCasesMoveFewOfTheOldOnesButChangedCasesMove(String keys) {
        PropertyGraph.shared("drug-reports").load(db);
        Map<String, Object> config = new HashMap<>(PropertyGraph.callOf("drug-reports"));
        config.putAll(db.value("RETURN " + keys));
        Object first = db.value("MATCH (n:Case) WITH n ORDER BY n.primaryid LIMIT 3900 RETURN collect(id(n))");
        fit(with(config, "nodes", first, "writeProperty", "before"));
        Map<String, Object> refit = with(config, "startProperty", "before", "writeProperty", "after");

        assertThat((Long) fit(refit).get("movedCount"))
                .isLessThan(3900 / 50)
                .isEqualTo(count("(n) WHERE n.before <> n.after"));

        // Fifty cases of one community become copies of cases of another. Ten broad communities overlap, so that
        // there some of the copies gain less by moving than a refit asks.
        db.run("""
                WITH COLLECT { MATCH (n:Case {before: 0}) RETURN n LIMIT 50 } AS movers, COLLECT { MATCH (n:Case {before: 2}) WHERE COUNT { (n)--() } >= 5 RETURN n LIMIT 50 } AS models
                UNWIND range(0, 49) AS i WITH movers[i] AS n, models[i] AS model
                SET n:Mover, n.model = id(model), n.age = model.age, n.sex = model.sex, n.outcomes = model.outcomes
                FOREACH (r IN [(n)-[r]->() | r] | DELETE r)
                FOREACH (drug IN [(model)-[:TOOK]->(drug) | drug] | CREATE (n)-[:TOOK]->(drug))
                FOREACH (reaction IN [(model)-[:HAD]->(reaction) | reaction] | CREATE (n)-[:HAD]->(reaction))""");
        assertThat((Long) fit(refit).get("movedCount")).isLessThan(3900 / 20);
        assertThat(count("(n:Mover), (model) WHERE id(model) = n.model AND n.after = model.after"))
                .isGreaterThanOrEqualTo(config.containsKey("maxCommunityCount") ? 33 : 42);
    }
}
