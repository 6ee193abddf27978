package bcsbm.io;

import bcsbm.Report;
import bcsbm.attribute.AttributeSpec;
import bcsbm.store.NodeSet;
import bcsbm.store.model.ModelWriter;
import bcsbm.store.write.NodeWriter.Column;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Where a run writes values of the nodes that it has read. */
public interface ResultSink {
    /** Those that were read, and those that a filter has left out and that may lose an earlier result. Columns go by these. */
    NodeSet nodes();

    /** Refuses, before any work is done, a write of these properties to some nodes that is bound to fail or to wait for ever. */
    void check(List<String> properties, IntPredicate nodes);

    /** Refuses, before any work is done, a stored model that could not be written, or could not read its nodes as the fit does. */
    default void checkModel(String name, List<AttributeSpec> attributes) {}

    /** The most heap that a write takes, of some numbers and some lists of floats per node. */
    long peakBytes(int scalars, List<Long> listLengths, int concurrency);

    /** How the user can lower that, as one item in a list of advice. */
    String advice();

    /** Writes the columns together with the model, if there is one, and returns the number of values in the columns. */
    long write(List<Column> columns, ModelWriter.@Nullable Content model, Report report);
}
