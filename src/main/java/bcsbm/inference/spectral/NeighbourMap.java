package bcsbm.inference.spectral;

import bcsbm.compute.Kernels;
import bcsbm.compute.LaneSums;
import bcsbm.compute.Sweep;
import bcsbm.compute.Table;
import bcsbm.graph.SparseMatrix;
import bcsbm.inference.ObservedLinks;
import java.util.Arrays;
import java.util.List;

/**
 * Each node's neighbours as its words, with a vocabulary for each end of each layer, less what the degrees alone
 * predict. Nodes are near each other if they have the same partners in the same layers, wherever those partners belong.
 */
final class NeighbourMap implements LinearMap {

    private final List<ObservedLinks.End> ends;
    private final Sweep sweep;
    private final float[] scales;

    /** For each end, the one at which its neighbours are. */
    private final int[] opposites;

    NeighbourMap(ObservedLinks links, Sweep sweep) {
        this.ends = links.ends();
        this.sweep = sweep;
        this.scales = LinkMap.scales(links.graph().nodeCount(), links::strength);
        this.opposites = new int[ends.size()];
        Arrays.setAll(
                opposites,
                i -> links.layer(ends.get(i).layer()).symmetric()
                        ? i
                        : ends.get(i).first() ? i + 1 : i - 1);
    }

    @Override
    public int columnCount() {
        return scales.length;
    }

    /** The matrix times its transpose, so that the vocabularies are never all held. */
    @Override
    public Table times(Table right) {
        right.scaleRows(scales, sweep);
        Table product = new Table(right.rows(), right.width());
        Table words = new Table(right.rows(), right.width());
        for (int i = 0; i < ends.size(); i++) {
            gather(ends.get(opposites[i]), right, words);
            scatter(ends.get(i), words, product);
        }
        product.scaleRows(scales, sweep);
        return product;
    }

    @Override
    public Table transposedTimes(Table left) {
        return times(left);
    }

    /** Sets the row of each node at one end to the centred sum of its neighbours' rows, over its degree and the mean. */
    private void gather(ObservedLinks.End end, Table table, Table words) {
        int width = table.width();
        LaneSums sums = new LaneSums(sweep, width);
        sweep.over(end.nodes().length, (lane, from, to) -> {
            for (int row = from; row < to; row++) {
                int node = end.nodes()[row];
                words.clear(node, node + 1);
                add(end, row, table, words);
                for (int column = 0; column < width; column++) {
                    sums.lane(lane)[column] += words.get(node, column);
                }
            }
        });
        double[] totals = sums.drain();
        double volume = Arrays.stream(end.strengths()).sum();
        double mean = volume / end.nodes().length;
        sweep.over(end.nodes().length, (lane, from, to) -> {
            for (int row = from; row < to; row++) {
                int node = end.nodes()[row];
                double strength = end.strengths()[row];
                for (int column = 0; column < width; column++) {
                    double surplus = words.get(node, column) - strength * totals[column] / volume;
                    words.set(node, column, surplus / (strength + mean));
                    sums.lane(lane)[column] += strength * words.get(node, column);
                }
            }
        });
        double[] rest = sums.drain();
        sweep.over(end.nodes().length, (lane, from, to) -> {
            for (int row = from; row < to; row++) {
                int node = end.nodes()[row];
                for (int column = 0; column < width; column++) {
                    words.set(node, column, words.get(node, column) - rest[column] / volume);
                }
            }
        });
    }

    private void scatter(ObservedLinks.End end, Table words, Table product) {
        sweep.over(end.nodes().length, (lane, from, to) -> {
            for (int row = from; row < to; row++) {
                add(end, row, words, product);
            }
        });
    }

    private static void add(ObservedLinks.End end, int row, Table table, Table sums) {
        SparseMatrix links = end.links();
        int first = links.offsets()[row];
        Kernels.ACTIVE.sumRows(
                table.values(),
                table.stride(),
                links.columns(),
                first,
                links.offsets()[row + 1],
                links.weights(),
                first,
                sums.values(),
                end.nodes()[row] * sums.stride());
    }
}
