package bcsbm.inference.meanfield;

import bcsbm.compute.LaneSums;
import bcsbm.compute.Logs;
import bcsbm.compute.Sweep;
import bcsbm.compute.Table;
import bcsbm.inference.Effort;
import bcsbm.inference.Observations;
import bcsbm.inference.Seeds;
import bcsbm.inference.links.Echoes;
import bcsbm.model.Memberships;
import bcsbm.partition.BlockCounts;
import bcsbm.partition.Partition;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;

/** {@link MeanField}'s passes over one table of probabilities, which they update in place. */
final class Passes {
    /** A posterior this sure of the community that a node already leans to is taken whole. */
    private static final double SURE = 0.99;
    /** And one this sure of it is rounded to certainty, unless the node has messages, which divide its probabilities. */
    private static final double CERTAIN = 0.999;

    /** A certain node rests until the moves of all nodes may have used up its lead, less this many nats. */
    private static final double SAFE_LEAD = 5;

    /** The nats that each of its links and attributes may lose it when all nodes move by a mean distance of 1. */
    private static final double WEAR = 2;

    /** A probability stays as it is if it would change by less than this, unless the node has messages. */
    private static final double IDLE = 1e-3;

    /** A community in which no node has this probability may be left empty by EM. */
    private static final double SETTLER = 0.8;

    /** A smaller probability counts as 0, which the kernels skip. */
    private static final double NEGLIGIBLE = 1e-6;
    /** In the score, a seeded node stands for its share of all nodes, up to this many. */
    private static final double MOST_PER_SEED = 10;

    /** The nats that a node must gain to leave the community that it had in an earlier result. */
    private static final double INERTIA = 2;

    /** What to do with the evidence on a node, adding to a lane's sums. */
    @FunctionalInterface
    private interface Use {
        void of(int lane, int node, NodePosterior belief, double[] sums);
    }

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
    private int[] places = {};

    Passes(MeanField updates, Table probabilities, Seeds seeds) {
        this.updates = updates;
        this.data = updates.data();
        this.echoes = updates.echoes();
        this.roles = updates.roles();
        this.sweep = updates.sweep();
        this.probabilities = probabilities;
        this.seeds = seeds;
        this.count = probabilities.width();
        this.statistics = new SufficientStatistics(data, echoes, roles, count, sweep);
        this.linkRates = Collections.nCopies(data.links().layerCount(), LinkRates.flat(count));
        this.tallies = statistics.tallies;
        this.linkEvidence = sweep.perLane(lane -> new LinkEvidence(data.links(), echoes, tallies, count));
        this.dues = new float[data.nodeCount()];
    }

    /** Puts all of each node's probability, none so far, in its place. That of a {@link Seeds#FREE} node is spread evenly. */
    Passes certainOf(int[] start) {
        for (int node = 0; node < data.nodeCount(); node++) {
            if (start[node] == Seeds.FREE) {
                for (int r = 0; r < count; r++) {
                    probabilities.set(node, r, 1.0 / count);
                }
            } else {
                probabilities.set(node, start[node], 1);
                tallies.certainty.set(node, start[node]);
            }
        }
        return this;
    }

    /** Spreads a share of each node's probability over all communities. */
    Passes blurred(double share) {
        tallies.blur(probabilities, share);
        return this;
    }

    /** Holds the nodes to their earlier places, and runs some rounds however little they move. */
    Passes from(int[] earlier, int rounds) {
        places = earlier;
        for (int round = 0; round < rounds; round++) {
            round();
        }
        return this;
    }

    /** These passes, or new ones if the kinds' communities had to be matched. */
    Passes settle(int maxRounds) {
        return settle(maxRounds, Effort.of(data, count));
    }

    Passes settle(int maxRounds, Effort effort) {
        double settled = effort.settled * data.nodeCount();
        double distance = Double.POSITIVE_INFINITY;
        for (int round = 0; round < maxRounds && distance >= settled; round++) {
            distance = round();
        }
        boolean renumbered = data.links().layered() && Alignment.apply(data, links(), seeds, probabilities, sweep);
        return renumbered ? new Passes(updates, probabilities, seeds) : this;
    }

    /** Updates the nodes that are due, and gives the sum of their distances. */
    private double round() {
        double distance = pass(this::update, travelled)[0];
        travelled += distance / data.nodeCount();
        return distance;
    }

    /** Each node's likeliest community. */
    Partition partition() {
        return Partition.of(probabilities, sweep);
    }

    Candidate candidate() {
        double[] sums = pass(this::score, Double.POSITIVE_INFINITY);
        double perSeed = Math.min(MOST_PER_SEED, data.nodeCount() / Math.max(1.0, seeds.nodeCount()));
        return candidate(sums[0] + perSeed * sums[1], sums[2] / data.nodeCount());
    }

    /** Without the pass that scores it. */
    Candidate unscored() {
        return candidate(Double.NaN, Double.NaN);
    }

    private Candidate candidate(double score, double linkSupport) {
        Partition partition = partition();
        return new Candidate(
                probabilities, partition, filled(partition), score, linkSupport, links(), tallies.attributes);
    }

    /** Each layer's links between the communities, as last counted. Before the first pass, it counts them. */
    private List<BlockCounts> links() {
        if (statistics.links.isEmpty()) {
            estimate();
        }
        return List.copyOf(statistics.links);
    }

