package bcsbm.diagnostics.outliers;

import bcsbm.compute.Monitor;
import bcsbm.compute.Prefetch;
import bcsbm.compute.Sweep;
import bcsbm.graph.AttributeMatrix;
import bcsbm.graph.AttributedGraph;
import bcsbm.graph.SparseMatrix;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How unlike the nodes around it each node is: the mean over its links of −ln(1 + s / e), where s is the cosine of TF-IDF vectors,
 * and e its mean over all nodes. The nodes two steps away are like a node even where its neighbours are not, as among buyers and
 * sellers, and they stand in for a neighbour that shares no property with it. The cost per node is bounded, whatever its degree.
 */
final class Similarity {

    /** The most links of a node that are compared. */
    private static final int LINKS = 16;

    /** The most paths of two steps, which those links share equally. */
    private static final int PATHS = 32;

    private final SparseMatrix links;
    private final SparseMatrix rows;

    /** The square of each attribute's entry in a vector. */
    private final float[] squares;

    private final double[] lengths;

    /** The mean of the unit vectors, times each attribute's entry. */
    private final double[] mean;

    /** A bit for each property that a node has. Past 64, properties share bits. */
    private final long[] properties;

    private final Surprise near;
    private final Surprise far;

    Similarity(AttributedGraph graph, Sweep sweep) {
        int n = graph.nodeCount();
        this.links = graph.links().simple();
        this.rows = graph.attributes().rows();
        this.squares = new float[rows.columnCount()];
        this.lengths = new double[n];
        this.mean = new double[squares.length];
        this.properties = new long[n];
        this.near = new Surprise(n);
        this.far = new Surprise(n);
        weigh(graph.attributes(), sweep.monitor());
        List<float[]> scratch = sweep.perLane(lane -> new float[squares.length]);
        List<int[]> around = sweep.perLane(lane -> new int[LINKS + PATHS]);
        sweep.over(n, (lane, from, to) -> {
            for (int node = from; node < to; node++) {
                compare(node, scratch.get(lane), around.get(lane));
            }
        });
    }

    /** From a node's neighbours. */
    Surprise near() {
        return near;
    }

    /** From the nodes two steps away. */
    Surprise far() {
        return far;
    }

    private void weigh(AttributeMatrix attributes, Monitor monitor) {
        int[] holders = rows.columnLengths();
        double described = (double) IntStream.range(0, lengths.length)
                .filter(node -> rows.rowLength(node) > 0)
                .count();
        long[] bits = new long[squares.length];
        int[] starts = attributes.propertyStarts();
        for (int property = 0; property < starts.length - 1; property++) {
            for (int k = starts[property]; k < starts[property + 1]; k++) {
                squares[k] = (float)
                        (attributes.weights()[k] * Math.pow(Math.log((1 + described) / Math.max(1, holders[k])), 2));
                bits[k] = 1L << property;
            }
        }
        for (int node = 0; node < lengths.length; node++) {
            monitor.checkCancelled();
            lengths[node] = Math.sqrt(dot(node, squares));
            for (int entry = rows.offsets()[node]; entry < rows.offsets()[node + 1] && lengths[node] > 0; entry++) {
                properties[node] |= bits[rows.columns()[entry]];
                mean[rows.columns()[entry]] += squares[rows.columns()[entry]] / lengths[node] / described;
            }
        }
    }

    private double dot(int node, float[] values) {
        float sum = 0;
        for (int entry = rows.offsets()[node], end = rows.offsets()[node + 1]; entry < end; entry++) {
            sum += values[rows.columns()[entry]];
        }
        return sum;
    }

    /** {@code scratch} is all 0 before and after. {@code around} takes some neighbours, and then as many of each one's own. */
    private void compare(int node, float[] scratch, int[] around) {
        int count = properties[node] == 0 ? 0 : Math.min(LINKS, links.rowLength(node));
        int paths = PATHS / Math.max(1, count);
        for (int link = 0; link < count; link++) {
            around[link] = neighbour(node, link, count, 0);
        }
        for (int link = 0; link < count; link++) {
            int known = Math.min(paths, links.rowLength(around[link]));
            for (int path = 0; path < paths; path++) {
                around[count + link * paths + path] = path < known ? neighbour(around[link], path, known, node) : node;
            }
        }
        Prefetch.rows(rows.offsets(), rows.columns(), around, 0, count * (1 + paths));
        double expected = 0;
        for (int entry = rows.offsets()[node]; entry < rows.offsets()[node + 1]; entry++) {
            scratch[rows.columns()[entry]] = squares[rows.columns()[entry]];
            expected += mean[rows.columns()[entry]];
        }
        for (int link = 0; link < count; link++) {
            int neighbour = around[link];
            double beyond = 0;
            int compared = 0;
            for (int path = 0; path < paths; path++) {
                int other = around[count + link * paths + path];
                if (other != node && (properties[node] & properties[other]) != 0) {
                    beyond += dot(other, scratch) / lengths[other];
                    compared++;
                }
            }
            double surprise = -Math.log1p(beyond / Math.max(1, compared) / expected);
            far.add(node, surprise, Math.min(1, compared));
            if ((properties[node] & properties[neighbour]) != 0) {
                near.add(node, -Math.log1p(dot(neighbour, scratch) / lengths[neighbour] / expected), 1);
            } else {
                near.add(node, surprise, Math.min(1, compared));
            }
        }
        for (int entry = rows.offsets()[node]; entry < rows.offsets()[node + 1]; entry++) {
            scratch[rows.columns()[entry]] = 0;
        }
    }

    /** One of {@code count} neighbours that are spread evenly over a node's, from some place on. */
    private int neighbour(int node, int number, int count, int first) {
        long degree = links.rowLength(node);
        return links.columns()[links.offsets()[node] + (int) ((first + number * degree / count) % degree)];
    }
}
