package bcsbm.pipeline;

import bcsbm.config.GraphConfig;
import bcsbm.graph.SparseMatrix;
import bcsbm.io.DatabaseSink;
import bcsbm.io.DatabaseSource;
import bcsbm.io.GraphSource;
import bcsbm.io.ResultSink;
import bcsbm.store.NodeSet;
import bcsbm.store.Selection;

/** Opens the source and the sink of a run. No other class knows what stands behind them. */
final class Endpoints {
    /** Room for buffers, cursors and the sample of a property. */
    static final long FIXED_BYTES = 4 << 20;

    private Endpoints() {}

    /** Reserves {@code bytesPerNode}, besides what the ids take, before it lists the nodes. */
    static GraphSource source(Job job, Selection selection, int bytesPerNode) {
        return DatabaseSource.open(job.caller(), selection, job.workers(), most -> {
            HeapGuard.requireAtMost(most, SparseMatrix.MAX_ENTRIES, "nodes", "Narrow nodeLabels");
            long need = FIXED_BYTES + most * (NodeSet.PEAK_BYTES_PER_NODE + bytesPerNode);
            job.heap().reserve(need, "more than", "Narrow nodeLabels");
        });
    }

    static ResultSink sink(Job job, GraphSource source, GraphConfig config) {
        return new DatabaseSink(job.caller(), source.nodes(), config.batchSize(), job.workers());
    }
}