    private int filled(Partition partition) {
        BitSet filled = new BitSet();
        for (int node = 0; node < data.nodeCount() && filled.cardinality() < count; node++) {
            if (probabilities.get(node, partition.labels()[node]) > SETTLER
                    && (data.hasEvidence(node) || seeds.community(node) != Seeds.FREE)) {
                filled.set(partition.labels()[node]);
            }
        }
        return filled.cardinality();
    }

    private Rates estimate() {
        statistics.count(probabilities, linkRates);
        Rates rates = new Rates(data, roles, statistics, count, sweep.monitor());
        linkRates = rates.links;
        return rates;
    }

    /** Over the nodes that are due by a distance travelled. */
    private double[] pass(Use use, double now) {
        if (statistics.links.isEmpty() && echoes.linkCount() > 0) {
            // The first messages need rates.
            estimate();
        }
        Rates rates = estimate();
        LaneSums sums = new LaneSums(sweep, 3);
        List<NodePosterior> beliefs = sweep.perLane(
                lane -> new NodePosterior(data, roles, statistics, rates, probabilities, linkEvidence.get(lane)));
        sweep.over(data.nodeCount(), (lane, from, to) -> {
            boolean[] due = new boolean[to - from];
            for (int node = from; node < to; node++) {
                due[node - from] = dues[node] <= now;
            }
            linkEvidence.get(lane).weigh(rates, from, to, due);
            NodePosterior belief = beliefs.get(lane);
            for (int node = from; node < to; node++) {
                if (due[node - from]) {
                    belief.gather(node);
                    use.of(lane, node, belief, sums.lane(lane));
                }
            }
        });
        return sums.drain();
    }

    /** Moves a node towards its posterior. All nodes move at once, so whole steps could swing back and forth. */
    private void update(int lane, int node, NodePosterior belief, double[] sums) {
        if (seeds.community(node) != Seeds.FREE) {
            return;
        }
        if (places.length > 0 && places[node] != Seeds.FREE) {
            belief.rest[places[node]] += INERTIA;
        }
        int best = belief.decide();
        boolean sure = belief.posterior[best] > SURE && belief.own[best] >= 0.5;
        boolean certain = sure && belief.posterior[best] > CERTAIN && !belief.heard;
        dues[node] = certain ? (float) (travelled + (belief.lead - SAFE_LEAD) / (WEAR * evidence(node))) : 0;
        if (certain && tallies.certainty.of(node) == best) {
            return;
        }
        tallies.certainty.set(node, certain ? best : Certainty.UNCERTAIN);
        if (certain) {
            Arrays.fill(belief.posterior, 0);
            belief.posterior[best] = 1;
        }
        double step = sure || echoes.slight().get(node) ? 1 : 0.5;
        sums[0] += certain || belief.heard ? move(lane, node, belief, step) : nudge(lane, node, belief, best, step);
    }

    private double evidence(int node) {
        return 1
                + data.links().strength(node)
                + data.attributes().weight() * data.attributes().masses()[node];
    }

    /** Goes a step of the way to the posterior, and gives its whole length. */
    private double move(int lane, int node, NodePosterior belief, double step) {
        double distance = 0;
        for (int r = 0; r < count; r++) {
            double difference = belief.posterior[r] - belief.own[r];
            double moved = belief.own[r] + step * difference;
            probabilities.set(node, r, moved < NEGLIGIBLE ? 0 : moved);
            distance += Math.abs(difference);
        }
        tallies.moved(lane, node, belief.own, probabilities);
        return distance;
    }

    /** As above, but for the probabilities that would hardly change. The best community takes what they keep. */
    private double nudge(int lane, int node, NodePosterior belief, int best, double step) {
        double distance = Math.abs(belief.posterior[best] - belief.own[best]);
        double others = 0;
        for (int r = 0; r < count; r++) {
            if (r != best) {
                double difference = belief.posterior[r] - belief.own[r];
                double moved = belief.own[r] + step * difference;
                probabilities.set(
                        node, r, moved < IDLE ? 0 : Math.abs(step * difference) < IDLE ? belief.own[r] : moved);
                others += probabilities.get(node, r);
                distance += Math.abs(difference);
            }
        }
        probabilities.set(node, best, 1 - others);
        tallies.moved(lane, node, belief.own, probabilities);
        return distance;
    }

    /** Adds the node's free energy, how far the evidence agrees with its seed, and whether its links agree with it. */
    private void score(int lane, int node, NodePosterior belief, double[] sums) {
        for (int r = 0; r < count; r++) {
            double own = belief.own[r];
            double messages = belief.messages(r);
            sums[0] += own > 0 ? own * (belief.rest[r] + belief.links[r] / 2 + messages - Logs.log(own)) : 0;
            belief.posterior[r] = belief.links[r] + messages;
        }
        sums[0] += statistics.messages.linkTerms(node, belief.own);
        boolean agrees = belief.own[Memberships.argmax(belief.posterior, 0, count)] > 0.5;
        int seed = seeds.community(node);
        if (seed != Seeds.FREE) {
            belief.decide();
            sums[1] += Math.log(belief.posterior[seed] + NEGLIGIBLE);
        }

        sums[2] += agrees && data.links().strength(node) > 0 ? 1 : 0;
    }
}
