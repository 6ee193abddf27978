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
import java.util.BitSet;
import java.util.List;

/**
 * The sums of the nodes' probabilities along their links and attributes. They are the costly part of a pass, and after the first
 * few hardly change, so they follow the {@link Moves} where they can.
 */
final class Tallies {
    /** For each end of each layer, each row's weight of firm links to each community. */
    final List<Table> neighbours;

    /** A row per attribute: the nodes of each community that have it, with the prior added. */
    final double[] attributes;

    /** Whoever changes the probabilities keeps this true, and tells {@link #moved}. */
    final Certainty certainty;

    private final Moves moves;

    /** The nodes with neither a firm link nor an attribute. */
    private final BitSet idle;

    private final Observations data;
    private final List<FirmLinks> firm;
    private final int count;
    private final int stride;
    private final Sweep sweep;
    private final LaneSums attributeSums;

    Tallies(Observations data, Echoes echoes, int count, Sweep sweep) {
        this.data = data;
        this.firm = echoes.firm();
        this.count = count;
        this.stride = Kernels.stride(count);
        this.sweep = sweep;
        this.neighbours = firm.stream()
                .map(FirmLinks::rows)
                .map(rows -> new Table(rows.entryCount() == 0 ? 0 : rows.rowCount(), count))
                .toList();
        this.attributes = new double[data.attributes().count() * stride];
        this.attributeSums = new LaneSums(sweep, attributes.length);
        this.certainty = new Certainty(data.nodeCount());
        this.idle = (BitSet) echoes.slight().clone();
        echoes.slight().stream()
                .filter(node -> data.attributes().rows().rowLength(node) > 0)
                .forEach(idle::clear);
        this.moves = new Moves(data.nodeCount() - idle.cardinality(), sweep);
    }

    /** Notes that a node's row has just been rewritten. */
    void moved(int lane, int node, double[] before, Table probabilities) {
        if (!idle.get(node)) {
            moves.add(lane, node, before, probabilities);
        }
    }

    /** Brings the sums up to date. */
    void count(Table probabilities) {
        if (moves.complete()) {
            sweep.sideBySide(1 + firm.size(), (lane, i) -> {
                if (i == firm.size()) {
                    moves.forEach((node, r, amount) -> addAttributes(attributes, node, r, amount), sweep);
                } else if (neighbours.get(i).rows() > 0) {
                    followLinks(i);
                }
            });
        } else {
            sweep.over(data.nodeCount(), (lane, from, to) -> {
                countLinks(probabilities, from, to);
                countAttributes(probabilities, attributeSums.lane(lane), from, to);
            });
            attributeSums.drainInto(attributes);
            Arrays.setAll(attributes, at -> attributes[at] + MEAN_FIELD.attributePrior());
        }
        moves.clear();
    }

    /** Spreads a share of every node's probability evenly. Sums of certain nodes and this cost far less than a count. */
    void blur(Table probabilities, double share) {
        count(probabilities);
        certainty.clear();
        blurRows(probabilities, share);
        neighbours.forEach(table -> blurRows(table, share));
        for (int at = 0; at < attributes.length; at += stride) {
            double total = 0;
            for (int r = 0; r < count; r++) {
                total += attributes[at + r];
            }
            for (int r = 0; r < count; r++) {
                attributes[at + r] += share * (total / count - attributes[at + r]);
            }
        }
    }

    private void blurRows(Table table, double share) {
        float[] values = table.values();
        float kept = (float) (1 - share);
        sweep.over(table.rows(), (lane, from, to) -> {
            for (int at = from * stride; at < to * stride; at += stride) {
                float total = 0;
                for (int r = 0; r < count; r++) {
                    total += values[at + r];
                }
                float even = (float) (share * total / count);
                for (int r = 0; r < count; r++) {
                    values[at + r] = kept * values[at + r] + even;
                }
            }
        });
    }

    private void countLinks(Table probabilities, int from, int to) {
        float[] own = probabilities.values();
        for (int i = 0; i < firm.size(); i++) {
            if (neighbours.get(i).rows() == 0) {
                continue;
            }
            Layer.End end = data.links().ends().get(i).rows();
            int first = end.firstRow(from);
            int last = end.firstRow(to);
            certainty.sumNeighbours(firm.get(i).rows(), probabilities, first, last, neighbours.get(i));
            float[] sums = neighbours.get(i).values();
            float[] selves = firm.get(i).selves();
            for (int row = first; row < last; row++) {
                int node = end.nodes()[row];
                for (int r = certainty.first(node), stop = certainty.end(node, count); r < stop; r++) {
                    sums[row * stride + r] += selves[row] * own[node * stride + r];
                }
            }
        }
    }

    /** The rows of an end hear of a move along the links of the end that faces it. */
    private void followLinks(int number) {
        int other = data.links().otherEnd(number);
        int[] nodes = data.links().ends().get(number).nodes();
        int[] facingNodes = data.links().ends().get(other).nodes();
        SparseMatrix links = firm.get(other).rows();
        int[] rows = firm.get(other).facing();
        float[] selves = firm.get(number).selves();
        float[] sums = neighbours.get(number).values();
        moves.forEach(
                (node, community, amount) -> {
                    float step = (float) amount;
                    int from = rowOf(facingNodes, node);
                    if (from >= 0) {
                        for (int entry = links.offsets()[from], end = links.offsets()[from + 1]; entry < end; entry++) {
                            sums[rows[entry] * stride + community] += step * links.weight(entry);
                        }
                        int own = rowOf(nodes, node);
                        if (own >= 0) {
                            sums[own * stride + community] += step * selves[own];
                        }
                    }
                },
                sweep);
    }

    /** Negative if the node has none. */
    private int rowOf(int[] nodes, int node) {
        return nodes.length == data.nodeCount() ? node : Arrays.binarySearch(nodes, node);
    }

    private void countAttributes(Table probabilities, double[] sums, int from, int to) {
        SparseMatrix rows = data.attributes().rows();
        double[] own = new double[stride];
        for (int node = from; node < to; node++) {
            int certain = certainty.of(node);
            if (certain != Certainty.UNCERTAIN) {
                addAttributes(sums, node, certain, 1);
            } else if (rows.rowLength(node) > 0) {
                for (int r = 0; r < stride; r++) {
                    own[r] = probabilities.get(node, r);
                }
                Kernels.ACTIVE.addToRows(
                        sums, stride, rows.columns(), rows.offsets()[node], rows.offsets()[node + 1], null, own);
            }
        }
    }

    private void addAttributes(double[] sums, int node, int community, double amount) {
        SparseMatrix rows = data.attributes().rows();
        int[] columns = rows.columns();
        for (int entry = rows.offsets()[node], end = rows.offsets()[node + 1]; entry < end; entry++) {
            sums[columns[entry] * stride + community] += amount;
        }
    }
}
