package bcsbm.io.catalog;

import static bcsbm.Wording.show;

import bcsbm.BcsbmException;
import bcsbm.Report;
import bcsbm.attribute.AttributeSpec;
import bcsbm.io.DatabaseSink;
import bcsbm.io.ResultSink;
import bcsbm.store.NodeSet;
import bcsbm.store.Selection;
import bcsbm.store.model.ModelWriter;
import bcsbm.store.write.NodeWriter.Column;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Properties of those nodes of the database that a catalog graph was projected from, and that are still there. */
public record WriteBack(CatalogSource source, DatabaseSink database) implements ResultSink {
    @Override
    public NodeSet nodes() {
        return database.nodes();
    }

    @Override
    public void check(List<String> properties, IntPredicate nodes) {
        if (!source.catalogNodes().graph().hasDatabaseIds()) {
            throw new BcsbmException("graphName: the nodes of graph " + graphName()
                    + " are not the database's, since it was generated or projected from integers."
                    + " So nothing can be written for them: stream the result, or use bcsbm.mutate.");
        }
        database.check(properties, nodes.and(this::isStored));
    }

    @Override
    public void checkModel(String name, List<AttributeSpec> attributes) {
        database.checkModel(name, attributes);
        new ModelCheck(database.caller(), source, modelSelection(source.selection()), database.workers())
                .require(attributes);
    }

    /** To a stored model, all types would be all of the database's. */
    private Selection modelSelection(Selection selection) {
        return selection.withTypes(source.relationships().typeNames());
    }

    private boolean isStored(int node) {
        return source.presence().isStored(nodes().id(node));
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
    public long write(List<Column> columns, ModelWriter.@Nullable Content model, Report report) {
        BitSet stored = new BitSet();
        IntStream.range(0, nodes().size()).filter(this::isStored).forEach(stored::set);
        return database.write(
                columns, model == null ? null : model.with(modelSelection(model.selection())), stored::get, report);
    }
}
