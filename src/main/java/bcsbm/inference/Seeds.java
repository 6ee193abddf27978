package bcsbm.inference;

import bcsbm.partition.Partition;
import java.util.Arrays;
import java.util.function.IntPredicate;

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

    public boolean isEmpty() {
        return ids.length == 0;
    }

    /** The number of distinct ids: the fewest communities that a fit can have. */
    public int communityCount() {
        return ids.length;
    }

    public int nodeCount() {
        return (int) Arrays.stream(communities)
                .filter(community -> community != FREE)
                .count();
    }

    /** The seeded nodes of each seeded community. */
    public int[] sizes() {
        return new Partition(
                        Arrays.stream(communities)
                                .filter(community -> community != FREE)
                                .toArray(),
                        ids.length)
                .sizes();
    }

    public long id(int community) {
        return ids[community];
    }

    /** An id for communities of these sizes. The seeded keep theirs; the others take the lowest free, largest first,
     * and those that are not {@code used} last. */
    public long[] idsFor(long[] sizes, IntPredicate used) {
        long[] all = Arrays.copyOf(ids, sizes.length);
        long free = 0;
        for (int other : Partition.order(
                sizes.length - ids.length, r -> used.test(ids.length + r) ? (double) -sizes[ids.length + r] : 1)) {
            while (Arrays.binarySearch(ids, free) >= 0) {
                free++;
            }
            all[ids.length + other] = free++;
        }
        return all;
    }

    /** The node's community, or {@link #FREE}. */
    public int community(int node) {
        return isEmpty() ? FREE : communities[node];
    }
}
