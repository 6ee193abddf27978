package bcsbm.io.catalog;

import static bcsbm.Wording.show;

import bcsbm.BcsbmException;
import bcsbm.Report;
import bcsbm.compute.Monitor;
import bcsbm.gds.NewProperty;
import bcsbm.gds.Projection;
import bcsbm.io.ResultSink;
import bcsbm.store.NodeSet;
import bcsbm.store.Selection;
import bcsbm.store.model.ModelWriter;
import bcsbm.store.write.NodeWriter.Column;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** New properties of a catalog graph's nodes. They appear together or not at all. */
public final class CatalogSink implements ResultSink {
    /** A reference or an integer for each of the graph's nodes, and the same again while the property is made. */
    private static final int BYTES_PER_PLACE = 16;

    /** The header of an array, or a boxed integer. */
    private static final int BYTES_PER_VALUE = 24;

    private final CatalogNodes nodes;
    private final Projection graph;
    private final Selection selection;
    private final Monitor monitor;

    public CatalogSink(CatalogSource source, Monitor monitor) {
        this.nodes = source.catalogNodes();
        this.graph = nodes.graph();
        this.selection = source.selection();
        this.monitor = monitor;
    }

    @Override
    public NodeSet nodes() {
        return nodes.set();
    }

    @Override
    public void check(List<String> properties, IntPredicate some) {
        for (String property : properties) {
            if (graph.hasProperty(property)) {
                throw new BcsbmException("Node property " + show(property) + " already exists in the in-memory graph "
                        + show(graph.name())
                        + ". Choose another name, or remove it with gds.graph.nodeProperties.drop.");
            }
        }
    }

    @Override
    public long peakBytes(int scalars, List<Long> listLengths, int concurrency) {
        long properties = scalars + (long) listLengths.size();
        long floats = listLengths.stream().mapToLong(Long::longValue).sum();
        return properties * BYTES_PER_PLACE * graph.nodeCount()
                + (properties * BYTES_PER_VALUE + Double.BYTES * floats)
                        * nodes.set().size();
    }

    @Override
    public String advice() {
        return "add fewer properties";
    }

    @Override
    public long write(List<Column> columns, ModelWriter.@Nullable Content model, Report report) {
        monitor.phase("adding properties");
        Map<String, NewProperty> added = new LinkedHashMap<>();
        long count = 0;
        for (Column column : columns) {
            IntFunction<Object> value = column.value();
            if (value == null) {
                continue;
            }
            @Nullable Object[] byPlace = new Object[(int) graph.nodeCount()];
            for (int node = 0; node < nodes.set().size(); node++) {
                monitor.checkCancelled();
                if (column.covers().test(node)) {
                    byPlace[nodes.place(node)] = value.apply(node);
                    count++;
                }
            }
            added.put(column.property(), new NewProperty(byPlace));
        }
        if (graph.isDropped()) {
            report.warn("Graph " + show(graph.name()) + " was dropped during the call, so nothing was added to it.");
            return 0;
        }
        List<String> labels = (selection.allLabels() ? graph.labels() : selection.nodeLabels())
                .stream()
                        .filter(label -> !selection.contextLabels().contains(label))
                        .toList();
        graph.add(labels, added, () -> {
            monitor.checkCancelled();
            check(List.copyOf(added.keySet()), any -> true);
        });
        return count;
    }
}
