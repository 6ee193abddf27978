package bcsbm.procedure;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Tests on a graph 'g' of GDS's catalog. */
abstract class CatalogTest extends CypherTest {
    static final String MUTATE = "CALL bcsbm.mutate($config)";
    static final Map<String, Object> G = config("graphName", "g");
    static final Map<String, Object> TWO = with(G, "communityCount", 2);
    static final String UNDIRECTED = "{LINK: {orientation: 'UNDIRECTED'}}";

    /** Replaces 'g' by a native projection, given in Cypher. */
    void project(String nodes, String relationships) {
        dropGraph();
        db.run("CALL gds.graph.project('g', " + nodes + ", " + relationships + ", {readConcurrency: 1})");
    }

    void dropGraph() {
        db.run("CALL gds.graph.drop('g', false) YIELD graphName RETURN graphName");
    }

    Map<String, Object> mutate(Map<String, Object> config) {
        return db.single(MUTATE, Map.of("config", config));
    }

    /** The rows of a procedure, in their order. */
    List<Map<String, Object>> rows(String procedure, Map<String, Object> config) {
        return db.run("CALL bcsbm." + procedure + "($config)", Map.of("config", config));
    }

    /** The names of the node properties that 'g' has. */
    List<String> graphProperties() {
        return db.value("""
                CALL gds.graph.list('g') YIELD schemaWithOrientation AS schema
                UNWIND keys(schema.nodes) AS label UNWIND keys(schema.nodes[label]) AS key
                WITH DISTINCT key ORDER BY key RETURN collect(key)""");
    }

    /** A property of 'g' by node id, with lists as lists. */
    Map<Object, Object> graphValues(String property) {
        Map<Object, Object> values = new HashMap<>();
        db.run("""
                        CALL gds.graph.nodeProperty.stream('g', $property) YIELD nodeId, propertyValue AS value
                        RETURN nodeId, CASE WHEN value IS :: LIST<ANY> THEN [x IN value | x] ELSE value END AS value""", Map.of("property", property)).forEach(row -> values.put(row.get("nodeId"), row.get("value")));
        return values;
    }

    /** A column by {@code nodeId}. */
    static Map<Object, Object> byNode(List<Map<String, Object>> rows, String column) {
        Map<Object, Object> values = new HashMap<>();
        rows.forEach(row -> values.put(row.get("nodeId"), row.get(column)));
        return values;
    }
}
