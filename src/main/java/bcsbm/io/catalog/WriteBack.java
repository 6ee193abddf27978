package bcsbm.io.catalog;

import static bcsbm.Wording.count;
import static bcsbm.Wording.show;

import bcsbm.BcsbmException;
import bcsbm.Report;
import bcsbm.attribute.AttributeSpec;
import bcsbm.io.DatabaseSink;
import bcsbm.io.ResultSink;
import bcsbm.store.NodeWriter.Column;
import bcsbm.store.Selection;
import bcsbm.store.model.ModelWriter;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Properties of those nodes of the database that a catalog graph was projected from, and that are still there. */
public record WriteBack(CatalogSource source, DatabaseSink database) implements ResultSink {
    @Override
    public void check(List<String> properties) {
        if (!source.catalogNodes().graph().hasDatabaseIds()) {
            throw new BcsbmException("graphName: the nodes of graph " + graphName()
                    + " are not the database's, since it was generated or projected from integers."
                    + " So nothing can be written for them: stream the result, or use bcsbm.mutate.");
        }
        database.check(properties);
    }

    @Override
    public void checkModel(List<AttributeSpec> attributes) {
        new ModelCheck(database.caller(), source, modelSelection(source.selection()), database.workers())
                .require(attributes);
    }

    /** To a stored model, all types would be all of the database's. */
    private Selection modelSelection(Selection selection) {
        return selection.withTypes(source.relationships().typeNames());
    }

    private String graphName() {
        return show(source.catalogNodes().graph().name());
    }

    @Override
    public long peakBytes(int scalars, List<Long> listLengths, int concurrency) {
        return database.peakBytes(scalars, listLengths, concurrency);
    }

    @Override
    public String advice() {
        return database.advice();
    }

    @Override
    public List<Map<String, Object>> glance(List<String> properties) {
        return database.glance(properties);
    }

    @Override
    public boolean has(String property) {
        return database.has(property);
    }

    @Override
    public long write(List<Column> columns, ModelWriter.@Nullable Content model, Report report) {
        BitSet gone = new BitSet();
        for (int node = 0; node < source.nodes().size(); node++) {
            database.caller().checkRunning();
            gone.set(node, !source.catalogNodes().isStored(node));
        }
        long skipped = gone.stream()
                .filter(node -> model != null
                        || columns.stream().anyMatch(column -> column.covers().test(node)))
                .count();
        if (skipped > 0) {
            report.warn("Skipped " + count(skipped, "node") + " of graph " + graphName()
                    + ": deleted since the projection, or no longer with the label that was projected.");
        }
        return database.write(
                columns,
                model == null ? null : model.with(modelSelection(model.selection())),
                node -> !gone.get(node),
                report);
    }
}
