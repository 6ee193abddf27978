package bcsbm.procedure;

import static bcsbm.Wording.show;

import bcsbm.BcsbmException;
import bcsbm.store.Caller;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;

/** The arguments that the model procedures share. A node is given as itself, its id or its element id. */
final class ModelArguments {
    static final String TOP_K = "topK";

    private static final int DEFAULT_TOP_K = 10;

    private ModelArguments() {}

    static String name(@Nullable String modelName) {
        if (modelName == null) {
            throw ConfigMap.invalid("modelName", null, "the name of a stored model");
        }
        return modelName;
    }

    static int topK(ConfigMap map) {
        return map.integer(TOP_K, DEFAULT_TOP_K, 1, Integer.MAX_VALUE);
    }

    /** The ids of one node, or of a list of them. */
    static List<Long> nodes(Caller caller, String key, @Nullable Object value) {
        List<?> list = value instanceof List<?> given
                ? given
                : value instanceof long[] ids
                        ? Arrays.stream(ids).boxed().toList()
                        : value instanceof Object[] array ? Arrays.asList(array) : Collections.singletonList(value);
        return list.stream()
                .map(node -> node(caller, Objects.equals(node, value) ? key : "An element of " + key, node))
                .toList();
    }

    static long node(Caller caller, String key, @Nullable Object value) {
        long id = id(caller, key, value);
        if (id < 0 || !caller.exists(id)) {
            String shown = show(value instanceof Node node ? node.getElementId() : value);
            throw new BcsbmException(key + " is " + shown + ", but this database has no such node.");
        }
        return id;
    }

    @SuppressWarnings("removal")
    private static long id(Caller caller, String key, @Nullable Object value) {
        if (value instanceof Node node) {
            return node.getId();
        }
        if (value instanceof String elementId) {
            try {
                return caller.transaction().getNodeByElementId(elementId).getId();
            } catch (NotFoundException | IllegalArgumentException e) {
                return -1;
            }
        }
        if (value != null && ConfigMap.isWhole(value, 0, Long.MAX_VALUE)) {
            return ((Number) value).longValue();
        }
        throw ConfigMap.invalid(key, value, "a node, its id or its element id");
    }
}
