package bcsbm.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;

/** A database that answers Cypher, each statement in a transaction of its own. */
public interface Cypher {
    List<Map<String, Object>> run(String statement, Map<String, ?> parameters);

    default List<Map<String, Object>> run(String statement) {
        return run(statement, Map.of());
    }

    /** The only row of the result. */
    default Map<String, Object> single(String statement, Map<String, ?> parameters) {
        List<Map<String, Object>> rows = run(statement, parameters);
        assertThat(rows).as("rows of %s", statement).hasSize(1);
        return rows.get(0);
    }

    default Map<String, Object> single(String statement) {
        return single(statement, Map.of());
    }

    /** The only column of the only row. */
    @SuppressWarnings("unchecked")
    default <T> T value(String statement, Map<String, ?> parameters) {
        Map<String, Object> row = single(statement, parameters);
        assertThat(row).as("columns of %s", statement).hasSize(1);
        return (T) row.values().iterator().next();
    }

    default <T> T value(String statement) {
        return value(statement, Map.of());
    }

    /** The message, as a user sees it, of a statement that must fail. */
    default String failure(String statement, Map<String, ?> parameters) {
        try {
            run(statement, parameters);
        } catch (RuntimeException e) {
            return e.getMessage();
        }
        throw new AssertionError("Expected to fail: " + statement + " with " + parameters);
    }

    default String failure(String statement) {
        return failure(statement, Map.of());
    }
}
