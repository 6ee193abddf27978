package bcsbm.io;

import bcsbm.Report;
import bcsbm.attribute.AttributeSpec;
import bcsbm.compute.Workers;
import bcsbm.store.Caller;
import bcsbm.store.NodeSet;
import bcsbm.store.Selection;
import bcsbm.store.model.ModelWriter;
import bcsbm.store.model.UnfinishedWrite;
import bcsbm.store.write.NodeWriter;
import bcsbm.store.write.NodeWriter.Column;
import bcsbm.store.write.VectorIndexes;
import bcsbm.store.write.WriteCheck;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Properties of the database's nodes, in the caller's transaction or in batches.
 *
 * @param storedBytes what a node's properties take in the store already
 * @param log takes a line for the server's log
 */
public record DatabaseSink(
        Caller caller, NodeSet nodes, int batchSize, Workers workers, long storedBytes, Consumer<String> log)
        implements ResultSink {

    @Override
    public void check(List<String> properties, IntPredicate some) {
        new WriteCheck(caller, nodes).require(properties, some, batchSize != NodeWriter.UNBATCHED);
    }

    @Override
    public void checkModel(String name, List<AttributeSpec> attributes) {
        WriteCheck check = new WriteCheck(caller, nodes);
        check.requireCreation(Selection.MODEL_LABELS);
        check.requireRights(ModelWriter.properties(name).subList(0, 1), any -> true);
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
    public long write(List<Column> columns, ModelWriter.@Nullable Content model, Report report) {
        return write(columns, model, node -> true, report);
    }

    /** As above, to some of the nodes. */
    public long write(List<Column> all, ModelWriter.@Nullable Content model, IntPredicate some, Report report) {
        List<Column> columns = all.stream().map(column -> column.only(some)).toList();
        List<String> properties = new ArrayList<>(model == null ? List.of() : ModelWriter.properties(model.name()));
        columns.forEach(column -> properties.add(column.property()));

        VectorIndexes.check(caller, nodes, columns, report);
        try (NodeWriter writer = new NodeWriter(caller, nodes, properties, batchSize, workers, log)) {
            List<Column> written = new ArrayList<>(columns);
            ModelWriter modelWriter = model == null
                    ? null
                    : new ModelWriter(caller, model, nodes, batchSize != NodeWriter.UNBATCHED, workers.monitor());
            if (modelWriter != null) {
                modelWriter.columns().forEach(column -> written.add(column.only(some)));
            }
            UnfinishedWrite models = new UnfinishedWrite(caller, properties);
            Set<Integer> deleted = writer.write(written, models::mark, report::warn);
            if (modelWriter != null) {
                modelWriter.finish(writer, workers.monitor(), report);
            }
            if (!models.isEmpty()) {
                writer.inTransaction(models::clear);
            }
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
