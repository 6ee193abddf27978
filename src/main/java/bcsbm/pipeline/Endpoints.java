package bcsbm.pipeline;

import bcsbm.config.GraphConfig;
import bcsbm.graph.SparseMatrix;
import bcsbm.io.Admission;
import bcsbm.io.DatabaseSink;
import bcsbm.io.DatabaseSource;
import bcsbm.io.GraphSource;
import bcsbm.io.ResultSink;
import bcsbm.io.catalog.CatalogSink;
import bcsbm.io.catalog.CatalogSource;
import bcsbm.io.catalog.WriteBack;
import bcsbm.store.NodeSet;
import bcsbm.store.PropertyReader;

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
        return name == null
                ? DatabaseSource.open(job.caller(), config.selection(), job.workers(), admission)
                : new CatalogSource(
                        job.caller(),
                        name,
                        config.selection(),
                        config.asProjected(),
                        job.workers(),
                        admission,
                        job.report());
    }

    /** The database, unless the run {@code mutates} the catalog graph that it reads. */
    static ResultSink sink(Job job, GraphSource source, GraphConfig config, boolean mutates) {
        if (mutates) {
            return new CatalogSink((CatalogSource) source, job);
        }
        long storedBytes = source.stored().map(PropertyReader::storedBytes).orElse(0L);
        DatabaseSink database = new DatabaseSink(
                job.caller(), source.nodes(), config.batchSize(), job.workers(), storedBytes, job::log);
        return source instanceof CatalogSource catalog ? new WriteBack(catalog, database) : database;
    }
}
