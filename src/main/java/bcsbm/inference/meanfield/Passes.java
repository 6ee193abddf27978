package bcsbm.inference.meanfield;

import static bcsbm.inference.meanfield.MeanFieldParameters.MEAN_FIELD;

import bcsbm.compute.Kernels;
import bcsbm.compute.Sweep;
import bcsbm.compute.Table;
import bcsbm.graph.SparseMatrix;
import bcsbm.inference.Observations;
import bcsbm.inference.ObservedLinks;
import bcsbm.inference.Seeds;
import bcsbm.partition.BlockCounts;
import bcsbm.partition.Partition;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * {@link MeanField}'s passes over the nodes. A pass updates each node's vote, and counts what the next one's rates are estimated from.
 *
 * <p>The nodes take turns. Those of one turn decide side by side, by the votes that the turns before have left, so the result is the same on any number of threads.
 */
final class Passes {

    /** The nodes whose neighbours' votes are fetched at once. */
    private static final int AHEAD = 64;

    final Votes votes;
    final Tallies tallies;

    private final MeanField updates;
    private final Observations data;
    private final Echoes echoes;
    private final Sweep sweep;
    private final Seeds seeds;
    private final int count;

    private final Votes messageVotes;

    private final List<Lane> lanes;

    /** The sum of the mean distances by which the nodes have moved, and for each node the sum at which its rest ends. */
    private double travelled;

    private final float[] dues;

    /** Where the nodes were in an earlier result, if there is one. */
    private final int[] places;

    /** The nats that a node must gain to leave that place. */
    private final double inertia;

    /** With every node certain of its community. */
    Passes(MeanField updates, Partition start, Seeds seeds, int[] places, double inertia) {
        this.updates = updates;
        this.data = updates.data();
        this.echoes = updates.echoes();
        this.sweep = updates.sweep();
        this.seeds = seeds;
        this.places = places;
        this.inertia = inertia;
        this.count = start.count();
        this.votes = new Votes(start.labels());
        this.messageVotes = new Votes(echoes.ofSenders(start.labels()));
        this.tallies = new Tallies(data, updates.roles(), count, sweep);
        this.dues = new float[data.nodeCount()];
        this.lanes = sweep.perLane(Lane::new);
        List<SparseMatrix> all =
                data.links().ends().stream().map(ObservedLinks.End::links).toList();
        sweep.over(data.nodeCount(), (lane, from, to) -> lanes.get(lane).countStart(all, from, to));
        tallies.close(List.of());
    }

    /** Counts a share of the start's links as chance has them. */
    Passes blurred(double share) {
        tallies.links.replaceAll(counts -> {
            double[] links = new double[count * count];
            Arrays.setAll(
                    links,
                    pair -> (1 - share) * counts.links()[pair] + share * counts.expected(pair / count, pair % count));
            return BlockCounts.of(links, count).against(Objects.requireNonNull(counts.chance()));
        });
        return this;
    }

    /** Runs rounds until the nodes hardly move. */
    Passes settle(int maxRounds) {
        double tolerance = places.length == 0 ? MEAN_FIELD.tolerance() : MEAN_FIELD.refitTolerance();
        double distance = Double.POSITIVE_INFINITY;
        for (int round = 0; round < maxRounds && distance >= tolerance; round++) {
            distance = round() / data.nodeCount();
            travelled += distance;
        }
        return this;
    }

    /** Each node's likeliest community. */
    Partition partition() {
        int[] labels = new int[data.nodeCount()];
        Arrays.setAll(labels, node -> votes.community(node, 0));
        return new Partition(labels, count);
    }

    /** Each layer's links between the communities, as last counted. */
    List<BlockCounts> links() {
        return List.copyOf(tallies.links);
    }

    MeanField.Posterior posterior(Partition partition) {
        Table probabilities = new Table(data.nodeCount(), count);
        for (int node = 0; node < data.nodeCount(); node++) {
            for (int slot = votes.size(node) - 1; slot >= 0; slot--) {
                probabilities.set(node, votes.community(node, slot), votes.probability(node, slot));
            }
        }
        return new MeanField.Posterior(probabilities, partition, links(), tallies.attributes);
    }

    /** Updates the nodes that are due, and gives the sum of their distances. */
    private double round() {
        Rates rates = new Rates(data, updates.roles(), tallies, count, sweep);
        int nodes = data.nodeCount();
        int turns = MEAN_FIELD.turns();
        for (int turn = 0; turn < turns; turn++) {
            int first = (int) ((long) turn * nodes / turns);
            int end = (int) ((turn + 1L) * nodes / turns);
            sweep.over(end - first, (lane, from, to) -> lanes.get(lane).update(rates, first + from, first + to));
            votes.publish(first, end);
            messageVotes.publish(echoes.starts()[first], echoes.starts()[end]);
        }
        tallies.close(rates.links);
        return lanes.stream().mapToDouble(Lane::drainDistance).sum();
    }

