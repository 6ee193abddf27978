package bcsbm.io;

import bcsbm.Report;
import bcsbm.compute.Workers;
import bcsbm.store.Caller;
import bcsbm.store.NodeSet;
import bcsbm.store.NodeWriter;
import bcsbm.store.NodeWriter.Column;
import bcsbm.store.PropertyReader;
import bcsbm.store.model.ModelWriter;
import bcsbm.store.scan.VectorIndexes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Properties of the database's nodes, in the caller's transaction or in batches.
 *
 * @param storedBytes what a node's properties take in the store already
 */
public record DatabaseSink(Caller caller, NodeSet nodes, int batchSize, Workers workers, long storedBytes)
        implements ResultSink {
    public DatabaseSink(Caller caller, NodeSet nodes, int batchSize, Workers workers) {
        this(caller, nodes, batchSize, workers, new PropertyReader(caller, nodes, workers).storedBytes());
    }

    @Override
    public void check(List<String> properties) {
        NodeWriter.check(caller, nodes, properties, batchSize);
    }

    @Override
    public long peakBytes(int scalars, List<Long> listLengths, int concurrency) {
        return NodeWriter.peakBytes(nodes.size(), storedBytes, scalars, listLengths, batchSize, concurrency);
    }

    @Override
    public String advice() {
        return batchSize == NodeWriter.UNBATCHED ? "set batchSize" : "lower batchSize";
    }

    @Override
    public List<Map<String, Object>> glance(List<String> properties) {
        return new PropertyReader(caller, nodes, workers).glance(properties);
    }

    @Override
    public boolean has(String property) {
        return new PropertyReader(caller, nodes, workers).has(property);
    }

    @Override
    public long write(List<Column> columns, ModelWriter.@Nullable Content model, Report report) {
        return write(columns, model, node -> true, report);
    }

    /** As above, to some of the nodes. */
    public long write(List<Column> all, ModelWriter.@Nullable Content model, IntPredicate some, Report report) {
        List<Column> columns = all.stream().map(column -> column.only(some)).toList();
        List<String> properties = new ArrayList<>(model == null ? List.of() : ModelWriter.properties(model.name()));
        columns.forEach(column -> properties.add(column.property()));

        VectorIndexes.check(caller, nodes, columns, report);
        try (NodeWriter writer = new NodeWriter(caller, nodes, properties, batchSize, workers)) {
            if (model == null) {
                return valueCount(columns, writer.write(columns, report::warn));
            }
            ModelWriter modelWriter =
                    new ModelWriter(caller, model, nodes, batchSize != NodeWriter.UNBATCHED, workers.monitor());
            List<Column> withRecords = new ArrayList<>(columns);
            modelWriter.columns().forEach(column -> withRecords.add(column.only(some)));
            Set<Integer> deleted = writer.write(withRecords, report::warn);
            modelWriter.finish(writer, workers.monitor(), report);
            return valueCount(columns, deleted);
        }
    }

    private long valueCount(List<Column> columns, Set<Integer> deleted) {
        return columns.stream()
                .filter(column -> column.value() != null)
                .mapToLong(column ->
                        IntStream.range(0, nodes.size()).filter(column.covers()).count()
                                - deleted.stream().filter(column.covers()::test).count())
                .sum();
    }
}
