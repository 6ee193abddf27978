package bcsbm.bench;

import bcsbm.testing.DataSet;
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
        if (PropertyGraphs.NAMES.contains(name)) {
            PropertyGraph graph = PropertyGraph.shared(name);
            IntStream.range(0, graph.nodes().size())
                    .filter(node -> graph.nodes().get(node).group() != null)
                    .forEach(node ->
                            graph.set(node, "class", graph.nodes().get(node).group()));
            TestDatabase database = TestDatabase.start(builder -> {});
            graph.load(database);
            return new Course(name, database, Map.of(), 0);
        }
        DataSet set = name.equals("cora") ? DataSet.cora() : DataSet.shared(name);
        TestDatabase database = TestDatabase.start(builder -> {});
        set.load(database);
        return new Course(name, database, FitOptions.ITEMS, 0);
    }

    @Override
    public void close() {
        database.close();
    }
}
