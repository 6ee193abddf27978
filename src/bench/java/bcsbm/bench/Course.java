package bcsbm.bench;

import bcsbm.testing.DataSet;
import bcsbm.testing.NestedGroups;
import bcsbm.testing.PropertyGraph;
import bcsbm.testing.TestDatabase;
import java.io.IOException;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A graph to race on. It has a store of its own, since other graphs beside it would slow GDS's projection.
 *
 * @param selection the keys with which a fit reads it
 * @param count that of its planted communities, or 0
 */
record Course(String name, TestDatabase database, Map<String, Object> selection, int count) implements AutoCloseable {
    /** Before a node count, it names a graph of {@link NestedGroups}. */
    static final String HARD = "hard-";

    /** From a node count, or the name of a data set. */
    static Course open(String name, FitOptions options) throws IOException {
        if (name.matches("\\d+")) {
            int nodeCount = Integer.parseInt(name);
            return new Course(
                    Table.format("%,d nodes", nodeCount),
                    PlantedStore.open(nodeCount, options),
                    FitOptions.ITEMS,
                    options.hasManyGroups() ? 0 : PlantedStore.COMMUNITIES);
        }
        if (name.startsWith(HARD)) {
            int nodeCount = Integer.parseInt(name.substring(HARD.length()));
            return new Course(
                    Table.format("%,d nodes, hard", nodeCount),
                    PlantedStore.open(nodeCount, nodes -> NestedGroups.generate(nodes, 1), options.stringTokens()),
                    FitOptions.ITEMS,
                    0);
        }
        PropertyGraph graph = name.equals("cora") ? PropertyGraph.of(DataSet.cora()) : PropertyGraph.shared(name);
        IntStream.range(0, graph.nodes().size())
                .filter(node -> graph.nodes().get(node).group() != null)
                .forEach(
                        node -> graph.set(node, "class", graph.nodes().get(node).group()));
        TestDatabase database = TestDatabase.start(builder -> {});
        graph.load(database);
        return new Course(name, database, PropertyGraph.callOf(name), 0);
    }

    @Override
    public void close() {
        database.close();
    }
}
