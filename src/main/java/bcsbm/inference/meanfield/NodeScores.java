package bcsbm.inference.meanfield;

import bcsbm.compute.Kernels;
import bcsbm.compute.Logs;
import bcsbm.inference.ObservedAttributes;
import java.util.BitSet;

/**
 * The log-likelihood of one node's attributes, role and signs in each community, for one thread. The node's own vote is taken out of the counts of
 * attributes and roles, so that it does not speak for itself.
 */
final class NodeScores {
    private final ObservedAttributes attributes;
    private final Roles roles;
    private final double[][] signs;
    private final BitSet slight;
    private final Votes votes;
    private final double[] counts;
    private final int count;
    private final int stride;

    /** The number of counts whose product is sure to fit a double. */
    private final int factors;

    NodeScores(MeanField updates, Votes votes, Tallies tallies, int count) {
        this.attributes = updates.data().attributes();
        this.roles = updates.roles();
        this.signs = updates.data().links().signs().counts();
        this.slight = updates.echoes().slight();
        this.votes = votes;
        this.counts = tallies.attributes;
        this.count = count;
        this.stride = Kernels.stride(count);
        this.factors = (int) (290 / Math.log10(updates.data().nodeCount() + 1000.0));
    }

    /** Overwrites the scores. They include the communities' sizes. */
    void set(int node, Rates rates, float[] scores) {
        int role = roles.ofNode()[node];
        // Through its messages, a slight node's role would sort its neighbours by how many leaves they have.
        boolean hasRole = !slight.get(node);
        System.arraycopy(
                hasRole ? rates.logShares : rates.logSizes,
                (hasRole ? role : roles.kinds().labels()[role]) * count,
                scores,
                0,
                count);
        for (int slot = 0, size = hasRole ? votes.size(node) : 0; slot < size; slot++) {
            scores[votes.community(node, slot)] =
                    rates.logShare(role, votes.community(node, slot), votes.probability(node, slot));
        }
        for (int row = 0; row < signs.length; row++) {
            for (int r = 0; r < count; r++) {
                scores[r] += (float) (signs[row][node] * rates.logSigns[row * count + r]);
            }
        }
        int from = attributes.rows().offsets()[node];
        int to = attributes.rows().offsets()[node + 1];
        if (from < to) {
            Kernels.ACTIVE.sumRows(
                    rates.logAttributes, stride, attributes.rows().columns(), from, to, null, 0, scores, 0);
            for (int slot = 0, size = votes.size(node); slot < size; slot++) {
                int r = votes.community(node, slot);
                scores[r] +=
                        (float) (attributes.weight() * withoutOwn(from, to, r, votes.probability(node, slot), rates));
            }
        }
    }

    /** How a community's score changes when a node's share is taken out. Attributes of equal weight share one logarithm, of their product. */
    private double withoutOwn(int first, int end, int community, double own, Rates rates) {
        int[] columns = attributes.rows().columns();
        double change = 0;
        double mass = 0;
        for (int entry = first; entry < end; ) {
            int from = entry;
            int k = columns[entry];
            double with = 1;
            double without = 1;
            for (int last = Math.min(end, entry + factors), runEnd = attributes.runEnds()[k];
                    entry < last && columns[entry] < runEnd;
                    entry++) {
                double holders = counts[columns[entry] * stride + community];
                with *= holders;
                without *= holders - own;
            }
            change += attributes.weights()[k] * Logs.log(without / with);
            mass += attributes.weights()[k] * (entry - from);
            int property = attributes.properties()[k];
            if (entry == end || columns[entry] >= attributes.starts()[property + 1]) {
                change -= mass * Logs.log(1 - own * mass / rates.attributeTotals[property * count + community]);
                mass = 0;
            }
        }
        return change;
    }
}
