package bcsbm.inference.mdl;

import bcsbm.compute.Monitor;
import bcsbm.compute.Sweep;
import bcsbm.inference.ObservedLinks;
import bcsbm.partition.Partition;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The nats that it takes to state the links of all layers, given their degrees and a partition, up to a constant. Each
 * layer is stated in the shortest of three ways: with a table of its own, with one rate inside communities, or
 * without the partition. So a type that says nothing costs next to nothing.
 */
final class LinkLength {

    /** What it takes to say in which way a further layer is stated. */
    private static final double CHOICE = Math.log(3);

    /** A layer whose ends each lie in one community saves no more than this. */
    private static final double ROUNDING = 1e-6;

    private final List<LayerLength> layers = new ArrayList<>();
    private final SignLength signs;
    private final Monitor monitor;

    private final int count;

    /** The communities that have not been merged into another. */
    private final BitSet left = new BitSet();

    /** For each community, those that it has a link to or from. Two lose nothing by a third that neither has one with. */
    private final List<BitSet> partners = new ArrayList<>();

    /** For s < r, the sum of their costs with each third community; empty until a merge is weighed. */
    private double[][] partnerCosts = new double[0][];

    LinkLength(ObservedLinks links, Partition partition, Sweep sweep) {
        this.monitor = sweep.monitor();

        this.count = partition.count();
        this.signs = new SignLength(links.signs(), partition);
        for (int layer = 0; layer < links.layerCount(); layer++) {
            layers.add(new LayerLength(links.layer(layer), links.chances().get(layer), partition, sweep));
        }
    }

    /** At least one layer is stated with the communities' help. */
    double nats() {
        double length = 0;
        double leastLoss = Double.POSITIVE_INFINITY;
        // The first layer that the communities help to state need not say how.
        boolean first = true;
        for (LayerLength layer : layers) {
            double loss = Math.min(layer.nats(), layer.natsIfInward()) + (first ? 0 : CHOICE);
            first &= loss >= -ROUNDING;
            length += Math.min(0, loss);
            leastLoss = Math.min(leastLoss, loss);
        }
        return length + Math.max(0, leastLoss) + signs.nats();
    }

    /** See {@link LayerLength#gainOf}. */
    double gainOf(int r) {
        return layers.stream().mapToDouble(layer -> layer.gainOf(r)).sum();
    }

    /** How much worse the links within and between two communities fit when the two are one. */
    double mergeCost(int r, int s) {
        double cost = signs.mergeCost(r, s);
        for (LayerLength layer : layers) {
            cost += layer.mergeCost(r, s);
        }
        return cost;
    }

    /** And their links with all others, for s < r. */
    double partnerCost(int r, int s) {
        if (partnerCosts.length == 0) {
            partnerCosts = IntStream.range(0, count).mapToObj(double[]::new).toArray(double[][]::new);
            left.set(0, count);
            for (int t = 0; t < count; t++) {
                int own = t;
                partners.add(IntStream.range(0, count)
                        .filter(other -> layers.stream().anyMatch(layer -> layer.joins(other, own)))
                        .collect(BitSet::new, BitSet::set, BitSet::or));
                addPartner(t, 1);
            }
        }
        return partnerCosts[r][s];
    }

    /** Only the pairs of {@code into} are weighed from scratch, so a merge costs O(c²) at most. */
    void merge(int into, int from) {
        addPartner(into, -1);
        addPartner(from, -1);
        layers.forEach(layer -> layer.merge(into, from));
        signs.merge(into, from);
        left.clear(from);
        partners.get(into).or(partners.get(from));
        for (BitSet each : partners) {
            each.set(into, each.get(into) || each.get(from));
            each.clear(from);
        }
        addPartner(into, 1);
        BitSet either = new BitSet();
        for (int other = left.nextSetBit(0); other >= 0; other = left.nextSetBit(other + 1)) {
            either.clear();
            either.or(partners.get(into));
            either.or(partners.get(other));
            double cost = 0;
            for (int t = either.nextSetBit(0); t >= 0; t = either.nextSetBit(t + 1)) {
                cost += partnerCost(into, other, t);
            }
            if (other != into) {
                partnerCosts[Math.max(into, other)][Math.min(into, other)] = cost;
            }
        }
    }

    private void addPartner(int t, int sign) {
        BitSet linked = partners.get(t);
        for (int r = linked.nextSetBit(0); r >= 0; r = linked.nextSetBit(r + 1)) {
            monitor.checkCancelled();
            for (int s = left.nextSetBit(0); s >= 0; s = left.nextSetBit(s + 1)) {
                if (s < r || !linked.get(s)) {
                    partnerCosts[Math.max(r, s)][Math.min(r, s)] += sign * partnerCost(r, s, t);
                }
            }
        }
    }

    private double partnerCost(int r, int s, int t) {
        double cost = 0;
        for (int layer = 0; t != r && t != s && layer < layers.size(); layer++) {
            cost += layers.get(layer).partnerCost(r, s, t);
        }
        return cost;
    }
}
