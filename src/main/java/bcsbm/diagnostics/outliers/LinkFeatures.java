package bcsbm.diagnostics.outliers;

import bcsbm.compute.Monitor;
import bcsbm.compute.SparseSum;
import bcsbm.graph.Layer;
import bcsbm.graph.Layers;
import bcsbm.graph.SparseMatrix;
import bcsbm.graph.SparseVector;
import bcsbm.partition.Partition;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A node's links as features. At each end of each layer, a group of features says which communities they meet. A further group for
 * each kind of node says at which ends it has any, so that a type or a direction can be rare too.
 *
 * @param degrees the number of each node's links
 */
record LinkFeatures(Lifts lifts, int[] degrees, int endCount, int communityCount) {

    static LinkFeatures of(Layers layers, Partition partition, Monitor monitor) {
        int[] labels = partition.labels();
        int c = partition.count();
        int ends = 2 * layers.list().size();
        int[] used = layers.endNumbers();
        int[] starts = IntStream.rangeClosed(0, ends + layers.kinds().count())
                .map(group -> Math.toIntExact(group <= ends ? (long) group * c : (long) ends * (c + group - ends)))
                .toArray();
        int[] offsets = new int[labels.length + 1];
        int[] columns = new int[Math.toIntExact(2 * layers.linkCount() + layers.rowCount())];
        float[] amounts = new float[columns.length];
        int[] degrees = new int[labels.length];
        int[] nextRows = new int[ends];
        SparseSum sum = new SparseSum(starts[starts.length - 1]);
        for (int node = 0; node < labels.length; node++) {
            monitor.checkCancelled();
            for (int number : used) {
                Layer.End end = layers.end(number);
                if (nextRows[number] < end.nodes().length && end.nodes()[nextRows[number]] == node) {
                    SparseMatrix links = end.links();
                    int row = nextRows[number]++;
                    degrees[node] += links.rowLength(row);
                    for (int entry = links.offsets()[row]; entry < links.offsets()[row + 1]; entry++) {
                        sum.add(number * c + labels[links.columns()[entry]], links.weight(entry));
                        sum.add(
                                starts[ends + layers.kinds().ofNode()[node]] + number,
                                (double) links.weight(entry) / links.rowLength(row));
                    }
                }
            }
            SparseVector own = sum.drain();
            offsets[node + 1] = offsets[node] + own.size();
            for (int i = 0; i < own.size(); i++) {
                columns[offsets[node] + i] = own.positions()[i];
                amounts[offsets[node] + i] = (float) own.values()[i];
            }
        }
        double[] weights = new double[starts.length - 1];
        Arrays.fill(weights, 1);
        return new LinkFeatures(
                new Lifts(
                        new SparseMatrix(starts[weights.length], offsets, columns, amounts),
                        starts,
                        weights,
                        partition,
                        monitor),
                degrees,
                ends,
                c);
    }

    /** Whether a feature names a community, and not only an end. */
    boolean meets(int feature) {
        return feature < endCount * communityCount;
    }

    int endOf(int feature) {
        return meets(feature) ? feature / communityCount : (feature - endCount * communityCount) % endCount;
    }

    int communityOf(int feature) {
        return feature % communityCount;
    }
}
