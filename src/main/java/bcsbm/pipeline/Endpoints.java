package bcsbm.pipeline;

import bcsbm.config.GraphConfig;
import bcsbm.config.ModelArguments;
import bcsbm.graph.SparseMatrix;
import bcsbm.io.Admission;
import bcsbm.io.DatabaseSink;
import bcsbm.io.DatabaseSource;
import bcsbm.io.GraphSource;
import bcsbm.io.ResultSink;
import bcsbm.io.catalog.CatalogSink;
import bcsbm.io.catalog.CatalogSource;
import bcsbm.io.catalog.WriteBack;
import bcsbm.pipeline.heap.HeapGuard;
import bcsbm.store.NodeSet;
import bcsbm.store.PropertyReader;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Opens the source and the sink of a run. No other class knows what stands behind them. */
final class Endpoints {
    /** Room for buffers, cursors and the sample of a property. */
    static final long FIXED_BYTES = 4 << 20;

    private Endpoints() {}

    /** Reserves {@code bytesPerNode}, besides what the ids take, before it lists the nodes. */
    static GraphSource source(Job job, GraphConfig config, int bytesPerNode) {
        String name = config.graphName();
        String advice = name == null ? "Narrow nodeLabels" : "Project a smaller graph";
        Admission admission = new Admission() {
            @Override
            public void ofNodes(long most) {
                HeapGuard.requireAtMost(most, SparseMatrix.MAX_ENTRIES, "nodes", advice);
                long need = FIXED_BYTES + most * (NodeSet.PEAK_BYTES_PER_NODE + bytesPerNode);
                job.heap().reserve(need, "more than", advice);
            }

            @Override
            public void ofBytes(long more) {
                job.heap().grow(more, advice);
            }
        };
        NodeSet listed = listed(job, config);
        return name == null
                ? DatabaseSource.open(job.caller(), config.selection(), listed, job.workers(), admission, job.report())
                : new CatalogSource(
                        job.caller(),
                        name,
                        config.selection(),
                        listed,
                        config.asProjected(),
                        job.workers(),
                        admission,
                        job.report());
    }

    /** The ids of a catalog graph need not be those of the database's nodes. */
    private static @Nullable NodeSet listed(Job job, GraphConfig config) {
        List<Object> nodes = config.nodes();
        return nodes == null
                ? null
                : NodeSet.of(nodes.stream()
                        .mapToLong(node -> config.graphName() != null && node instanceof Long id
                                ? id
                                : ModelArguments.node(job.caller(), "An element of nodes", node))
                        .toArray());
    }

    /**
     * The database, unless the run {@code mutates} the catalog graph that it reads. A node that the filter has left out is written to
     * if its value of a property may be an earlier result.
     */
    static ResultSink sink(
            Job job,
            GraphSource source,
            GraphConfig config,
            boolean mutates,
            String property,
            Predicate<Object> isResult) {
        if (mutates) {
            return new CatalogSink((CatalogSource) source, job);
        }
        long storedBytes = source.stored().map(PropertyReader::storedBytes).orElse(0L);
        long[] leftOut = source.stored()
                .map(stored -> stored.holders(source::forEachRejected, property, isResult))
                .orElse(new long[0]);
        DatabaseSink database = new DatabaseSink(
                job.caller(), source.nodes().and(leftOut), config.batchSize(), job.workers(), storedBytes, job::log);
        return source instanceof CatalogSource catalog ? new WriteBack(catalog, database) : database;
    }
}
