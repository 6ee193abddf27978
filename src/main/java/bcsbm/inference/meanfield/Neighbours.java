package bcsbm.inference.meanfield;

import bcsbm.compute.Kernels;
import bcsbm.compute.Table;
import bcsbm.graph.Layer;
import bcsbm.graph.SparseMatrix;
import bcsbm.inference.ObservedLinks;
import bcsbm.partition.Chance;
import java.util.List;

/** The votes that one node at a time gets along its firm links, at each end of each layer where it has links. For one thread. */
final class Neighbours {
    /** A link of the mean weight. Votes are summed as whole numbers, which is faster where most go to one community. */
    private static final int UNIT = 1 << 15;

    private final ObservedLinks links;
    private final Votes votes;
    private final int count;
    private final long[] sums;

    /** For each end, the row of the next node that has one. */
    private final int[] nextRows;

    /** The number of ends at which the node has a row. For each of them, its number and that row. */
    private int size;

    private final int[] ends;
    private final int[] rows;

    /** For each of them, the communities that have votes, from {@code starts[i]} to {@code starts[i + 1]}, and the weight of those. */
    private final int[] starts;

    private final int[] communities;
    private final float[] weights;

    Neighbours(ObservedLinks links, Votes votes, int count) {
        this.links = links;
        this.votes = votes;
        this.count = count;
        this.sums = new long[count];
        this.nextRows = new int[links.ends().size()];
        this.ends = new int[nextRows.length];
        this.rows = new int[nextRows.length];
        this.starts = new int[nextRows.length + 1];
        this.communities = new int[nextRows.length * count];
        this.weights = new float[communities.length];
    }

    /** Prepares to read the nodes {@code from} to {@code to - 1}, each in turn. */
    void open(List<SparseMatrix> firm, int from, int to) {
        for (int end = 0; end < nextRows.length; end++) {
            Layer.End own = links.ends().get(end).rows();
            int[] offsets = firm.get(end).offsets();
            nextRows[end] = own.firstRow(from);
            votes.prefetch(firm.get(end).columns(), offsets[nextRows[end]], offsets[own.firstRow(to)]);
        }
    }

    void read(List<SparseMatrix> firm, int node) {
        size = 0;
        for (int end = 0; end < nextRows.length; end++) {
            int[] nodes = links.ends().get(end).nodes();
            if (nextRows[end] < nodes.length && nodes[nextRows[end]] == node) {
                ends[size] = end;
                rows[size] = nextRows[end]++;
                starts[size + 1] = list(firm.get(end), rows[size], starts[size]);
                size++;
            }
        }
    }

    /** Lists the votes of a row from place {@code first} on, and gives the place after them. */
    private int list(SparseMatrix matrix, int row, int first) {
        int from = matrix.offsets()[row];
        int to = matrix.offsets()[row + 1];
        int[] others = matrix.columns();
        float[] given = matrix.weights();
        for (int entry = from; entry < to; entry++) {
            votes.addTo(sums, others[entry], given == null ? UNIT : (long) (given[entry] * UNIT));
        }
        int next = first;
        for (int s = 0; from < to && s < count; s++) {
            communities[next] = s;
            weights[next] = sums[s] * (1f / UNIT / Votes.WHOLE);
            // Without a branch, which could not be predicted.
            next += (int) (-sums[s] >>> 63);
            sums[s] = 0;
        }
        return next;
    }

    /** Adds to each community's score the log-likelihood of the links that the node has, and of those that it lacks. */
    void addEvidence(Rates rates, float[] scores) {
        for (int i = 0; i < size; i++) {
            ObservedLinks.End end = links.ends().get(ends[i]);
            Chance chance = links.chances().get(end.layer());
            Chance.Side side = chance.side(end.first());
            float mass = (float) (chance.sharpness() * side.masses()[rows[i]]);
            float[] expected = rates.expected.get(ends[i])[side.classOf(rows[i])];
            for (int r = 0; r < count; r++) {
                scores[r] -= mass * expected[r];
            }
            if (starts[i] < starts[i + 1]) {
                Table logs = rates.links.get(end.layer()).logLifts(end.first());
                Kernels.ACTIVE.sumRows(
                        logs.values(),
                        logs.stride(),
                        communities,
                        starts[i],
                        starts[i + 1],
                        weights,
                        starts[i],
                        scores,
                        0);
            }
        }
    }

    /** Counts the node's firm links and its {@link Chance} mass in each community that it may be in. */
    void count(Belief belief, Tallies.Lane tallies) {
        for (int i = 0; i < size; i++) {
            ObservedLinks.End end = links.ends().get(ends[i]);
            Chance.Side side = links.chances().get(end.layer()).side(end.first());
            belief.addTo(tallies.masses()[ends[i]], side.classOf(rows[i]) * count, side.masses()[rows[i]]);
            double[] pairs = tallies.links()[ends[i]];
            for (int held = 0; starts[i] < starts[i + 1] && held < belief.size; held++) {
                int r = belief.communities[held];
                double own = belief.probabilities[r];
                for (int at = starts[i]; at < starts[i + 1]; at++) {
                    pairs[communities[at] * count + r] += own * weights[at];
                }
            }
        }
    }
}
