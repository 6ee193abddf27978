package bcsbm.diagnostics;

import bcsbm.Tasks;
import bcsbm.graph.Graph;
import bcsbm.graph.SparseMatrix;
import bcsbm.partition.Partition;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Newman's modularity, and in a directed graph Leicht and Newman's. It costs one pass over the links. */
public final class Modularity {
    private Modularity() {}

    /** The share of link weight inside communities, less the share that the degrees predict; 0 without links. */
    public static double of(Graph graph, Partition partition, Tasks tasks) {
        SparseMatrix links = graph.out();
        int[] labels = partition.labels();
        double[] inside = new double[labels.length];
        tasks.forEachRange(labels.length, (from, to) -> {
            for (int node = from; node < to; node++) {
                for (int entry = links.offsets()[node]; entry < links.offsets()[node + 1]; entry++) {
                    inside[node] += labels[links.columns()[entry]] == labels[node] ? links.weight(entry) : 0;
                }
            }
        });
        double[] out = volumes(links, partition);
        double[] in = graph.directed() ? volumes(graph.in(), partition) : out;
        double total = Arrays.stream(out).sum();
        double expected =
                IntStream.range(0, out.length).mapToDouble(r -> out[r] * in[r]).sum();
        return total == 0 ? 0 : (Arrays.stream(inside).sum() - expected / total) / total;
    }

    private static double[] volumes(SparseMatrix links, Partition partition) {
        return partition.sums(
                IntStream.range(0, links.rowCount()).mapToDouble(links::rowSum).toArray());
    }
}
