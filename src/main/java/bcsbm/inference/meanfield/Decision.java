package bcsbm.inference.meanfield;

import static bcsbm.inference.meanfield.MeanFieldParameters.MEAN_FIELD;

import bcsbm.compute.Kernels;
import bcsbm.compute.Logs;

/** Turns the scores of one node at a time into its probabilities, for one thread. */
final class Decision {
    /** A smaller probability is not worth counting. */
    private static final double NEGLIGIBLE = 1e-4;

    /** The log-likelihood of the node in each community, which the caller sets. */
    final float[] scores;

    /** The node's likeliest communities, as many as a vote holds. */
    final Belief vote;

    /** For a node that has messages, its probability of every community. Such a node is often unsure, so its vote would miscount its links. */
    final Belief whole;

    private final double[] evidence;

    Decision(int count) {
        this.scores = new float[Kernels.stride(count)];
        this.vote = new Belief(count);
        this.whole = new Belief(count);
        this.evidence = new double[count];
    }

    /** Decides by the scores alone, and gives the nats by which the best community leads. */
    double byScores() {
        float most = Float.NEGATIVE_INFINITY;
        float second = most;
        for (int r = 0; r < evidence.length; r++) {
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
        return most - second;
    }

    /** Decides by the scores and the messages of a node. */
    void byMessages(int node, Messages messages, Rates rates) {
        int count = evidence.length;
        // In a loop of its own, since arithmetic that mixes floats and doubles is several times slower.
        for (int r = 0; r < count; r++) {
            evidence[r] = scores[r];
        }
        messages.hear(node, rates, evidence);
        double most = evidence[0];
        for (int r = 1; r < count; r++) {
            most = evidence[r] > most ? evidence[r] : most;
        }
        double total = 0;
        for (int r = 0; r < count; r++) {
            evidence[r] = messages.product[r] * Logs.exp(evidence[r] - most);
            total += evidence[r];
        }
        double scale = 1 / total;
        int size = 0;
        for (int r = 0; r < count; r++) {
            double probability = scale * evidence[r];
            whole.probabilities[r] = probability;
            whole.communities[size] = r;
            // Without a branch, which could not be predicted.
            size += (int) (Double.doubleToRawLongBits(NEGLIGIBLE - probability) >>> 63);
        }
        whole.size = size;
        vote.size = Votes.largest(whole.probabilities, Math.min(10 * NEGLIGIBLE, 0.5 / count), vote.communities);
        for (int i = 0; i < vote.size; i++) {
            vote.probabilities[vote.communities[i]] = whole.probabilities[vote.communities[i]];
        }
        vote.normalise();
    }
}
