package bcsbm.inference.meanfield;

import bcsbm.compute.Kernels;
import bcsbm.compute.Logs;
import bcsbm.compute.Table;
import bcsbm.inference.Observations;
import bcsbm.inference.ObservedAttributes;
import bcsbm.model.Memberships;
import java.util.Arrays;

/**
 * How well each community suits one node at a time, as log-likelihoods. The node's own share is taken out of the
 * counts of attributes and roles, so that it does not vote for itself.
 */
final class NodePosterior {
    /** A community this far behind the best has no probability. */
    private static final double HOPELESS = Logs.LOWEST;
    /** Taking a smaller share out of a count is not worth a logarithm. */
    private static final double SLIGHT = 0.01;

    /** The node's current probabilities. */
    final double[] own;
    /** The evidence of the node's firm links, and of the links that it lacks. */
    final double[] links;

    /** The product of its {@link Messages}, if it is {@link #heard}, but for a part that is in {@link #messageLogs}. */
    private final double[] messageFactors;

    private final double[] messageLogs;

    /** Whether it has any. */
    boolean heard;

    /** The evidence of its attributes, its role, its signs and the communities' sizes. */
    final double[] rest;
    /** What {@link #decide} makes of both. */
    final double[] posterior;

    /** And the nats by which its likeliest community leads the next, unless it is heard. */
    double lead;

    private final ObservedAttributes attributes;
    private final LinkEvidence linkEvidence;
    private final int[] roles;
    private final double[][] signs;
    private final SufficientStatistics statistics;
    private final Rates rates;
    private final Table probabilities;
    private final int count;
    private final int stride;
    private final double[] product;
    /** The number of counts whose product is sure to fit a double. */
    private final int factors;

    /** For the nodes whose links have been weighed. */
    NodePosterior(
            Observations data,
            Roles roles,
            SufficientStatistics statistics,
            Rates rates,
            Table probabilities,
            LinkEvidence linkEvidence) {
        this.attributes = data.attributes();
        this.linkEvidence = linkEvidence;
        this.roles = roles.ofNode();
        this.signs = data.links().signs().counts();
        this.statistics = statistics;
        this.rates = rates;
        this.probabilities = probabilities;
        this.count = probabilities.width();
        this.stride = probabilities.stride();
        this.own = new double[stride];
        this.links = new double[count];
        this.messageFactors = new double[count];
        this.messageLogs = new double[count];
        this.rest = new double[count];
        this.posterior = new double[count];
        this.product = new double[stride];
        this.factors = (int) (290 / Math.log10(data.nodeCount() + 1000.0));
    }

    void gather(int node) {
        int role = roles[node];
        boolean slight = statistics.echoes.slight().get(node);
        for (int r = 0; r < count; r++) {
            own[r] = probabilities.get(node, r);
            // Through its messages, a slight node's role would sort its neighbours by how many leaves they have.
            rest[r] = slight
                    ? rates.logSize(role, r)
                    : own[r] < SLIGHT ? rates.logShares[role * stride + r] : rates.logShare(role, r, own[r]);
            messageLogs[r] = 0;
        }
        for (int row = 0; row < signs.length; row++) {
            for (int r = 0; r < count; r++) {
                rest[r] += signs[row][node] * rates.logSigns[row * count + r];
            }
        }
        if (attributes.masses()[node] > 0) {
            addAttributes(node);
        }
        heard = statistics.messages.multiply(node, messageFactors, messageLogs);
        linkEvidence.copy(node, links);
    }

    /** Attributes of equal weight share one logarithm per community, of the product of their counts. */
    private void addAttributes(int node) {
        int[] columns = attributes.rows().columns();
        int end = attributes.rows().offsets()[node + 1];
        double mass = 0;
        for (int from = attributes.rows().offsets()[node], to; from < end; from = to) {
            int first = columns[from];
            to = Math.min(end, from + factors);
            if (columns[to - 1] >= attributes.runEnds()[first]) {
                int found = Arrays.binarySearch(columns, from, to, attributes.runEnds()[first]);
                to = found < 0 ? -found - 1 : found;
            }
            Arrays.fill(product, 1);
            Kernels.ACTIVE.multiplyRows(statistics.tallies.attributes, stride, columns, from, to, own, product);
            double weight = attributes.weights()[first];
            double power = attributes.weight() * weight;
            for (int r = 0; r < count; r++) {
                rest[r] += power * Logs.log(product[r]);
            }
            mass += weight * (to - from);
            int property = attributes.properties()[first];
            if (to == end || columns[to] >= attributes.starts()[property + 1]) {
                divideByTotals(property * stride, mass);
                mass = 0;
            }
        }
    }

    /** Turns the counts of one property's attributes, of this weight together, into shares. */
    private void divideByTotals(int at, double mass) {
        double power = attributes.weight() * mass;
        for (int r = 0; r < count; r++) {
            double part = own[r] * mass * rates.inverseAttributeTotals[at + r];
            rest[r] -= power * (rates.logAttributeTotals[at + r] + logOfRest(part));
        }
    }

    /** ln(1 - part), which for most nodes is too near 0 to be worth a logarithm. */
    private static double logOfRest(double part) {
        return part < 0.02 ? -part * (1 + part * (0.5 + part * (1 / 3.0 + part / 4))) : Math.log(1 - part);
    }

    /** Sets the posterior, and returns its likeliest community. */
    int decide() {
        int best = 0;
        double most = Double.NEGATIVE_INFINITY;
        double second = most;
        for (int r = 0; r < count; r++) {
            double sum = rest[r] + links[r] + messageLogs[r];
            posterior[r] = sum;
            if (sum > second) {
                best = sum > most ? r : best;
                second = sum > most ? most : sum;
                most = sum > most ? sum : most;
            }
        }
        lead = most - second;
        double total = 0;
        if (heard) {
            double par = messageFactors[best];
            for (int r = 0; r < count; r++) {
                double behind = posterior[r] - most;
                double factor = messageFactors[r];
                posterior[r] = factor * (behind >= HOPELESS ? Logs.exp(behind) : factor > par ? Math.exp(behind) : 0);
                total += posterior[r];
            }
            best = Memberships.argmax(posterior, 0, count);
        } else {
            for (int r = 0; r < count; r++) {
                double behind = posterior[r] - most;
                posterior[r] = behind < HOPELESS ? 0 : Logs.exp(behind);
                total += posterior[r];
            }
        }
        double scale = 1 / total;
        for (int r = 0; r < count; r++) {
            posterior[r] *= scale;
        }
        return best;
    }
}
