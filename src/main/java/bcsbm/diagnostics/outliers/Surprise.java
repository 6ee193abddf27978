package bcsbm.diagnostics.outliers;

import bcsbm.graph.Kinds;
import bcsbm.graph.SparseMatrix;
import bcsbm.partition.Partition;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** One measure of how odd each node is: a mean over some of its links or attributes, if it has any that count. */
record Surprise(double[] sums, int[] counts) {

    /** A community's mean starts from that of so many ordinary nodes. */
    private static final int PSEUDO_NODES = 10;

    Surprise(int nodeCount) {
        this(new double[nodeCount], new int[nodeCount]);
    }

    /** Adds so many terms with this mean. Threads may add to different nodes. */
    void add(int node, double mean, int count) {
        sums[node] += count == 0 ? 0 : count * mean;
        counts[node] += count;
    }

    /**
     * Standard scores among the nodes of each kind; NaN where nothing counts. A tight community lowers the bar, but a loose one does
     * not raise it, or odd nodes that the fit has gathered would hide each other. The variance of a mean of m terms is fitted as
     * a + b / m, so that nodes of every size spread alike. Differences well below {@code least} make no node odd, however alike the others are.
     */
    double[] standardised(Kinds kinds, Partition partition, double least) {
        double[] scores = new double[sums.length];
        Arrays.setAll(scores, node -> sums[node] / counts[node]);
        SparseMatrix byKind = new Partition(kinds.ofNode(), kinds.count()).members();
        for (int kind = 0; kind < kinds.count(); kind++) {
            int[] nodes = Arrays.stream(byKind.row(kind))
                    .filter(node -> counts[node] > 0)
                    .toArray();
            centre(scores, nodes, partition);
            scale(scores, nodes, least);
        }
        return scores;
    }

    private static void centre(double[] scores, int[] nodes, Partition partition) {
        double mean = mean(nodes, node -> scores[node]);
        double[] excess = new double[partition.count()];
        int[] sizes = new int[excess.length];
        for (int node : nodes) {
            excess[partition.labels()[node]] += scores[node] - mean;
            sizes[partition.labels()[node]]++;
        }
        for (int node : nodes) {
            int r = partition.labels()[node];
            scores[node] -= mean + Math.min(0, excess[r] / (sizes[r] + PSEUDO_NODES));
        }
    }

    private void scale(double[] scores, int[] nodes, double least) {
        double variance = mean(nodes, node -> scores[node] * scores[node]);
        double inverse = mean(nodes, node -> 1.0 / counts[node]);
        double covariance = mean(nodes, node -> scores[node] * scores[node] * (1.0 / counts[node] - inverse));
        double spread = mean(nodes, node -> Math.pow(1.0 / counts[node] - inverse, 2));
        // Neither a nor b is negative.
        double slope = covariance > 0 && spread > 0 ? Math.min(covariance / spread, variance / inverse) : 0;
        for (int node : nodes) {
            scores[node] /= Math.sqrt(variance + slope * (1.0 / counts[node] - inverse) + least * least);
        }
    }

    private static double mean(int[] nodes, IntToDoubleFunction value) {
        double sum = 0;
        for (int node : nodes) {
            sum += value.applyAsDouble(node);
        }
        return sum / nodes.length;
    }
}
