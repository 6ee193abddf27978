package bcsbm.partition;

import bcsbm.graph.Layer;
import bcsbm.graph.Layers;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How many of each node's links are positive and how many negative. The layers take a node's degree in them for granted, so
 * without these a distrusted group would look like any other group that keeps to itself. The signs of one node's links
 * repeat each other, so together they count as the root of their number.
 *
 * @param counts two rows for each side, positive and then negative, with a column for each node; none without negative links
 */
public record Signs(double[][] counts) {
    /** What is added to each sum of counts. A half is Jeffreys' prior. */
    public static final double PRIOR = 0.5;

    public static Signs of(Layers layers, boolean directed) {
        int sides = layers.list().stream().noneMatch(Layer::negative) ? 0 : directed ? 2 : 1;
        double[][] counts = new double[2 * sides][layers.kinds().ofNode().length];
        for (Layer layer : sides == 0 ? List.<Layer>of() : layers.list()) {
            for (int i = 0; i < layer.ends().size(); i++) {
                Layer.End end = layer.ends().get(i);
                double[] own = counts[2 * (i % sides) + (layer.negative() ? 1 : 0)];
                for (int row = 0; row < end.nodes().length; row++) {
                    own[end.nodes()[row]] += end.links().rowLength(row);
                }
            }
        }
        for (int row = 0; row < counts.length; row += 2) {
            for (int node = 0; node < counts[row].length; node++) {
                double root = Math.sqrt(Math.max(1, counts[row][node] + counts[row + 1][node]));
                counts[row][node] /= root;
                counts[row + 1][node] /= root;
            }
        }
        return new Signs(counts);
    }

    public boolean isEmpty() {
        return counts.length == 0;
    }

    /** For each node, its negative count less its positive one. */
    public double[] surplus() {
        double[] surplus = new double[counts[0].length];
        Arrays.setAll(surplus, node -> IntStream.range(0, counts.length)
                .mapToDouble(row -> (row % 2 == 0 ? -1 : 1) * counts[row][node])
                .sum());
        return surplus;
    }
}
