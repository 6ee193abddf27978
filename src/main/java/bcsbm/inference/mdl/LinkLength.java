package bcsbm.inference.mdl;

import bcsbm.compute.Monitor;
import bcsbm.compute.Sweep;
import bcsbm.inference.ObservedLinks;
import bcsbm.partition.Partition;
import bcsbm.partition.PooledLifts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The nats that it takes to state the links of all layers, given their degrees and a partition, up to a constant. Each
 * layer is stated in the shortest of four ways: with a table of its own, with one rate inside communities, by the
 * larger layers' lifts, or without the partition. So a type that repeats the others or says nothing costs next to nothing.
 */
final class LinkLength {

    /** What it takes to say in which way a further layer is stated. */
    private static final double CHOICE = Math.log(4);

    private final List<LayerLength> layers = new ArrayList<>();
    private final Monitor monitor;
    private final boolean directed;
    private final boolean layered;
    private final int count;

    /** For s < r, the sum of their costs with each third community; empty until a merge is weighed. */
    private double[][] partnerCosts = new double[0][];

    LinkLength(ObservedLinks links, Partition partition, Sweep sweep) {
        this.monitor = sweep.monitor();
        this.directed = links.graph().directed();
        this.layered = links.layered();
        this.count = partition.count();
        for (int layer = 0, first = 0; layer < links.layerCount(); layer++) {
            int last = first + links.layer(layer).ends().size();
            layers.add(new LayerLength(links.layer(layer), links.ends().subList(first, last), partition, sweep));
            first = last;
        }
    }

    /** The communities have as many nodes as {@code sizes} says. At least one layer is stated with their help. */
    double nats(int[] sizes) {
        int nodeCount = Arrays.stream(sizes).sum();
        PooledLifts pool = new PooledLifts(count, directed);
        double length = 0;
        double leastLoss = Double.POSITIVE_INFINITY;
        for (LayerLength layer : layers) {
            double without = layer.nats(null, nodeCount);
            double with = layered ? Math.min(layer.nats(sizes), layer.natsIfInward(nodeCount)) : layer.nats(sizes);
            if (pool.total() > 0) {
                with = Math.min(with, layer.nats(pool.foresee(layer.counts()), nodeCount));
            }
            double loss = with - without + (pool.total() > 0 ? CHOICE : 0);
            if (loss < 0) {
                pool.add(layer.counts(), layer.part());
            }
            length += without + Math.min(0, loss);
            leastLoss = Math.min(leastLoss, loss);
        }
        return length + Math.max(0, leastLoss);
    }

    /** How much worse the Poisson model fits with two communities as one, for s < r. */
    double mergeCost(int r, int s) {
        if (partnerCosts.length == 0) {
            partnerCosts = IntStream.range(0, count).mapToObj(double[]::new).toArray(double[][]::new);
            IntStream.range(0, count).forEach(t -> addPartner(t, 1));
        }
        double cost = partnerCosts[r][s];
        for (LayerLength layer : layers) {
            cost += layer.mergeCost(r, s);
        }
        return cost;
    }

    /** Only the pairs of {@code into} are weighed from scratch, so a merge costs O(c²). */
    void merge(int into, int from) {
        addPartner(into, -1);
        addPartner(from, -1);
        layers.forEach(layer -> layer.merge(into, from));
        addPartner(into, 1);
        for (int other = 0; other < partnerCosts.length; other++) {
            if (other != into) {
                double cost = 0;
                for (int t = 0; t < count; t++) {
                    cost += partnerCost(into, other, t);
                }
                partnerCosts[Math.max(into, other)][Math.min(into, other)] = cost;
            }
        }
    }

    private void addPartner(int t, int sign) {
        for (int r = 0; r < partnerCosts.length; r++) {
            monitor.checkCancelled();
            for (int s = 0; s < r; s++) {
                partnerCosts[r][s] += sign * partnerCost(r, s, t);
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
