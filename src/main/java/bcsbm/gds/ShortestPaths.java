package bcsbm.gds;

import bcsbm.compute.Monitor;
import bcsbm.compute.Prefetch;
import bcsbm.graph.SparseMatrix;
import java.util.Arrays;

/** Stands in where GDS's path counts would overflow in silence, as they do on a 40×40 grid. For one thread. */
final class ShortestPaths {
    private final int[] offsets;
    private final int[] neighbours;
    private final Monitor monitor;
    private final int[] order;
    private final int[] distances;
    private final long[] counts;
    private int reached;

    ShortestPaths(SparseMatrix links, Monitor monitor) {
        this.offsets = links.offsets();
        this.neighbours = links.columns();
        this.monitor = monitor;
        this.order = new int[links.rowCount()];
        this.distances = new int[links.rowCount()];
        this.counts = new long[links.rowCount()];
    }

    /** Searches breadth first, and tells whether every node's number of shortest paths is below 2⁶³. */
    boolean countsFitLong(int source) {
        Arrays.fill(distances, -1);
        order[0] = source;
        distances[source] = 0;
        counts[source] = 1;
        reached = 1;
        long signs = 0;
        for (int head = 0; head < reached; head++) {
            checkCancelled(head);
            if (head % Prefetch.NODES == 0) {
                Prefetch.rows(offsets, neighbours, order, head, Math.min(reached, head + Prefetch.NODES));
            }
            int node = order[head];
            int further = distances[node] + 1;
            for (int entry = offsets[node]; entry < offsets[node + 1]; entry++) {
                int next = neighbours[entry];
                if (distances[next] < 0) {
                    distances[next] = further;
                    counts[next] = counts[node];
                    order[reached++] = next;
                } else if (distances[next] == further) {
                    counts[next] += counts[node];
                    signs |= counts[next];
                }
            }
        }
        return signs >= 0;
    }

    /** Adds half of Brandes's dependencies on the source last searched, with path counts held as logarithms. */
    void addBetweenness(double[] scores) {
        double[] logCounts = new double[scores.length];
        for (int i = 1; i < reached; i++) {
            checkCancelled(i);
            int node = order[i];
            double sum = Double.NEGATIVE_INFINITY;
            for (int entry = offsets[node]; entry < offsets[node + 1]; entry++) {
                if (distances[neighbours[entry]] < distances[node]) {
                    double term = logCounts[neighbours[entry]];
                    sum = Math.max(sum, term) + StrictMath.log1p(StrictMath.exp(-Math.abs(sum - term)));
                }
            }
            logCounts[node] = sum;
        }
        double[] dependencies = new double[scores.length];
        for (int i = reached - 1; i > 0; i--) {
            checkCancelled(i);
            int node = order[i];
            for (int entry = offsets[node]; entry < offsets[node + 1]; entry++) {
                int nearer = neighbours[entry];
                if (distances[nearer] < distances[node]) {
                    dependencies[nearer] +=
                            StrictMath.exp(logCounts[nearer] - logCounts[node]) * (1 + dependencies[node]);
                }
            }
            scores[node] += dependencies[node] / 2;
        }
    }

    private void checkCancelled(int step) {
        if (step % 1024 == 0) {
            monitor.checkCancelled();
        }
    }
}
