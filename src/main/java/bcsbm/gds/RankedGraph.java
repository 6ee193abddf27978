package bcsbm.gds;

import bcsbm.compute.Monitor;
import bcsbm.compute.Workers;
import bcsbm.graph.SparseMatrix;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;

/**
 * The linked nodes of a symmetric matrix, renumbered by falling degree. GDS finds a triangle from its highest number,
 * so in this order a hub costs it linear time and not quadratic.
 *
 * @param nodes the original number of each
 */
record RankedGraph(SparseMatrix links, int[] nodes) {
    static RankedGraph of(SparseMatrix graph, Workers workers) {
        int[] nodes = byFallingDegree(graph);
        int[] offsets = new int[nodes.length + 1];
        int[] ranks = new int[graph.rowCount()];
        for (int rank = 0; rank < nodes.length; rank++) {
            ranks[nodes[rank]] = rank;
            offsets[rank + 1] = offsets[rank] + graph.rowLength(nodes[rank]);
        }
        int[] columns = new int[graph.entryCount()];
        int[] neighbours = graph.columns();
        workers.forEachRange(nodes.length, (from, to) -> {
            for (int rank = from; rank < to; rank++) {
                System.arraycopy(
                        neighbours,
                        graph.offsets()[nodes[rank]],
                        columns,
                        offsets[rank],
                        offsets[rank + 1] - offsets[rank]);
            }
            // In a loop of its own, so that the cache misses overlap.
            for (int entry = offsets[from]; entry < offsets[to]; entry++) {
                columns[entry] = ranks[columns[entry]];
            }
            for (int rank = from; rank < to; rank++) {
                Arrays.sort(columns, offsets[rank], offsets[rank + 1]);
            }
        });
        return new RankedGraph(new SparseMatrix(nodes.length, offsets, columns, null), nodes);
    }

    /** About the steps that counting triangles takes: each link merges the earlier neighbours of its two nodes. */
    double triangleSteps() {
        double steps = 0;
        for (int rank = 0; rank < nodes.length; rank++) {
            int first = links.offsets()[rank];
            int earlier = -Arrays.binarySearch(links.columns(), first, links.offsets()[rank + 1], rank) - 1 - first;
            steps += (double) earlier * links.rowLength(rank) / 2;
        }
        return steps;
    }

    /** Each link with a chance of {@code share}, by a hash that is the same from both ends. */
    SparseMatrix thinned(double share, long seed, Monitor monitor) {
        BitSet dropped = new BitSet(links.entryCount());
        for (int rank = 0; rank < nodes.length; rank++) {
            monitor.checkCancelled();
            for (int entry = links.offsets()[rank]; entry < links.offsets()[rank + 1]; entry++) {
                int other = links.columns()[entry];
                long pair = (long) Math.min(rank, other) << Integer.SIZE | Math.max(rank, other);
                dropped.set(entry, new SplittableRandom(seed ^ pair).nextDouble() >= share);
            }
        }
        return links.without(dropped);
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
