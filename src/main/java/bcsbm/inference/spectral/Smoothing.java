package bcsbm.inference.spectral;

import static bcsbm.inference.spectral.SpectralParameters.SPECTRAL;

import bcsbm.compute.Sweep;
import bcsbm.compute.Table;
import bcsbm.graph.Graph;
import bcsbm.graph.SparseMatrix;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Averages the rows of a table over each node's closed neighbourhood. It may overwrite its argument.
 *
 * @param scales one over the weight of each neighbourhood
 */
record Smoothing(List<SparseMatrix> sides, float[] scales) {

    static Smoothing over(Graph links) {
        float[] scales = new float[links.nodeCount()];
        for (int node = 0; node < scales.length; node++) {
            scales[node] = (float) (1 / (1 + links.strength(node)));
        }
        return new Smoothing(links.sides(), scales);
    }

    Table times(Table table, Sweep sweep) {
        Table smooth = neighbourhoodSums(table, sweep);
        smooth.scaleRows(scales, sweep);
        return smooth;
    }

    Table transposedTimes(Table table, Sweep sweep) {
        table.scaleRows(scales, sweep);
        return neighbourhoodSums(table, sweep);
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

    /** Gives each node whose row is 0 the sum of the rows of its neighbours that are nearer to one that is not. */
    static Table fill(Table table, Graph links, Sweep sweep) {
        int[] hops = new int[table.rows()];
        Arrays.setAll(hops, node -> table.isZero(node) ? Integer.MAX_VALUE : 0);
        int[] blank =
                IntStream.range(0, hops.length).filter(node -> hops[node] > 0).toArray();
        for (int hop = 1; hop <= SPECTRAL.fillHops() && blank.length > 0; hop++) {
            sweep.monitor().checkCancelled();
            for (int node : blank) {
                for (SparseMatrix side : links.sides()) {
                    for (int entry = side.offsets()[node]; entry < side.offsets()[node + 1]; entry++) {
                        if (hops[side.columns()[entry]] < hop) {
                            table.addRow(node, side.weight(entry), side.columns()[entry]);
                            hops[node] = hop;
                        }
                    }
                }
            }
            blank = Arrays.stream(blank)
                    .filter(node -> hops[node] == Integer.MAX_VALUE)
                    .toArray();
        }
        return table;
    }
}
