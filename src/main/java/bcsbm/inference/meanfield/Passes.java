package bcsbm.inference.meanfield;

import static bcsbm.inference.meanfield.MeanFieldParameters.MEAN_FIELD;

import bcsbm.compute.LaneSums;
import bcsbm.compute.Sweep;
import bcsbm.compute.Table;
import bcsbm.inference.Observations;
import bcsbm.inference.Seeds;
import bcsbm.partition.BlockCounts;
import bcsbm.partition.Partition;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** {@link MeanField}'s passes over one table of probabilities, which they update in place. */
final class Passes {

    /** A smaller probability counts as 0, which the kernels skip. */
    private static final double NEGLIGIBLE = 1e-6;

    private final MeanField updates;
    private final Observations data;
    private final Echoes echoes;
    private final Roles roles;
    private final Sweep sweep;
    private final Table probabilities;
    private final Seeds seeds;
    private final int count;
    private final SufficientStatistics statistics;
    private final Tallies tallies;
    private final List<LinkEvidence> linkEvidence;
    private List<LinkRates> linkRates;

    /** The sum of the mean distances by which the nodes have moved, and for each node the sum at which its rest ends. */
    private double travelled;

    private final float[] dues;

    /** Where the nodes were in an earlier result, if there is one. */
    private final int[] places;

    /** The nats that a node must gain to leave that place. */
    private final double inertia;

    /** With every node certain of its community. */
    Passes(MeanField updates, Partition start, Seeds seeds, int[] places, double inertia) {
        this.places = places;
        this.inertia = inertia;
        this.updates = updates;
        this.data = updates.data();
        this.echoes = updates.echoes();
        this.roles = updates.roles();
        this.sweep = updates.sweep();
        this.probabilities = new Table(data.nodeCount(), start.count());
        this.seeds = seeds;
        this.count = probabilities.width();
        this.statistics = new SufficientStatistics(data, echoes, roles, count, sweep);
        this.linkRates = Collections.nCopies(data.links().layerCount(), LinkRates.flat(count));
        this.tallies = statistics.tallies;
        this.linkEvidence = sweep.perLane(lane -> new LinkEvidence(data.links(), echoes, tallies, count));
        this.dues = new float[data.nodeCount()];
        for (int node = 0; node < data.nodeCount(); node++) {
            probabilities.set(node, start.labels()[node], 1);
            tallies.certainty.set(node, start.labels()[node]);
        }
    }

    /** Spreads a share of each node's probability over all communities. */
    Passes blurred(double share) {
        tallies.certainty.clear();
        sweep.over(data.nodeCount(), (lane, from, to) -> {
            for (int node = from; node < to; node++) {
                for (int r = 0; r < count; r++) {
                    probabilities.set(node, r, (1 - share) * probabilities.get(node, r) + share / count);
                }
            }
        });
        return this;
    }

    /** Runs rounds until the nodes hardly move. */
    Passes settle(int maxRounds) {
        double distance = Double.POSITIVE_INFINITY;
        for (int round = 0;
                round < maxRounds && (round < MEAN_FIELD.fewestRounds() || distance >= MEAN_FIELD.tolerance());
                round++) {
            distance = round() / data.nodeCount();
            travelled += distance;
        }
        return this;
    }

    /** These passes, or new ones if the kinds' communities had to be matched. */
    Passes aligned() {
        return data.links().layered() && Alignment.apply(data, links(), seeds, probabilities, sweep)
                ? new Passes(updates, partition(), seeds, places, inertia)
                : this;
    }

    /** Each node's likeliest community. */
    Partition partition() {
        return Partition.of(probabilities, sweep);
    }

    MeanField.Posterior posterior(Partition partition) {
        return new MeanField.Posterior(probabilities, partition, links(), tallies.attributes);
    }

    /** Each layer's links between the communities, as last counted. Before the first pass, it counts them. */
    private List<BlockCounts> links() {
        if (statistics.links.isEmpty()) {
            estimate();
        }
        return List.copyOf(statistics.links);
    }

    private Rates estimate() {
        statistics.count(probabilities, linkRates);
        Rates rates = new Rates(data, roles, statistics, count, sweep.monitor());
        linkRates = rates.links;
        return rates;
    }

    /** Updates the nodes that are due, and gives the sum of their distances. */
    private double round() {
        if (statistics.links.isEmpty() && echoes.linkCount() > 0) {
            // The first messages need rates.
            estimate();
        }
        Rates rates = estimate();
        LaneSums sums = new LaneSums(sweep, 1);
        List<NodePosterior> beliefs = sweep.perLane(
                lane -> new NodePosterior(data, roles, statistics, rates, probabilities, linkEvidence.get(lane)));
        sweep.over(data.nodeCount(), (lane, from, to) -> {
            boolean[] due = new boolean[to - from];
            for (int node = from; node < to; node++) {
                due[node - from] = dues[node] <= travelled;
            }
            linkEvidence.get(lane).weigh(rates, from, to, due);
            NodePosterior belief = beliefs.get(lane);
            for (int node = from; node < to; node++) {
                if (due[node - from]) {
                    belief.gather(node);
                    update(node, belief, sums.lane(lane));
                }
            }
        });
        return sums.drain()[0];
    }

    /** Moves a node towards its posterior. All nodes move at once, so whole steps could swing back and forth. */
    private void update(int node, NodePosterior belief, double[] sums) {
        if (seeds.community(node) != Seeds.FREE) {
            return;
        }
        if (places.length > 0 && places[node] != Seeds.FREE) {
            belief.rest[places[node]] += inertia;
        }
        int best = belief.decide();
        boolean sure = belief.posterior[best] > MEAN_FIELD.sure() && belief.own[best] >= 0.5;
        boolean certain = sure && belief.posterior[best] > MEAN_FIELD.certain() && !belief.heard;
        dues[node] = certain
                ? (float) (travelled + (belief.lead - MEAN_FIELD.safeLead()) / (MEAN_FIELD.wear() * evidence(node)))
                : 0;
        if (certain && tallies.certainty.of(node) == best) {
            return;
        }
        tallies.certainty.set(node, certain ? best : Certainty.UNCERTAIN);
        if (certain) {
            Arrays.fill(belief.posterior, 0);
            belief.posterior[best] = 1;
        }
        double step = sure || echoes.slight().get(node) ? 1 : 0.5;
        sums[0] += move(node, belief, step);
    }

    private double evidence(int node) {
        return 1
                + data.links().strength(node)
                + data.attributes().weight() * data.attributes().masses()[node];
    }

    /** Goes a step of the way to the posterior, and gives its whole length. */
    private double move(int node, NodePosterior belief, double step) {
        double distance = 0;
        for (int r = 0; r < count; r++) {
            double difference = belief.posterior[r] - belief.own[r];
            double moved = belief.own[r] + step * difference;
            probabilities.set(node, r, moved < NEGLIGIBLE ? 0 : moved);
            distance += Math.abs(difference);
        }
        return distance;
    }
}
