package bcsbm.model;

import bcsbm.graph.SparseVector;
import java.util.Arrays;

/** Each node's membership vector, which sums to 1. Communities are positions from 0; see {@link BlockModel#id}. */
public final class Memberships {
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
