package bcsbm.inference.meanfield;

import bcsbm.compute.LaneSums;
import bcsbm.compute.Sweep;
import bcsbm.compute.Table;
import bcsbm.inference.Effort;
import bcsbm.inference.Observations;
import bcsbm.inference.Seeds;
import bcsbm.model.Memberships;
import bcsbm.partition.Matching;
import bcsbm.partition.Partition;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;

/**
 * Mean-field updates of the block model with one community per node. A node's attributes, links and role each speak
 * for the communities whose other nodes are like it.
 *
 * @param moves false to leave the nodes where they start, and so measure what the updates are worth
 */
public record MeanField(Observations data, Echoes echoes, Roles roles, boolean moves, Sweep sweep) {
    /** The probability that a node starts with in its own community, beside an even share of the rest. */
    private static final double CONFIDENCE = 0.9;
    /** A posterior this sure of the community that a node already leans to is taken whole. */
    private static final double SURE = 0.99;
    /** A community in which no node has this probability may be left empty by EM. */
    private static final double SETTLER = 0.8;

    /** A smaller probability counts as 0, which the kernels skip. */
    private static final double NEGLIGIBLE = 1e-6;
    /** In the score, a seeded node stands for its share of all nodes, up to this many. */
    private static final double MOST_PER_SEED = 10;

    /** The nats that a node must gain to leave the community that it had in an earlier result. */
    private static final double INERTIA = 2;

    private static final int NEWCOMER_ROUNDS = 2;

    /** What to do with the evidence on a node, adding to a lane's sums. */
    @FunctionalInterface
    private interface Use {
        void of(int node, NodePosterior belief, double[] sums);
    }

    /** The same updates, by other observations of the same nodes. */
    public MeanField on(Observations other) {
        return new MeanField(other, Echoes.of(other), roles, moves, sweep);
    }

    /** Updates in which every link votes. A tree-like graph hardly moves under them, and in layers roles would lead. */
    public MeanField firm() {
        return new MeanField(
                data, Echoes.none(data), data.links().layered() ? Roles.none(data.kinds()) : roles, moves, sweep);
    }

    /** Where a partition comes to rest, or is when the rounds run out, with every node free. */
    public Partition settle(Partition start, int maxRounds) {
        Table probabilities = lean(start, Seeds.NONE);
        new Run(probabilities, Seeds.NONE).settle(maxRounds);
        return Partition.of(probabilities, sweep);
    }

    /** As {@link #settle}, with seeded nodes held in their communities, and scored in one more pass. */
    public Candidate refine(Partition start, Seeds seeds, int maxRounds) {
        return refine(lean(seeds.isEmpty() ? start : aligned(start, seeds), seeds), seeds, maxRounds);
    }

    /** As above, going on from probabilities, which it updates in place. */
    public Candidate refine(Table probabilities, Seeds seeds, int maxRounds) {
        Run run = new Run(probabilities, seeds);
        return run.settle(maxRounds).candidate();
    }

    /**
     * Goes on from where the nodes were. A node leaves only for a community that suits it clearly better, and one whose
     * place is {@link Seeds#FREE} starts undecided.
     */
    public Candidate resume(int[] places, int count, int maxRounds) {
        Table probabilities = new Table(data.nodeCount(), count);
        for (int node = 0; node < places.length; node++) {
            for (int r = 0; r < count; r++) {
                probabilities.set(node, r, places[node] == Seeds.FREE ? 1.0 / count : places[node] == r ? 1 : 0);
            }
        }
        Run run = new Run(probabilities, Seeds.NONE);
        run.places = places;
        // A few newcomers are lost in the mean by which a run settles, and their neighbours may be newcomers too.
        for (int round = 0; round < NEWCOMER_ROUNDS; round++) {
            run.pass(run::update);
        }
        return run.settle(maxRounds).candidate();
    }

    /** The same groups, each seeded community's number going to the group that holds most of its seeds. */
    private static Partition aligned(Partition partition, Seeds seeds) {
        int count = partition.count();
        double[] overlap = new double[count * count];
        for (int node = 0; node < partition.labels().length; node++) {
            if (seeds.community(node) != Seeds.FREE) {
                overlap[partition.labels()[node] * count + seeds.community(node)]++;
            }
        }
        return partition.relabel(Matching.greedy(overlap, count, count), count);
    }

