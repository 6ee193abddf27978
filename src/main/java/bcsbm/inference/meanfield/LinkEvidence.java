package bcsbm.inference.meanfield;

import bcsbm.compute.Panel;
import bcsbm.compute.Sweep;
import bcsbm.compute.Table;
import bcsbm.graph.SparseMatrix;
import bcsbm.inference.ObservedLinks;
import bcsbm.partition.Chance;
import java.util.Arrays;
import java.util.List;

/** How well each community suits the firm links of the nodes of one slice, and the links that they lack. For one thread. */
final class LinkEvidence {
    private final ObservedLinks links;
    private final Echoes echoes;
    private final List<Table> neighbours;
    private final int count;
    private final Panel sums;
    private final Panel products;
    private final double[] logs;
    private final int[] rows = new int[Sweep.SLICE];

    private final int[] starts = new int[Sweep.SLICE];
    private int first;

    LinkEvidence(ObservedLinks links, Echoes echoes, Tallies tallies, int count) {
        this.links = links;
        this.echoes = echoes;
        this.neighbours = tallies.neighbours;
        this.count = count;
        this.sums = new Panel(count);
        this.products = new Panel(count);
        this.logs = new double[Sweep.SLICE * count];
    }

    /** Weighs those of the nodes {@code from} to {@code to - 1} that are chosen, by their place in the slice. */
    void weigh(Rates rates, int from, int to, boolean[] chosen) {
        first = from;
        for (int i = 0; i < to - from; i++) {
            if (chosen[i]) {
                Arrays.fill(logs, i * count, (i + 1) * count, 0);
            }
        }
        for (int number = 0; number < neighbours.size(); number++) {
            ObservedLinks.End end = links.ends().get(number);
            int size = weighLacking(number, rates, end.rows().firstRow(to), chosen);
            if (size > 0) {
                double sharpness = links.chances().get(end.layer()).sharpness();
                products.setProduct(
                        sums.load(neighbours.get(number), rows, 0, size),
                        rates.links.get(end.layer()).logLifts(end.first()));
                for (int r = 0; r < count; r++) {
                    float[] column = products.column(r);
                    for (int i = 0; i < size; i++) {
                        logs[starts[i] + r] += sharpness * column[i];
                    }
                }
            }
        }
    }

    /** Takes off the links that each community expects at one end. It lists the rows that have firm links, and counts them. */
    private int weighLacking(int number, Rates rates, int endRow, boolean[] chosen) {
        ObservedLinks.End end = links.ends().get(number);
        SparseMatrix firm = echoes.firm().get(number);
        Chance chance = links.chances().get(end.layer());
        Chance.Side side = chance.side(end.first());
        double[][] byClass = rates.expected.get(number);
        int size = 0;
        for (int row = end.rows().firstRow(first); row < endRow; row++) {
            int place = end.nodes()[row] - first;
            if (chosen[place]) {
                double mass = chance.sharpness() * side.masses()[row];
                double[] expected = byClass[side.classOf(row)];
                int at = place * count;
                for (int r = 0; r < count; r++) {
                    logs[at + r] -= mass * expected[r];
                }
                rows[size] = row;

                starts[size] = at;
                size += firm.rowLength(row) > 0 ? 1 : 0;
            }
        }
        return size;
    }

    /** Copies those of a node that has been weighed. */
    void copy(int node, double[] into) {
        System.arraycopy(logs, (node - first) * count, into, 0, count);
    }
}
