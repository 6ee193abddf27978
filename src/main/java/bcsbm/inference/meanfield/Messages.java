package bcsbm.inference.meanfield;

import static bcsbm.inference.meanfield.MeanFieldParameters.MEAN_FIELD;

import bcsbm.compute.Logs;
import java.util.Arrays;

/**
 * Belief propagation on the {@link Echoes}, for one node at a time and one thread. A node tells each neighbour what it would believe without that neighbour.
 *
 * <p>A message is a {@link Votes vote} that need not sum to 1. The rest leaves the sender's community open: it is then that of any link's end.
 */
final class Messages {
    /** Likelihoods within this factor of 1 keep every product and quotient within range. */
    private static final double LEAST = 1e-12;

    private static final int FACTORS = 8;

    /** The product of the node's messages, but for a part that {@link #hear} adds to the scores. */
    final double[] product;

    private final Echoes echoes;
    private final Votes votes;
    private final int count;
    private final double[] surplus;
    private final int[] chosen = new int[Votes.SLOTS];

    /** The message that has been read: the lifts of its layer, the rows there of its four communities, and their probabilities. */
    private double[] lifts = {};

    private int a, b, c, d;
    private double p, q, r, s;
    private double open;

    Messages(Echoes echoes, Votes votes, int count) {
        this.echoes = echoes;
        this.votes = votes;
        this.count = count;
        this.product = new double[count];
        this.surplus = new double[count];
    }

    /** Multiplies the messages that a node has got. */
    void hear(int node, Rates rates, double[] scores) {
        int factors = 0;
        for (int link = echoes.starts()[node]; link < echoes.starts()[node + 1]; link++) {
            if (!read(link, rates)) {
                continue;
            }
            float weight = echoes.weights()[link];
            boolean first = factors++ % FACTORS == 0;
            for (int own = 0; first && factors > 1 && own < count; own++) {
                scores[own] += Logs.log(product[own]);
            }
            for (int own = 0; own < count; own++) {
                product[own] = (first ? 1 : product[own]) * weighed(likelihood(own), weight);
            }
        }
        if (factors == 0) {
            Arrays.fill(product, 1);
        }
    }

    /** Reads the message that has come along a link, and tells whether it says anything. */
    private boolean read(int link, Rates rates) {
        int message = echoes.replies()[link];
        lifts = rates.lifts[echoes.ends()[link]];
        a = votes.community(message, 0) * count;
        b = votes.community(message, 1) * count;
        c = votes.community(message, 2) * count;
        d = votes.community(message, 3) * count;
        p = votes.probability(message, 0);
        q = votes.probability(message, 1);
        r = votes.probability(message, 2);
        s = votes.probability(message, 3);
        open = Math.max(LEAST, 1 - p - q - r - s);
        return p > 0;
    }

    /** That of the link, if this node is in a community. */
    private double likelihood(int own) {
        return open + (p * lifts[a + own] + q * lifts[b + own]) + (r * lifts[c + own] + s * lifts[d + own]);
    }

    /** A link counts as often as it weighs. */
    private static double weighed(double likelihood, float weight) {
        return weight == 1 ? likelihood : Math.max(LEAST, Math.min(1 / LEAST, Math.pow(likelihood, weight)));
    }

    /** Sends the messages of a node that has these probabilities, and counts its links. Each is {@link Echoes#counted} at one end, and so twice there. */
    void answer(int node, double[] probabilities, Rates rates, Tallies.Lane tallies) {
        for (int link = echoes.starts()[node]; link < echoes.starts()[node + 1]; link++) {
            int end = echoes.ends()[link];
            read(link, rates);
            if (echoes.counted().get(link)) {
                count(2.0 * echoes.weights()[link], probabilities, tallies.links()[end]);
            }
            votes.cast(link, chosen, choose(probabilities, echoes.weights()[link], rates.shares[end]), surplus);
        }
    }

    /** Adds the expected weight of the link that has been read to each pair of communities. */
    private void count(double weight, double[] probabilities, double[] sums) {
        int last = count * count;
        for (int own = 0; own < count; own++) {
            double share = weight * probabilities[own] / likelihood(own);
            sums[a + own] += p * lifts[a + own] * share;
            sums[b + own] += q * lifts[b + own] * share;
            sums[c + own] += r * lifts[c + own] * share;
            sums[d + own] += s * lifts[d + own] * share;
            sums[last + own] += open * share;
        }
    }

    /** Chooses the communities that stand out from the others, by their {@code shares} of all links, without the link's own message. It counts them. */
    private int choose(double[] probabilities, float weight, double[] shares) {
        double total = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int own = 0; own < count; own++) {
            surplus[own] = probabilities[own] / (shares[own] * weighed(likelihood(own), weight));
            total += shares[own] * surplus[own];
            least = surplus[own] < least ? surplus[own] : least;
        }
        double scale = 1 / total;
        for (int own = 0; own < count; own++) {
            surplus[own] = scale * shares[own] * (surplus[own] - least);
        }
        int size = Votes.largest(surplus, MEAN_FIELD.leastSurplus(), chosen);
        // What the other communities have is left open, and so shared among all. The chosen ones keep what they have
        // beyond that.
        double rest = 1 - scale * least;
        double others = 1;
        for (int i = 0; i < size; i++) {
            rest -= surplus[chosen[i]];
            others -= shares[chosen[i]];
        }
        int chosenCount = 0;
        for (int i = 0; i < size; i++) {
            surplus[chosen[i]] -= shares[chosen[i]] * rest / Math.max(LEAST, others);
            chosen[chosenCount] = chosen[i];
            chosenCount += surplus[chosen[i]] > MEAN_FIELD.leastSurplus() ? 1 : 0;
        }
        return chosenCount;
    }
}
