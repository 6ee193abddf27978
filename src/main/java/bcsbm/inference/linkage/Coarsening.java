package bcsbm.inference.linkage;

import bcsbm.compute.Sweep;
import bcsbm.inference.multilevel.Network;
import bcsbm.partition.DisjointSets;
import bcsbm.partition.Partition;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/** Makes few communities of many. */
public final class Coarsening {
    private Coarsening() {}

    /**
     * For a network of communities, at most {@code count} groups of them: by average linkage, and where the graph has more
     * pieces than that, the smallest together.
     */
    public static Partition of(Network communities, int count, Sweep sweep) {
        int[] detached = IntStream.range(0, communities.unitCount())
                .filter(r -> !communities.hasLinks(r))
                .toArray();
        // Small pieces must not take up the room that the communities of the large ones need.
        int linked = communities.unitCount() - detached.length;
        int room = Math.max(count - detached.length, Math.min(linked, count - Math.max(1, count / 8)));
        Partition groups =
                AverageLinkage.of(communities, (first, second) -> true, sweep).cut(room + detached.length);
        Network pieces = communities.withoutAttributes().aggregate(groups, sweep);
        int[] sizes = pieces.sizes().clone();
        PriorityQueue<Integer> smallest = new PriorityQueue<>(Comparator.<Integer, Boolean>comparing(pieces::hasLinks)
                .thenComparingInt(r -> sizes[r])
                .thenComparingInt(r -> r));
        IntStream.range(0, sizes.length).forEach(smallest::add);
        DisjointSets packed = new DisjointSets(sizes.length);
        while (smallest.size() > count) {
            int first = smallest.remove();
            int second = smallest.remove();
            packed.join(first, second);
            sizes[second] += sizes[first];
            smallest.add(second);
        }
        return groups.then(packed.toPartition());
    }
}
