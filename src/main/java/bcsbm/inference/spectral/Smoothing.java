package bcsbm.inference.spectral;

import bcsbm.compute.Sweep;
import bcsbm.compute.Table;
import bcsbm.graph.SparseMatrix;
import bcsbm.inference.ObservedLinks;
import java.util.List;

/**
 * Averages the rows of a table over each node's closed neighbourhood, a number of times. It overwrites its argument.
 *
 * @param scales one over the weight of each neighbourhood
 */
record Smoothing(List<SparseMatrix> sides, float[] scales, int hops) {
    static Smoothing over(ObservedLinks links, int hops) {
        float[] scales = new float[hops == 0 ? 0 : links.graph().nodeCount()];
        for (int node = 0; node < scales.length; node++) {
            scales[node] = (float) (1 / (1 + links.strength(node)));
        }
        return new Smoothing(links.sides(), scales, hops);
    }

    Table times(Table table, Sweep sweep) {
        Table smooth = table;
        for (int hop = 0; hop < hops; hop++) {
            smooth = neighbourhoodSums(smooth, sweep);
            smooth.scaleRows(scales, sweep);
        }
        return smooth;
    }

    Table transposedTimes(Table table, Sweep sweep) {
        Table smooth = table;
        for (int hop = 0; hop < hops; hop++) {
            smooth.scaleRows(scales, sweep);
            smooth = neighbourhoodSums(smooth, sweep);
        }
        return smooth;
    }

    private Table neighbourhoodSums(Table table, Sweep sweep) {
        Table sums = new Table(table.rows(), table.width());
        int stride = table.stride();
        sweep.over(table.rows(), (lane, from, to) -> {
            System.arraycopy(table.values(), from * stride, sums.values(), from * stride, (to - from) * stride);
            for (SparseMatrix side : sides) {
                sums.addProduct(side, table, from, to);
            }
        });
        return sums;
    }
}
