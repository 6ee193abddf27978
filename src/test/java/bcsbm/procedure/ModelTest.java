package bcsbm.procedure;

import bcsbm.testing.CypherScript;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Tests of stored models, most of them on the walk-through's marketplace. */
abstract class ModelTest extends CypherTest {
    static final Map<String, Object> MARKET =
            config("attributes", List.of("tags", "city"), "communityCount", 6, "modelName", "market");

    private static final CypherScript GRAPH = CypherScript.read(Path.of("cypher/walkthrough-graph.cypher"));

    /** Loads the marketplace and fits the model 'market', with these keys changed. */
    Map<String, Object> market(Object... entries) {
        GRAPH.run(db);
        return fit(with(MARKET, entries));
    }

    /** Every member's predicted membership. */
    List<List<Double>> predictions(String modelName) {
        return db.value("""
                MATCH (m:Member) WITH collect(m) AS members
                CALL bcsbm.predict($name, members) YIELD node, membership
                WITH * ORDER BY node.name RETURN collect(membership)""", Map.of("name", modelName));
    }

    /** The community written to most members of a group. */
    long communityOf(String group) {
        return db.value("""
                MATCH (m:Member {group: $group}) WITH m.bcsbmCommunity AS id, count(*) AS size
                RETURN id ORDER BY size DESC LIMIT 1""", Map.of("group", group));
    }

    /** How many properties of stored models the nodes hold. */
    long recordCount() {
        return count("(n) UNWIND [key IN keys(n) WHERE key STARTS WITH 'bcsbmModel'] AS key");
    }
}
