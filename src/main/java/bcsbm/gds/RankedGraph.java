package bcsbm.gds;

import bcsbm.compute.Monitor;
import bcsbm.graph.SparseMatrix;
import java.util.Arrays;

/**
 * The linked nodes of a symmetric matrix, renumbered by falling degree. GDS finds a triangle from its highest number,
 * so in this order a hub costs it linear time and not quadratic.
 *
 * @param nodes the original number of each
 */
record RankedGraph(SparseMatrix links, int[] nodes) {
    static RankedGraph of(SparseMatrix graph, Monitor monitor) {
        int[] nodes = byFallingDegree(graph);
        int[] offsets = new int[nodes.length + 1];
        int[] next = new int[graph.rowCount()];
        for (int rank = 0; rank < nodes.length; rank++) {
            next[nodes[rank]] = offsets[rank];
            offsets[rank + 1] = offsets[rank] + graph.rowLength(nodes[rank]);
        }
        // Each rank, in ascending order, joins its neighbours' rows, which leaves every row sorted.
        int[] columns = new int[graph.entryCount()];
        int[] neighbours = graph.columns();
        for (int rank = 0; rank < nodes.length; rank++) {
            if (rank % 256 == 0) {
                monitor.checkCancelled();
            }
            for (int entry = graph.offsets()[nodes[rank]], end = graph.offsets()[nodes[rank] + 1];
                    entry < end;
                    entry++) {
                columns[next[neighbours[entry]]++] = rank;
            }
        }
        return new RankedGraph(new SparseMatrix(nodes.length, offsets, columns, null), nodes);
    }

    private static int[] byFallingDegree(SparseMatrix graph) {
        int n = graph.rowCount();
        int[] firstOfDegree = new int[n + 1];
        for (int node = 0; node < n; node++) {
            firstOfDegree[graph.rowLength(node)]++;
        }
        for (int degree = n, higher = 0; degree >= 0; degree--) {
            int count = firstOfDegree[degree];
            firstOfDegree[degree] = higher;
            higher += count;
        }
        int linked = firstOfDegree[0];
        int[] nodes = new int[n];
        for (int node = 0; node < n; node++) {
            nodes[firstOfDegree[graph.rowLength(node)]++] = node;
        }
        return Arrays.copyOf(nodes, linked);
    }
}
