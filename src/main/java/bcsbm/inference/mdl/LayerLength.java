package bcsbm.inference.mdl;

import bcsbm.compute.LaneSums;
import bcsbm.compute.Monitor;
import bcsbm.compute.Sweep;
import bcsbm.graph.Layer;
import bcsbm.graph.SparseMatrix;
import bcsbm.inference.ObservedLinks;
import bcsbm.partition.BlockCounts;
import bcsbm.partition.Partition;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.numbers.gamma.LogGamma;
import org.jspecify.annotations.Nullable;

/** The nats that it takes to state one layer's links, given their degrees and a partition, up to a constant. */
final class LayerLength {

    private static final int SHARE_STEPS = 20;

    private final Layer layer;
    private final Monitor monitor;
    private final int count;

    /** c×c by rows. A link of a symmetric layer is counted from both ends. */
    private final double[] links;

    /** What each count in {@link #links} is worth: half if symmetric, and less the more the weights scatter. */
    private final double part;

    /** For the sources and the targets, each community's sum of degrees. */
    private final double[][] degrees;

    /** And of each degree times the links that could repeat one of them. */
    private final double[][] squares;

    /** And its nodes at that end. */
    private final double[][] nodes;

    LayerLength(Layer layer, List<ObservedLinks.End> ends, Partition partition, Sweep sweep) {
        this.layer = layer;
        this.monitor = sweep.monitor();
        this.count = partition.count();
        ObservedLinks.End source = ends.get(0);
        this.part = (layer.symmetric() ? 0.5 : 1) / source.dispersion();
        int[] labels = partition.labels();
        SparseMatrix out = source.links();
        LaneSums sums = new LaneSums(sweep, count * count);
        sweep.over(out.rowCount(), (lane, from, to) -> {
            double[] sum = sums.lane(lane);
            for (int row = from; row < to; row++) {
                int at = labels[source.nodes()[row]] * count;
                for (int entry = out.offsets()[row], end = out.offsets()[row + 1]; entry < end; entry++) {
                    sum[at + labels[out.columns()[entry]]] += out.weight(entry);
                }
            }
        });
        this.links = sums.drain();
        this.degrees = new double[2][count];
        this.squares = new double[2][count];
        this.nodes = new double[2][count];
        for (int i = 0; i < 2; i++) {
            ObservedLinks.End end = ends.get(i * (ends.size() - 1));
            for (int row = 0; row < end.nodes().length; row++) {
                double strength = end.strengths()[row];
                nodes[i][labels[end.nodes()[row]]]++;
                degrees[i][labels[end.nodes()[row]]] += strength;
                squares[i][labels[end.nodes()[row]]] += strength * (layer.twoSided() ? strength - 1 : strength);
            }
        }
    }

    BlockCounts counts() {
        return new BlockCounts(
                links, degrees[0], degrees[1], Arrays.stream(degrees[0]).sum());
    }

    /** How much each of the {@link #counts} is worth. */
    double part() {
        return part;
    }

    /** With a table of its own. The communities have as many nodes as {@code sizes} says. */
    double nats(int[] sizes) {
        double fit = 0;
        for (int r = 0; r < count; r++) {
            monitor.checkCancelled();
            fit -= xLogX(degrees[0][r]) + xLogX(degrees[1][r]);
            for (int s = 0; s < count; s++) {
                int pair = r * count + s;
                fit += xLogX(links[pair])
                        + denseGain(
                                links[pair],
                                degrees[0][r],
                                squares[0][r],
                                degrees[1][s],
                                squares[1][s],
                                r == s ? sizes[r] : 0);
            }
        }
        double pairs = layer.symmetric() ? used(0) * (used(0) + 1) / 2 : used(0) * used(1);
        double m = layer.linkCount();
        return LogGamma.value(pairs + m) - LogGamma.value(pairs) - LogGamma.value(m + 1) - part * fit;
    }

    /** As if the links fell as {@code foreseen}, c×c by rows; null stands for what the degrees alone predict. */
    double nats(double @Nullable [] foreseen, int nodeCount) {
        BlockCounts counts = counts();
        double total = counts.total();
        double fit = denseGain(
                        total,
                        total,
                        Arrays.stream(squares[0]).sum(),
                        total,
                        Arrays.stream(squares[1]).sum(),
                        nodeCount)
                - xLogX(total);
        for (int pair = 0; foreseen != null && pair < links.length; pair++) {
            fit += links[pair] == 0
                    ? 0
                    : links[pair] * Math.log(foreseen[pair] / counts.expected(pair / count, pair % count));
        }
        return -part * fit;
    }

    /** With one rate for links that stay in their community, and one for the others. */
    double natsIfInward(int nodeCount) {
        BlockCounts counts = counts();
        double[] inside = new double[count];
        Arrays.setAll(inside, r -> Math.sqrt(degrees[0][r] * degrees[1][r]));
        double room = Arrays.stream(inside).sum();
        if (room == 0) {
            return Double.POSITIVE_INFINITY;
        }
        double share = 0.5;
        for (int step = 0; step < SHARE_STEPS; step++) {
            double bound = 0;
            for (int r = 0; r < count; r++) {
                double stay = share * counts.total() * inside[r] / room;
                bound += stay == 0 ? 0 : links[r * count + r] * stay / (stay + (1 - share) * counts.expected(r, r));
            }
            share = (bound + 0.5) / (counts.total() + 1);
        }
        double[] foreseen = new double[links.length];
        for (int pair = 0; pair < foreseen.length; pair++) {
            int r = pair / count;
            foreseen[pair] = (1 - share) * counts.expected(r, pair % count)
                    + (r == pair % count ? share * counts.total() * inside[r] / room : 0);
        }
        return nats(foreseen, nodeCount) + Math.log1p(layer.linkCount()) / 2;
    }

    private double used(int end) {
        return Math.max(1, Arrays.stream(nodes[end]).filter(size -> size > 0).count());
    }

    /**
     * Poisson counts keep probability for repeated links, which an unweighted graph does not have. This gives it back.
     * It is next to nothing in a sparse block, and lets small cliques stand out.
     *
     * @param size that of the community at both ends, or 0 for two different ones
     */
    private double denseGain(double seen, double out, double outSquares, double in, double inSquares, int size) {
        if (seen == 0 || layer.source().links().weights() != null) {
            return 0;
        }
        double density = seen / (out * in) * (outSquares / out) * (inSquares / in);
        density = Math.min(1, size > 0 && !layer.twoSided() ? density * size / (size - 1) : density);
        return density == 0 ? 0 : seen * (1 + xLogX(1 - density) / density);
    }

    /** How much worse the Poisson model fits with two communities as one, apart from their {@link #partnerCost}s. */
    double mergeCost(int r, int s) {
        double gain = -joinGain(degrees[0][r], degrees[0][s]) - joinGain(degrees[1][r], degrees[1][s]);
        double inner = 0;
        for (int pair : new int[] {r * count + r, r * count + s, s * count + r, s * count + s}) {
            gain += joinGain(inner, links[pair]);
            inner += links[pair];
        }
        return -part * gain;
    }

    /** What their links with a third community add to that. */
    double partnerCost(int r, int s, int t) {
        double out = joinGain(links[r * count + t], links[s * count + t]);
        return -part * (out + (layer.symmetric() ? out : joinGain(links[t * count + r], links[t * count + s])));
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
            move(nodes[end], into, from);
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
