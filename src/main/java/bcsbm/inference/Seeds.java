package bcsbm.inference;

import bcsbm.partition.Matching;
import bcsbm.partition.Partition;
import java.util.Arrays;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** The known communities of some nodes. While fitting, the seeded communities come first, in the order of their ids. */
public final class Seeds {
    /** Marks a node whose community is not known. */
    public static final int FREE = -1;

    /** Unless this share of the nodes stay where an earlier result had them, that result is no guide. */
    private static final double LEAST_KEPT = 0.6;

    public static final Seeds NONE = new Seeds(new long[0], new int[0], null);

    private final long[] ids;
    private final int[] communities;

    private final @Nullable Seeds earlier;

    private Seeds(long[] ids, int[] communities, @Nullable Seeds earlier) {
        this.earlier = earlier;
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
        return ids.length == 0 ? NONE : new Seeds(ids, communities, null);
    }

    /** The same seeds, for a fit that sets out from an earlier result and keeps its ids, though it holds no node to them. */
    public Seeds after(Seeds result) {
        return new Seeds(ids, communities, result);
    }

    /** That result, or {@link #NONE}. */
    public Seeds earlier() {
        return earlier == null ? NONE : earlier;
    }

    /** For some of the nodes, among which are all that are seeded. */
    public Seeds among(int[] nodes) {
        Seeds some = of(Arrays.stream(nodes)
                .mapToLong(node -> community(node) == FREE ? FREE : ids[community(node)])
                .toArray());
        return earlier == null ? some : some.after(earlier.among(nodes));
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

    /** Whether an earlier result covers enough of so many nodes to go on from it. */
    public boolean covers(int nodes) {
        return nodeCount() >= LEAST_KEPT * nodes;
    }

    /** Whether enough nodes of a partition are still where this earlier result had them. */
    public boolean continuesIn(Partition partition) {
        return Matching.kept(partition, communities, ids.length) >= LEAST_KEPT * communities.length;
    }

    public long id(int community) {
        return ids[community];
    }

    /**
     * An id for each community. The seeded keep theirs, and so do those that continue an earlier one. The others take the
     * lowest that are free and above all earlier ones, largest first, and those that are not {@code used} last.
     *
     * @param homes each node's community, or -1
     */
    public long[] idsFor(int[] homes, long[] sizes, IntPredicate used) {
        long[] all = Arrays.copyOf(ids, sizes.length);
        Arrays.fill(all, ids.length, all.length, FREE);
        Seeds before = earlier();
        if (!before.isEmpty()) {
            int[] open = Arrays.stream(before.communities)
                    .map(r -> r == FREE || isSeeded(before.ids[r]) ? FREE : r)
                    .toArray();
            int[] continued = Matching.continuations(
                    Arrays.stream(homes).map(r -> r < ids.length ? FREE : r).toArray(),
                    all.length,
                    open,
                    before.ids.length);
            Arrays.setAll(all, r -> continued[r] < 0 ? all[r] : before.ids[continued[r]]);
        }
        long free = before.isEmpty() ? 0 : before.ids[before.ids.length - 1] + 1;
        for (int other : Partition.order(sizes.length, r -> used.test(r) ? (double) -sizes[r] : 1)) {
            while (isSeeded(free)) {
                free++;
            }
            all[other] = all[other] == FREE ? free++ : all[other];
        }
        return all;
    }

    private boolean isSeeded(long id) {
        return Arrays.binarySearch(ids, id) >= 0;
    }

    /** The node's community, or {@link #FREE}. */
    public int community(int node) {
        return isEmpty() ? FREE : communities[node];
    }
}
