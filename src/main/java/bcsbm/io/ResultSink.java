package bcsbm.io;

import bcsbm.Report;
import bcsbm.attribute.AttributeSpec;
import bcsbm.store.NodeWriter.Column;
import bcsbm.store.model.ModelWriter;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Where a run writes values of the nodes that it has read. */
public interface ResultSink {
    /** Refuses, before any work is done, a write of these properties that is bound to fail or to wait for ever. */
    void check(List<String> properties);

    /** Refuses, before any work is done, a stored model that could not read its nodes as the fit does. */
    default void checkModel(List<AttributeSpec> attributes) {}

    /** Those of some properties that a few nodes from all over the selection have here already, by name. */
    List<Map<String, Object>> glance(List<String> properties);

    /** Whether any selected node has a property here already. */
    boolean has(String property);

    /** The most heap that a write takes, of some numbers and some lists of floats per node. */
    long peakBytes(int scalars, List<Long> listLengths, int concurrency);

    /** How the user can lower that, as one item in a list of advice. */
    String advice();

    /** Writes the columns together with the model, if there is one, and returns the number of values in the columns. */
    long write(List<Column> columns, ModelWriter.@Nullable Content model, Report report);
}