    /** One lane's work, with its scratch space. */
    private final class Lane {
        private final Tallies.Lane sums;
        private final NodeScores own = new NodeScores(updates, votes, tallies, count);
        private final Neighbours neighbours = new Neighbours(data.links(), votes, count);
        private final Messages messages = new Messages(echoes, messageVotes, count);
        private final Decision decision = new Decision(count);
        private final Belief vote = decision.vote;
        private final double[] changes = new double[count];
        private double distance;

        Lane(int lane) {
            this.sums = tallies.lane(lane);
        }

        double drainDistance() {
            double sum = distance;
            distance = 0;
            return sum;
        }

        void countStart(List<SparseMatrix> links, int from, int to) {
            neighbours.open(links, from, to);
            for (int node = from; node < to; node++) {
                neighbours.read(links, node);
                vote.setCertain(votes.community(node, 0));
                countAttributes(node, vote.communities[0], 1);
                count(node, vote);
            }
        }

        void update(Rates rates, int from, int to) {
            for (int node = from; node < to; node++) {
                if ((node - from) % AHEAD == 0) {
                    int end = Math.min(to, node + AHEAD);
                    neighbours.open(echoes.firm(), node, end);
                    messageVotes.prefetch(echoes.replies(), echoes.starts()[node], echoes.starts()[end]);
                }
                neighbours.read(echoes.firm(), node);
                if (seeds.community(node) == Seeds.FREE && dues[node] <= travelled) {
                    move(node, rates);
                } else {
                    stay(node, rates);
                }
            }
        }

        /** For a seed, or a node that rests. Only a seed may have messages. */
        private void stay(int node, Rates rates) {
            vote.setCertain(votes.community(node, 0));
            count(node, vote);
            if (echoes.reach(node)) {
                double[] probabilities = decision.whole.probabilities;
                Arrays.fill(probabilities, 0);
                probabilities[vote.communities[0]] = 1;
                messages.answer(node, probabilities, rates, sums);
            }
        }

        private void move(int node, Rates rates) {
            own.set(node, rates, decision.scores);
            neighbours.addEvidence(rates, decision.scores);
            if (places.length > 0 && places[node] != Seeds.FREE) {
                decision.scores[places[node]] += (float) inertia;
            }
            if (echoes.reach(node)) {
                decision.byMessages(node, messages, rates);
                count(node, decision.whole);
                messages.answer(node, decision.whole.probabilities, rates, sums);
            } else {
                // A node that is certain rests until the moves of all nodes may have used up its lead.
                double spare = decision.byScores() - MEAN_FIELD.safeLead();
                double evidence = 1
                        + data.links().strength(node)
                        + data.attributes().weight() * data.attributes().masses()[node];
                dues[node] = vote.size > 1 ? 0 : (float) (travelled + spare / (MEAN_FIELD.wear() * evidence));
                count(node, vote);
            }
            cast(node);
        }

        /** Casts the vote, and moves the node's attributes with it. */
        private void cast(int node) {
            int before = votes.size(node);
            for (int slot = 0; slot < before; slot++) {
                changes[votes.community(node, slot)] = -votes.probability(node, slot);
            }
            vote.addTo(changes, 0, 1);
            for (int i = 0; i < before + vote.size; i++) {
                int r = i < before ? votes.community(node, i) : vote.communities[i - before];
                if (changes[r] != 0) {
                    distance += Math.abs(changes[r]);
                    countAttributes(node, r, changes[r]);
                    changes[r] = 0;
                }
            }
            votes.cast(node, vote.communities, vote.size, vote.probabilities);
        }

        private void countAttributes(int node, int community, double change) {
            SparseMatrix rows = data.attributes().rows();
            int[] columns = rows.columns();
            double[] counts = sums.attributes();
            int stride = Kernels.stride(count);
            for (int entry = rows.offsets()[node], end = rows.offsets()[node + 1]; entry < end; entry++) {
                counts[columns[entry] * stride + community] += change;
            }
        }

        private void count(int node, Belief belief) {
            neighbours.count(belief, sums);
            belief.addTo(sums.roles(), updates.roles().ofNode()[node] * count, 1);
            double[][] signs = data.links().signs().counts();
            for (int row = 0; row < signs.length; row++) {
                belief.addTo(sums.signs(), row * count, signs[row][node]);
            }
        }
    }
}
