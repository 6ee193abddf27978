package bcsbm.inference.multilevel;

import bcsbm.graph.SparseMatrix;

/** The heap that a search for cohesive communities takes beyond its graph, by a fit to measured peaks. */
public final class SearchMemory {
    /** Every node's choices must fit one array. */
    public static final int MOST_NODES = SparseMatrix.MAX_ENTRIES / (1 + Shortlist.FOR_A_NODE);

    private SearchMemory() {}

    /** {@code entries} counts a node's attributes, and one more for each property that it has. */
    public static long peakBytes(long nodes, long links, long entries, long columns, int concurrency) {
        long rows = 8 * (2 * links + entries);
        long choices = Math.min((1 + Shortlist.FOR_A_NODE) * nodes, nodes + 2 * links);
        // A coarser network is built twice over, beside the one that it comes from.
        long peak = Math.max(3 * rows, rows + 32 * choices);
        return 8 * entries + peak + (140 + 12L * concurrency) * nodes + (72 + 20L * concurrency) * columns;
    }
}
