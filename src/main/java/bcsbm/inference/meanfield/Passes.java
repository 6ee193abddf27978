package bcsbm.inference.meanfield;

import static bcsbm.inference.meanfield.MeanFieldParameters.MEAN_FIELD;

import bcsbm.compute.Kernels;
import bcsbm.compute.Logs;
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

/**
 * {@link MeanField}'s passes over the nodes. A pass updates each node's vote, and counts what the next one's rates are estimated from.
 *
 * <p>The nodes take turns. Those of one turn decide side by side, by the votes that the turns before have left, so the result is the same on any number of threads.
 */
final class Passes {
    /** A smaller probability is not worth counting. */
    private static final double NEGLIGIBLE = 1e-4;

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

    /** Runs rounds until the nodes hardly move. */
    Passes settle(int maxRounds) {
        double distance = Double.POSITIVE_INFINITY;
        for (int round = 0; round < maxRounds && distance >= MEAN_FIELD.tolerance(); round++) {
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
        private final Belief vote = new Belief(count);
        private final Belief whole = new Belief(count);
        private final float[] scores = new float[Kernels.stride(count)];
        private final double[] evidence = new double[count];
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
                    neighbours.open(echoes.firm(), node, Math.min(to, node + AHEAD));
                }
                neighbours.read(echoes.firm(), node);
                boolean free = seeds.community(node) == Seeds.FREE;
                boolean heard = echoes.starts()[node] < echoes.starts()[node + 1];
                if (!free || dues[node] > travelled) {
                    vote.setCertain(votes.community(node, 0));
                    count(node, vote);
                    if (heard) {
                        Arrays.fill(evidence, 0);
                        evidence[vote.communities[0]] = 1;
                        messages.answer(node, evidence, evidence, rates, sums);
                    }
                    continue;
                }
                own.set(node, rates, scores);
                neighbours.addEvidence(rates, scores);
                if (places.length > 0 && places[node] != Seeds.FREE) {
                    scores[places[node]] += (float) inertia;
                }
                if (heard) {
                    decideByMessages(node, rates);
                } else {
                    decide(node);
                }
                cast(node);
                count(node, heard ? whole : vote);
            }
        }

        /** A node that is certain rests until the moves of all nodes may have used up its lead. */
        private void decide(int node) {
            float most = Float.NEGATIVE_INFINITY;
            float second = most;
            for (int r = 0; r < count; r++) {
                float score = scores[r];
                evidence[r] = score;
                if (score > second) {
                    second = score > most ? most : score;
                    most = score > most ? score : most;
                }
            }
            vote.size = Votes.largest(evidence, (double) most - MEAN_FIELD.hopeless(), vote.communities);
            for (int i = 0; i < vote.size; i++) {
                vote.probabilities[vote.communities[i]] = Logs.exp(evidence[vote.communities[i]] - most);
            }
            vote.normalise();
            double weight = 1
                    + data.links().strength(node)
                    + data.attributes().weight() * data.attributes().masses()[node];
            dues[node] = vote.size > 1
                    ? 0
                    : (float) (travelled + (most - second - MEAN_FIELD.safeLead()) / (MEAN_FIELD.wear() * weight));
        }

        /** Such a node is often unsure, so its links are counted by its {@link #whole} belief and not by its vote. */
        private void decideByMessages(int node, Rates rates) {
            for (int r = 0; r < count; r++) {
                evidence[r] = scores[r];
            }
            messages.hear(node, rates, evidence);
            double[] product = messages.product;
            double most = evidence[0];
            for (int r = 1; r < count; r++) {
                most = evidence[r] > most ? evidence[r] : most;
            }
            double total = 0;
            for (int r = 0; r < count; r++) {
                evidence[r] = product[r] * Logs.exp(evidence[r] - most);
                total += evidence[r];
            }
            double scale = 1 / total;
            int size = 0;
            for (int r = 0,
                            at =
                                    updates.roles()
                                                    .kinds()
                                                    .labels()[updates.roles().ofNode()[node]]
                                            * count;
                    r < count;
                    r++) {
                double probability = scale * evidence[r];
                whole.probabilities[r] = probability;
                whole.communities[size] = r;
                size += (int) (Double.doubleToRawLongBits(NEGLIGIBLE - probability) >>> 63);
                evidence[r] = probability * rates.inverseSizes[at + r];
            }
            whole.size = size;
            vote.size = Votes.largest(whole.probabilities, Math.min(1e-3, 0.5 / count), vote.communities);
            for (int i = 0; i < vote.size; i++) {
                vote.probabilities[vote.communities[i]] = whole.probabilities[vote.communities[i]];
            }
            vote.normalise();
            messages.answer(node, whole.probabilities, evidence, rates, sums);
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
            int stride = scores.length;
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
