package bcsbm.inference.mdl;

import bcsbm.compute.LaneSums;
import bcsbm.compute.Monitor;
import bcsbm.compute.Sweep;
import bcsbm.graph.Graph;
import bcsbm.graph.SparseMatrix;
import bcsbm.inference.ObservedLinks;
import bcsbm.partition.Partition;
import org.apache.commons.numbers.gamma.LogGamma;

/** The nats that it takes to state the links, given the degrees and a partition, up to a constant. */
final class LinkLength {
    private final Graph graph;
    private final Monitor monitor;
    private final int count;
    /** c×c by rows. An undirected link is counted from both ends. */
    private final double[] links;
    /** What each count in {@link #links} is worth: half if undirected, and less the more the weights scatter. */
    private final double part;
    /** For outgoing and incoming links, each community's sum of degrees. */
    private final double[][] degrees;
    /** And of their squares. */
    private final double[][] squares;

    LinkLength(ObservedLinks observed, Partition partition, Sweep sweep) {
        this.graph = observed.graph();
        this.monitor = sweep.monitor();
        this.count = partition.count();
        this.part = (graph.directed() ? 1 : 0.5) / observed.dispersion();
        int[] labels = partition.labels();
        SparseMatrix out = graph.out();
        LaneSums sums = new LaneSums(sweep, count * count);
        sweep.over(labels.length, (lane, from, to) -> {
            double[] sum = sums.lane(lane);
            for (int node = from; node < to; node++) {
                int row = labels[node] * count;
                for (int entry = out.offsets()[node], end = out.offsets()[node + 1]; entry < end; entry++) {
                    sum[row + labels[out.columns()[entry]]] += out.weight(entry);
                }
            }
        });
        this.links = sums.drain();
        this.degrees = new double[2][count];
        this.squares = new double[2][count];
        for (int end = 0; end < 2; end++) {
            double[] strengths = observed.strengths()[end == 0 ? 0 : observed.opposite(0)];
            for (int node = 0; node < labels.length; node++) {
                degrees[end][labels[node]] += strengths[node];
                squares[end][labels[node]] += strengths[node] * strengths[node];
            }
        }
    }

    /** {@code used} of the communities have nodes, as many as {@code sizes} says. */
    double nats(int[] sizes, int used) {
        double fit = 0;
        for (int r = 0; r < count; r++) {
            monitor.checkCancelled();
            fit -= xLogX(degrees[0][r]) + xLogX(degrees[1][r]);
            for (int s = 0; s < count; s++) {
                fit += xLogX(links[r * count + s]) + denseGain(r, s, sizes[r]);
            }
        }
        double pairs = graph.directed() ? (double) used * used : used * (used + 1.0) / 2;
        double m = graph.linkCount();
        return LogGamma.value(pairs + m) - LogGamma.value(pairs) - LogGamma.value(m + 1) - part * fit;
    }

    /**
     * Poisson counts keep probability for repeated links, which an unweighted graph does not have. This gives it back.
     * It is next to nothing in a sparse block, and lets small cliques stand out.
     */
    private double denseGain(int r, int s, int size) {
        double seen = links[r * count + s];
        if (seen == 0 || graph.weighted()) {
            return 0;
        }
        double rate = seen / (degrees[0][r] * degrees[1][s]);
        double density = rate * (squares[0][r] / degrees[0][r]) * (squares[1][s] / degrees[1][s]);
        density = Math.min(1, r == s ? density * size / (size - 1) : density);
        return seen * (1 + xLogX(1 - density) / density);
    }

    /** How much worse the Poisson model fits with two communities as one. */
    double mergeCost(int r, int s) {
        double gain = -joinGain(degrees[0][r], degrees[0][s]) - joinGain(degrees[1][r], degrees[1][s]);
        for (int t = 0; t < count; t++) {
            if (t != r && t != s) {
                gain += joinGain(links[r * count + t], links[s * count + t]);
                gain += joinGain(links[t * count + r], links[t * count + s]);
            }
        }
        double inner = 0;
        for (int pair : new int[] {r * count + r, r * count + s, s * count + r, s * count + s}) {
            gain += joinGain(inner, links[pair]);
            inner += links[pair];
        }
        return -part * gain;
    }

    void merge(int into, int from) {
        for (int t = 0; t < count; t++) {
            move(links, into * count + t, from * count + t);
        }
        for (int t = 0; t < count; t++) {
            move(links, t * count + into, t * count + from);
        }
        for (int end = 0; end < 2; end++) {
            move(degrees[end], into, from);
            move(squares[end], into, from);
        }
    }

    private static void move(double[] sums, int into, int from) {
        sums[into] += sums[from];
        sums[from] = 0;
    }

    private static double joinGain(double a, double b) {
        return a == 0 || b == 0 ? 0 : xLogX(a + b) - xLogX(a) - xLogX(b);
    }

    private static double xLogX(double x) {
        return x > 0 ? x * Math.log(x) : 0;
    }
}
