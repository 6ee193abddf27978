package bcsbm.inference.meanfield;

import bcsbm.compute.LaneSums;
import bcsbm.compute.Logs;
import bcsbm.compute.Panel;
import bcsbm.compute.Sweep;
import bcsbm.compute.Table;
import bcsbm.graph.SparseMatrix;
import java.util.Arrays;
import java.util.List;

/**
 * Belief propagation on the {@link Echoes}: a node tells each neighbour what it would believe without that neighbour.
 * A message has the likelihood of its link in each community of the receiver.
 */
final class Messages {

    /** A message that rules a community out less than this keeps every product and quotient within range. */
    private static final float LEAST = 1e-12f;

    private static final int FACTORS = 16;

    private final Echoes echoes;
    private final Table values;
    private final int count;
    private final int stride;
    private final Sweep sweep;
    private final List<Sender> senders;

    Messages(Echoes echoes, int count, Sweep sweep) {
        this.echoes = echoes;
        this.values = new Table(echoes.nodes().length, count);
        this.count = count;
        this.stride = values.stride();
        this.sweep = sweep;
        this.senders = echoes.linkCount() == 0 ? List.of() : sweep.perLane(lane -> new Sender());
        Arrays.fill(values.values(), 1);
    }

    /**
     * Sends the messages of one layer anew, and adds each link's expected weight in each pair of communities to
     * {@code sums}: c×c for each layer, with the community of the link's first node as the row.
     */
    void send(int layer, Table probabilities, LinkRates rates, LaneSums sums) {
        int first = echoes.layerStarts()[layer];
        int end = echoes.layerStarts()[layer + 1];
        if (first == end) {
            return;
        }
        sweep.over(end - first, (lane, from, to) -> senders.get(lane)
                .send(first + from, first + to, probabilities, rates, sums.lane(lane), layer * count * count));
        for (int lane = 0; lane < senders.size(); lane++) {
            double[] sum = sums.lane(lane);
            for (int r = 0, at = layer * count * count; r < count; r++) {
                for (int s = 0; s < count; s++) {
                    sum[at++] *= rates.lifts(false).get(r, s);
                }
            }
        }
    }

    /** One lane's scratch space. */
    private final class Sender {
        private final Panel firsts = new Panel(count);
        private final Panel seconds = new Panel(count);
        private final Panel messages = new Panel(count);
        private final float[] factors = new float[Sweep.SLICE];

        /** Along some links. What it adds to the sums is yet to be multiplied by the lifts. */
        void send(int from, int to, Table probabilities, LinkRates rates, double[] sums, int sumsAt) {
            int back = echoes.linkCount();
            believe(firsts, probabilities, from, to);
            believe(seconds, probabilities, back + from, back + to);
            post(messages.setProduct(firsts, rates.lifts(false)), from, back + from);
            messages.setProduct(seconds, rates.lifts(true)).dotRows(firsts, factors);
            post(messages, from, from);
            for (int link = from; link < to; link++) {
                factors[link - from] = echoes.weights()[link] / factors[link - from];
            }
            seconds.scaleRows(factors);
            firsts.addCross(seconds, sums, sumsAt);
        }

        /** What the receivers of some messages believe without them. */
        private void believe(Panel beliefs, Table probabilities, int from, int to) {
            beliefs.load(probabilities, echoes.nodes(), from, to).divideBy(messages.load(values, from, to));
            beliefs.normaliseRows(factors);
        }

        /** A link counts as often as it weighs. */
        private void post(Panel likelihoods, int firstLink, int firstMessage) {
            for (int i = 0; i < likelihoods.size(); i++) {
                float weight = echoes.weights()[firstLink + i];
                for (int r = 0; weight != 1 && r < count; r++) {
                    likelihoods.column(r)[i] = (float) Math.pow(likelihoods.column(r)[i], weight);
                }
            }
            likelihoods.clamp(LEAST, 1 / LEAST);
            likelihoods.store(values, firstMessage);
        }
    }

    /**
     * Gives the product of a node's messages as {@code factors}, and adds to {@code logs} what would not fit there.
     *
     * @return whether it has any
     */
    boolean multiply(int node, double[] factors, double[] logs) {
        SparseMatrix inboxes = echoes.inboxes();
        float[] messages = values.values();
        int first = inboxes.offsets()[node];
        int end = inboxes.offsets()[node + 1];
        for (int from = first; from < end; from += FACTORS) {
            for (int r = 0; from > first && r < count; r++) {
                logs[r] += Logs.log(factors[r]);
            }
            for (int r = 0, at = inboxes.columns()[from] * stride; r < count; r++) {
                factors[r] = messages[at + r];
            }
            for (int i = from + 1; i < Math.min(end, from + FACTORS); i++) {
                int at = inboxes.columns()[i] * stride;
                for (int r = 0; r < count; r++) {
                    factors[r] *= messages[at + r];
                }
            }
        }
        return first < end;
    }
}
