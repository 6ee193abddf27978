package bcsbm.inference.em;

/** A node's membership in a community, up to a factor per node; 0 everywhere if nothing is known of the node. */
@FunctionalInterface
public interface MembershipWeights {
    double of(int node, int community);

    /** The counts that the node hands to each community, on both sides. */
    static MembershipWeights byCounts(Parameters counts) {
        double[] out = counts.nodeShares[0];
        double[] in = counts.nodeShares[counts.nodeShares.length - 1];
        int stride = counts.stride;
        return (node, r) -> out[node * stride + r] + in[node * stride + r];
    }

    /** A node's share of each community, times that community's share of the links; of all counts without links. */
    static MembershipWeights byLinkShares(Parameters counts, boolean hasLinks) {
        int sides = counts.nodeShares.length;
        int count = counts.count;
        double[][] totals = new double[sides][count];
        double[][] ends = new double[2][count];
        for (int side = 0; side < sides; side++) {
            for (int at = 0; at < counts.nodeShares[side].length; at += counts.stride) {
                for (int r = 0; r < count; r++) {
                    totals[side][r] += counts.nodeShares[side][at + r];
                }
            }
        }
        for (int r = 0; r < count; r++) {
            for (int s = 0; s < count; s++) {
                ends[0][r] += counts.linkShares[r * counts.stride + s];
                ends[1][s] += counts.linkShares[r * counts.stride + s];
            }
        }
        return (node, r) -> {
            double weight = 0;
            for (int side = 0; side < sides; side++) {
                double own = counts.nodeShares[side][node * counts.stride + r];
                weight += hasLinks && own > 0 ? own / totals[side][r] * ends[side][r] : own;
            }
            return weight;
        };
    }
}
