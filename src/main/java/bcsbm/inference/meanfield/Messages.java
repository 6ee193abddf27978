package bcsbm.inference.meanfield;

import bcsbm.compute.Kernels;
import bcsbm.compute.LaneSums;
import bcsbm.compute.Sweep;
import bcsbm.compute.Table;
import bcsbm.graph.SparseMatrix;
import java.util.Arrays;

/**
 * Belief propagation on the {@link Echoes}: a node tells each neighbour what it would believe without that neighbour.
 * A message has the likelihood of its link in each community of the receiver.
 */
final class Messages {

    /** A message that rules a community out less than this keeps every product and quotient within range. */
    private static final float LEAST = 1e-12f;

    /** The most of a belief that is left out, which the kernels then skip. */
    private static final float FAINT = 1e-2f;

    private static final int FACTORS = 16;

    private final Echoes echoes;
    private final Table values;
    private final int count;
    private final int stride;

    Messages(Echoes echoes, int count) {
        this.echoes = echoes;
        this.values = new Table(echoes.nodes().length, count);
        this.count = count;
        this.stride = values.stride();
        Arrays.fill(values.values(), 1);
    }

    /**
     * Sends the messages of one layer anew, and adds each link's expected weight in each pair of communities to
     * {@code sums}: c×c for each layer, with the community of the link's first node as the row.
     */
    void send(int layer, Table probabilities, LinkRates rates, LaneSums sums, Sweep sweep) {
        int first = echoes.layerStarts()[layer];

        sweep.over(echoes.layerStarts()[layer + 1] - first, (lane, from, to) -> {
            Table sources = new Table(to - from, count);
            Table targets = new Table(to - from, count);
            int[] likely = new int[count];
            float[] shares = new float[count];
            float[] beliefs = sources.values();
            float[] messages = values.values();
            for (int i = 0; i < to - from; i++) {
                int link = first + from + i;
                int at = 2 * link * stride;
                withoutMessage(2 * link, probabilities, beliefs, i * stride);
                withoutMessage(2 * link + 1, probabilities, targets.values(), i * stride);
                Arrays.fill(messages, at, at + 2 * stride, 0);
                tell(targets, i, rates.lifts(true), at, likely, shares);
                tell(sources, i, rates.lifts(false), at + stride, likely, shares);
                double likelihood = 0;
                for (int r = 0; r < count; r++) {
                    likelihood += beliefs[i * stride + r] * messages[at + r];
                }
                float weight = echoes.weights()[link];
                sources.scaleRow(i, (float) (weight / likelihood));
                weigh(at, weight);
                weigh(at + stride, weight);
            }
            double[] pairs = new double[count * count];
            sources.addCross(row -> row, targets, 0, to - from, pairs, 0);
            double[] sum = sums.lane(lane);
            for (int pair = 0; pair < pairs.length; pair++) {
                sum[layer * pairs.length + pair] +=
                        pairs[pair] * rates.lifts(false).get(pair / count, pair % count);
            }
        });
    }

    /** Adds the lifts of the communities that a row believes in to a message. The last two are scratch space. */
    private void tell(Table beliefs, int row, Table lifts, int at, int[] likely, float[] shares) {
        int size = 0;
        for (int r = 0; r < count; r++) {
            likely[size] = r;
            shares[size] = beliefs.get(row, r);
            size += shares[size] > 0 ? 1 : 0;
        }
        Kernels.ACTIVE.sumRows(lifts.values(), stride, likely, 0, size, shares, 0, values.values(), at);
    }

    /** What the receiver of a message believes without it. */
    private void withoutMessage(int message, Table probabilities, float[] out, int outAt) {
        float[] own = probabilities.values();
        float[] messages = values.values();
        int ownAt = echoes.nodes()[message] * stride;
        float total = 0;
        for (int r = 0; r < count; r++) {
            out[outAt + r] = own[ownAt + r] / messages[message * stride + r];
            total += out[outAt + r];
        }
        float scale = 1 / total;
        for (int r = 0; r < count; r++) {
            float share = out[outAt + r] * scale;
            out[outAt + r] = share < FAINT / count ? 0 : share;
        }
    }

    /** A link counts as often as it weighs. */
    private void weigh(int at, float weight) {
        float[] messages = values.values();
        for (int r = at; r < at + count; r++) {
            float likelihood = weight == 1 ? messages[r] : (float) Math.pow(messages[r], weight);
            messages[r] = Math.max(LEAST, Math.min(1 / LEAST, likelihood));
        }
    }

    /** Adds the logarithms of a node's messages to {@code logs}. {@code product} is scratch space. */
    void addLogs(int node, double[] logs, double[] product) {
        SparseMatrix inboxes = echoes.inboxes();
        float[] messages = values.values();
        for (int from = inboxes.offsets()[node], end = inboxes.offsets()[node + 1]; from < end; from += FACTORS) {
            Arrays.fill(product, 1);
            for (int i = from; i < Math.min(end, from + FACTORS); i++) {
                int at = inboxes.columns()[i] * stride;
                for (int r = 0; r < count; r++) {
                    product[r] *= messages[at + r];
                }
            }
            for (int r = 0; r < count; r++) {
                logs[r] += Math.log(product[r]);
            }
        }
    }

    /** The node's half of each of its links' own terms in the Bethe free energy, for its probabilities {@code own}. */
    double linkTerms(int node, double[] own) {
        SparseMatrix inboxes = echoes.inboxes();
        double sum = 0;
        for (int i = inboxes.offsets()[node]; i < inboxes.offsets()[node + 1]; i++) {
            double inverse = 0;
            for (int r = 0; r < count; r++) {
                inverse += own[r] / values.get(inboxes.columns()[i], r);
            }
            sum += Math.log(inverse) / 2;
        }
        return sum;
    }
}
