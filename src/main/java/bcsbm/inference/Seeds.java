package bcsbm.inference;

import java.util.Arrays;

/** The known communities of some nodes. While fitting, the seeded communities come first, in the order of their ids. */
public final class Seeds {
    /** Marks a node whose community is not known. */
    public static final int FREE = -1;

    public static final Seeds NONE = new Seeds(new long[0], new int[0]);

    private final long[] ids;
    private final int[] communities;

    private Seeds(long[] ids, int[] communities) {
        this.ids = ids;
        this.communities = communities;
    }

    /** From each node's non-negative community id, or {@link #FREE}. */
    public static Seeds of(long[] idOfNode) {
        long[] ids = Arrays.stream(idOfNode)
                .filter(id -> id >= 0)
                .distinct()
                .sorted()
                .toArray();
        int[] communities = new int[idOfNode.length];
        Arrays.setAll(communities, i -> idOfNode[i] < 0 ? FREE : Arrays.binarySearch(ids, idOfNode[i]));
        return ids.length == 0 ? NONE : new Seeds(ids, communities);
    }

    /** The number of distinct ids: the fewest communities that a fit can have. */
    public int communityCount() {
        return ids.length;
    }

    int nodeCount() {
        return (int) Arrays.stream(communities)
                .filter(community -> community != FREE)
                .count();
    }

    long id(int community) {
        return ids[community];
    }

    /** The node's community, or {@link #FREE}. */
    int community(int node) {
        return ids.length == 0 ? FREE : communities[node];
    }
}
