package bcsbm.model;

import bcsbm.graph.SparseVector;
import java.util.Arrays;

/** Each node's membership vector, which sums to 1. Communities are positions from 0; see {@link BlockModel#id}. */
public final class Memberships {
    /** Those that a membership has towards the node's own community, at an {@code anchor} of 1. */
    public static final double PSEUDO_COUNTS = 2;

    /** By how much the own community leads one that would have overtaken it: enough to survive rounding. */
    public static final double LEAD = 1 + 1e-6;

    /** The share of a node that starts spread over all communities, since a small share could never grow. */
    public static final double SPREAD = 0.1;

    private static final double TOLL = 0.25;

    private final int communityCount;
    private final double[] values;
    private final int[] communities;

    /** Takes over a table with a row of {@code communityCount} values per node. */
    public Memberships(int communityCount, double[] values) {
        this.communityCount = communityCount;
        this.values = values;
        this.communities = new int[communityCount == 0 ? 0 : values.length / communityCount];
        Arrays.setAll(communities, node -> argmax(values, node * communityCount, communityCount));
    }

    /** The position of the largest of {@code count} values that start at {@code from}; the first on a tie. */
    public static int argmax(double[] values, int from, int count) {
        int best = 0;
        for (int r = 1; r < count; r++) {
            if (values[from + r] > values[from + best]) {
                best = r;
            }
        }
        return best;
    }

    /**
     * The count that is taken from each share of a membership with these pseudo-counts. Without it, the few links and
     * attributes that any node has elsewhere by chance would grow into shares, step after step.
     */
    public static double toll(double pseudoCounts) {
        return TOLL * Math.min(1, pseudoCounts / PSEUDO_COUNTS);
    }

    /** Raises one of {@code count} values that start at {@code from} to the top, if it is not there, and scales them to sum to 1. */
    public static void lead(double[] values, int from, int count, int home) {
        double total = 0;
        for (int r = 0; r < count; r++) {
            values[from + home] =
                    Math.max(values[from + home], r == home ? Double.MIN_NORMAL : LEAD * values[from + r]);
        }
        for (int r = 0; r < count; r++) {
            total += values[from + r];
        }
        for (int r = 0; r < count; r++) {
            values[from + r] /= total;
        }
    }

    public int nodeCount() {
        return communities.length;
    }

    public int communityCount() {
        return communityCount;
    }

    /** The position of the node's largest membership. */
    public int community(int node) {
        return communities[node];
    }

    /** A copy of every node's {@link #community}. */
    public int[] communities() {
        return communities.clone();
    }

    public double get(int node, int community) {
        return values[node * communityCount + community];
    }

    /** The node's shares above 0. */
    public SparseVector shares(int node) {
        return SparseVector.of(values, node * communityCount, 1, communityCount);
    }

    /** A copy of the node's vector. */
    public double[] vector(int node) {
        return Arrays.copyOfRange(values, node * communityCount, (node + 1) * communityCount);
    }
}
