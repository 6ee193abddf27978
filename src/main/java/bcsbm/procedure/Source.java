package bcsbm.procedure;

import bcsbm.BcsbmException;
import bcsbm.graph.GraphBuilder;
import bcsbm.graph.SparseMatrix;
import bcsbm.store.LinkReader;
import bcsbm.store.NodeScan;
import bcsbm.store.NodeSet;
import bcsbm.store.PropertyReader;
import bcsbm.store.Selection;
import java.util.function.LongUnaryOperator;

/** The selected nodes, and readers of their links and properties. */
record Source(NodeSet nodes, LinkReader links, PropertyReader properties) {
    /** Room for buffers, cursors and the sample of a property. */
    static final long FIXED_BYTES = 4 << 20;

    /** Reserves {@code bytesPerNode}, besides what the ids take, before it lists the nodes. */
    static Source open(Job job, Selection selection, int bytesPerNode) {
        NodeScan scan = new NodeScan(job.caller(), selection);
        long most = scan.mostNodes();
        requireAtMost(most, SparseMatrix.MAX_ENTRIES, "nodes", "Narrow nodeLabels");
        job.heap()
                .reserve(
                        FIXED_BYTES + most * (NodeSet.PEAK_BYTES_PER_NODE + bytesPerNode),
                        "more than",
                        "Narrow nodeLabels");
        NodeSet nodes = scan.read();
        return new Source(
                nodes,
                new LinkReader(job.caller(), selection, nodes, job.workers()),
                new PropertyReader(job.caller(), nodes, job.workers()));
    }

    static void requireAtMost(long amount, long limit, String what, String advice) {
        if (amount > limit) {
            throw new BcsbmException("Too large: this call has " + amount + " " + what + ", and the limit is " + limit
                    + ". " + advice + ".");
        }
    }

    /** Reserves the heap for a number of relationships, which is counted only if Neo4j's bound on it does not fit. */
    void reserve(Job job, LongUnaryOperator bytesOfRelationships, String advice) {
        long most = links.mostRelationships();
        if (most <= GraphBuilder.MAX_LINKS && job.heap().tryReserve(bytesOfRelationships.applyAsLong(most))) {
            return;
        }
        if (!job.heap().tryReserve(bytesOfRelationships.applyAsLong(0))) {
            job.heap().reserve(bytesOfRelationships.applyAsLong(most), "up to", advice);
        }
        long exact = links.countRelationships();
        requireAtMost(exact, GraphBuilder.MAX_LINKS, "relationships", "Narrow nodeLabels or relationshipTypes");
        job.heap().reserve(bytesOfRelationships.applyAsLong(exact), "up to", advice);
    }
}
