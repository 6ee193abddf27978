package bcsbm.inference.mdl;

import bcsbm.compute.Logs;
import bcsbm.compute.Monitor;
import bcsbm.compute.Sweep;
import bcsbm.graph.Layer;
import bcsbm.partition.BlockCounts;
import bcsbm.partition.Chance;
import bcsbm.partition.Partition;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.LogGamma;

/** The nats that it takes to state one layer's links with a partition, beyond those that it takes by {@link Chance} alone. */
final class LayerLength {
    private static final int SHARE_STEPS = 20;

    private final Layer layer;
    private final Monitor monitor;
    private final int count;

    /** c×c by rows. A link of a symmetric layer is counted from both ends. */
    private final double[] links;

    /** The same, as chance has it. */
    private final double[] expected;

    /** The {@link #fit} of each of those blocks. */
    private final double[] fits;

    private final double total;

    /** What each count in {@link #links} is worth: half if symmetric, and less the more the weights scatter. */
    private final double part;

    /** The Poisson counts that would say as much as the links do. */
    private final double draws;

    /** For the sources and the targets, each community's sum of degrees. */
    private final double[][] degrees;

    LayerLength(Layer layer, Chance chance, Partition partition, Sweep sweep) {
        this.layer = layer;
        this.monitor = sweep.monitor();
        this.count = partition.count();
        this.part = (layer.symmetric() ? 0.5 : 1) * chance.sharpness() / Math.max(1, chance.scatter());
        this.draws = layer.linkCount() * chance.sharpness();
        BlockCounts counts = BlockCounts.of(layer.source(), partition, sweep).against(chance.expected(partition));
        this.links = counts.links();
        this.expected = Objects.requireNonNull(counts.chance());
        this.total = counts.total();
        this.degrees = new double[][] {counts.out(), counts.in()};
        this.fits = new double[links.length];
        Arrays.setAll(fits, pair -> fit(links[pair], expected[pair]));
    }

    /** With a table of its own. */
    double nats() {
        monitor.checkCancelled();
        double fit = 0;
        for (double each : fits) {
            fit += each;
        }
        double pairs = layer.symmetric() ? used(0) * (used(0) + 1) / 2 : used(0) * used(1);
        return LogGamma.value(pairs + draws) - LogGamma.value(pairs) - LogGamma.value(draws + 1) - part * fit;
    }

    /** With one share of links that are bound to stay in their community, while the others go anywhere. */
    double natsIfInward() {
        double[] room = new double[count];
        Arrays.setAll(room, r -> Math.sqrt(degrees[0][r] * degrees[1][r]));
        double allRoom = Arrays.stream(room).sum();
        int[] inward = IntStream.range(0, count)
                .filter(r -> links[r * (count + 1)] > 0)
                .toArray();
        double[] inside =
                Arrays.stream(inward).mapToDouble(r -> links[r * (count + 1)]).toArray();
        double[] lifts = Arrays.stream(inward)
                .mapToDouble(r -> total * room[r] / allRoom / Math.max(1e-12 * total, expected[r * (count + 1)]))
                .toArray();
        double outside = Math.max(0, total - Arrays.stream(inside).sum());
        // The likelihood is concave in the share, so its slope has one root.
        double least = 0;
        double most = (total + 0.5) / (total + 1);
        for (int step = 0; step < SHARE_STEPS; step++) {
            double share = (least + most) / 2;
            double slope = -outside / (1 - share);
            for (int i = 0; i < inside.length; i++) {
                slope += inside[i] * (lifts[i] - 1) / (1 + share * (lifts[i] - 1));
            }
            least = slope > 0 ? share : least;
            most = slope > 0 ? most : share;
        }
        double fit = outside * Math.log1p(-least);
        for (int i = 0; i < inside.length; i++) {
            fit += inside[i] * Math.log1p(least * (lifts[i] - 1));
        }
        return Math.log1p(draws) / 2 - part * fit;
    }

    private double used(int end) {
        return Math.max(
                1, Arrays.stream(degrees[end]).filter(degree -> degree > 0).count());
    }

    /** What the links gain by telling one community from all the others together. */
    double gainOf(int r) {
        double inside = links[r * (count + 1)];
        double due = expected[r * (count + 1)];
        double out = degrees[0][r];
        double in = degrees[1][r];
        return part
                * (fit(inside, due)
                        + fit(out - inside, out - due)
                        + fit(in - inside, in - due)
                        + fit(total - out - in + inside, total - out - in + due));
    }

    boolean joins(int r, int s) {
        return links[r * count + s] + links[s * count + r] > 0;
    }

    /** How much worse the table fits with two communities as one, apart from their {@link #partnerCost}s. */
    double mergeCost(int r, int s) {
        double seen = 0;
        double chance = 0;
        double apart = 0;
        for (int pair : new int[] {r * count + r, r * count + s, s * count + r, s * count + s}) {
            seen += links[pair];
            chance += expected[pair];
            apart += fits[pair];
        }
        return part * (apart - fit(seen, chance));
    }

    /** What their links with a third community add to that. */
    double partnerCost(int r, int s, int t) {
        double out = joinLoss(r * count + t, s * count + t);
        return part * (out + (layer.symmetric() ? out : joinLoss(t * count + r, t * count + s)));
    }

    void merge(int into, int from) {
        for (int t = 0; t < count; t++) {
            moveBlock(into * count + t, from * count + t);
        }
        for (int t = 0; t < count; t++) {
            moveBlock(t * count + into, t * count + from);
        }
        move(degrees[0], into, from);
        move(degrees[1], into, from);
    }

    private void moveBlock(int into, int from) {
        move(links, into, from);
        move(expected, into, from);
        fits[into] = fit(links[into], expected[into]);
        fits[from] = 0;
    }

    private static void move(double[] sums, int into, int from) {
        sums[into] += sums[from];
        sums[from] = 0;
    }

    private double joinLoss(int first, int second) {
        double seen = links[first] + links[second];
        return seen == 0 || expected[first] == 0 || expected[second] == 0
                ? 0
                : fits[first] + fits[second] - fit(seen, expected[first] + expected[second]);
    }

    /** How much likelier a block's links are at its own rate than at the predicted one. */
    private static double fit(double seen, double predicted) {
        return seen > 0 ? seen * Logs.log(seen / Math.max(1e-12 * seen, predicted)) : 0;
    }
}
