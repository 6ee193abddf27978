package bcsbm.inference.meanfield;

import static bcsbm.inference.meanfield.MeanFieldParameters.MEAN_FIELD;

import bcsbm.compute.Kernels;
import bcsbm.compute.LaneSums;
import bcsbm.compute.Sweep;
import bcsbm.compute.Table;
import bcsbm.graph.Layer;
import bcsbm.graph.SparseMatrix;
import bcsbm.inference.Observations;
import java.util.Arrays;
import java.util.List;

/** The sums of the nodes' probabilities along their links and attributes. They are the costly part of a pass. */
final class Tallies {
    /** For each end of each layer, each row's weight of firm links to each community. */
    final List<Table> neighbours;

    /** A row per attribute: the nodes of each community that have it, with the prior added. */
    final double[] attributes;

    /** Whoever changes the probabilities keeps this true. */
    final Certainty certainty;

    private final Observations data;
    private final List<SparseMatrix> firm;
    private final int stride;
    private final Sweep sweep;
    private final LaneSums attributeSums;

    Tallies(Observations data, Echoes echoes, int count, Sweep sweep) {
        this.data = data;
        this.firm = echoes.firm();
        this.stride = Kernels.stride(count);
        this.sweep = sweep;
        this.neighbours = firm.stream()
                .map(rows -> new Table(rows.entryCount() == 0 ? 0 : rows.rowCount(), count))
                .toList();
        this.attributes = new double[data.attributes().count() * stride];
        this.attributeSums = new LaneSums(sweep, attributes.length);
        this.certainty = new Certainty(data.nodeCount());
    }

    void count(Table probabilities) {
        sweep.over(data.nodeCount(), (lane, from, to) -> {
            countLinks(probabilities, from, to);
            countAttributes(probabilities, attributeSums.lane(lane), from, to);
        });
        attributeSums.drainInto(attributes);
        Arrays.setAll(attributes, at -> attributes[at] + MEAN_FIELD.attributePrior());
    }

    private void countLinks(Table probabilities, int from, int to) {
        for (int i = 0; i < firm.size(); i++) {
            Layer.End end = data.links().ends().get(i).rows();
            if (neighbours.get(i).rows() > 0) {
                certainty.sumNeighbours(
                        firm.get(i), probabilities, end.firstRow(from), end.firstRow(to), neighbours.get(i));
            }
        }
    }

    private void countAttributes(Table probabilities, double[] sums, int from, int to) {
        SparseMatrix rows = data.attributes().rows();
        double[] own = new double[stride];
        for (int node = from; node < to; node++) {
            int certain = certainty.of(node);
            if (certain != Certainty.UNCERTAIN) {
                for (int entry = rows.offsets()[node], end = rows.offsets()[node + 1]; entry < end; entry++) {
                    sums[rows.columns()[entry] * stride + certain]++;
                }
            } else if (rows.rowLength(node) > 0) {
                for (int r = 0; r < stride; r++) {
                    own[r] = probabilities.get(node, r);
                }
                Kernels.ACTIVE.addToRows(
                        sums, stride, rows.columns(), rows.offsets()[node], rows.offsets()[node + 1], null, own);
            }
        }
    }
}