    /** Probabilities that lean to a partition, with the rest spread evenly. Seeded nodes are certain. */
    private Table lean(Partition partition, Seeds seeds) {
        int count = partition.count();
        Table table = new Table(data.nodeCount(), count);
        sweep.over(table.rows(), (lane, from, to) -> {
            for (int node = from; node < to; node++) {
                int seed = seeds.community(node);
                double sure = seed == Seeds.FREE ? CONFIDENCE : 1;
                int home = seed == Seeds.FREE ? partition.labels()[node] : seed;
                for (int r = 0; r < count; r++) {
                    table.set(node, r, (1 - sure) / count + (r == home ? sure : 0));
                }
            }
        });
        return table;
    }

    /** Passes over one table of probabilities. */
    private final class Run {
        private final Table probabilities;
        private final Seeds seeds;
        private final int count;
        private final SufficientStatistics statistics;
        private List<LinkRates> linkRates;

        /** Where the nodes were in an earlier result, if there is one. */
        private int[] places = {};

        Run(Table probabilities, Seeds seeds) {
            this.probabilities = probabilities;
            this.seeds = seeds;
            this.count = probabilities.width();
            this.statistics = new SufficientStatistics(data, echoes, roles, count, sweep);
            this.linkRates = Collections.nCopies(data.links().layerCount(), LinkRates.flat(count));
            if (echoes.linkCount() > 0) {
                // The first messages need rates.
                estimate();
            }
        }

        /** This run, or a new one if the kinds' communities had to be matched. */
        Run settle(int maxRounds) {
            double settled = Effort.of(data, count).settled * data.nodeCount();
            for (int round = 0; round < maxRounds && moves; round++) {
                if (pass(this::update)[0] < settled) {
                    break;
                }
            }
            if (statistics.links.isEmpty() && data.links().layered()) {
                estimate();
            }
            boolean renumbered =
                    data.links().layered() && Alignment.apply(data, statistics.links, seeds, probabilities, sweep);
            return renumbered ? new Run(probabilities, seeds) : this;
        }

        Candidate candidate() {
            double[] sums = pass(this::score);
            double perSeed = Math.min(MOST_PER_SEED, data.nodeCount() / Math.max(1.0, seeds.nodeCount()));
            Partition partition = Partition.of(probabilities, sweep);
            return new Candidate(
                    probabilities,
                    partition,
                    filled(partition),
                    sums[0] + perSeed * sums[1],
                    sums[2] / data.nodeCount(),
                    List.copyOf(statistics.links),
                    statistics.attributes);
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

        private double[] pass(Use use) {
            Rates rates = estimate();
            LaneSums sums = new LaneSums(sweep, 3);
            sweep.over(data.nodeCount(), (lane, from, to) -> {
                NodePosterior belief = new NodePosterior(data, roles, statistics, rates, probabilities, from);
                for (int node = from; node < to; node++) {
                    belief.gather(node);
                    use.of(node, belief, sums.lane(lane));
                }
            });
            return sums.drain();
        }

        /** Moves a node towards its posterior. All nodes move at once, so whole steps could swing back and forth. */
        private void update(int node, NodePosterior belief, double[] sums) {
            if (seeds.community(node) != Seeds.FREE) {
                return;
            }
            if (places.length > 0 && places[node] != Seeds.FREE) {
                belief.rest[places[node]] += INERTIA;
            }
            int best = belief.decide();
            boolean sure = belief.posterior[best] > SURE && belief.own[best] >= 0.5;
            double step = sure || echoes.slight().get(node) ? 1 : 0.5;
            double distance = 0;
            for (int r = 0; r < count; r++) {
                double difference = belief.posterior[r] - belief.own[r];
                double moved = belief.own[r] + step * difference;
                probabilities.set(node, r, moved < NEGLIGIBLE ? 0 : moved);
                distance += Math.abs(difference);
            }
            sums[0] += distance;
        }

        /** Adds the node's free energy, how far the evidence agrees with its seed, and whether its links agree with it. */
        private void score(int node, NodePosterior belief, double[] sums) {
            for (int r = 0; r < count; r++) {
                double own = belief.own[r];
                sums[0] +=
                        own > 0 ? own * (belief.rest[r] + belief.links[r] / 2 + belief.messages[r] - Math.log(own)) : 0;
                belief.posterior[r] = belief.links[r] + belief.messages[r];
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
}
