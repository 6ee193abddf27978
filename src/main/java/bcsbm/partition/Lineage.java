package bcsbm.partition;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Which community of a later hierarchy continues which of an earlier one, by the nodes that they have in common. */
public final class Lineage {
    public static final int NONE = -1;

    private final Hierarchy before;
    private final Hierarchy after;
    private final Map<Pair, Integer> finest = new HashMap<>();

    private record Pair(int earlier, int later) {}

    public Lineage(Hierarchy before, Hierarchy after) {
        this.before = before;
        this.after = after;
    }

    /** Takes a node that both have, by the positions of its communities on level 0. */
    public void add(int earlier, int later) {
        finest.merge(new Pair(earlier, later), 1, Integer::sum);
    }

    /** The earlier communities of a level that a later one has all the nodes of, and no other. The sizes are those of level 0. */
    public BitSet unchanged(int level, long[] earlierSizes, long[] laterSizes) {
        BitSet unchanged = new BitSet();
        if (level < after.levelCount()) {
            long[] from = before.ofFinest(level).sums(earlierSizes);
            long[] to = after.ofFinest(level).sums(laterSizes);
            shared(level)
                    .forEach((pair, nodes) ->
                            unchanged.set(pair.earlier, nodes == from[pair.earlier] && nodes == to[pair.later]));
        }
        return unchanged;
    }

    private Map<Pair, Integer> shared(int level) {
        int[] from = before.ofFinest(level).labels();
        int[] to = after.ofFinest(level).labels();
        Map<Pair, Integer> shared = new HashMap<>();
        finest.forEach(
                (pair, nodes) -> shared.merge(new Pair(from[pair.earlier], to[pair.later]), nodes, Integer::sum));
        return shared;
    }

    /**
     * For each earlier community of a level, the position of the one that continues it, or {@link #NONE}. That one and it
     * each have most of the other's nodes. Where the later fit has kept the ids, half of the smaller will do for the
     * community of the same id, as after a split or a merge.
     */
    public int[] heirs(int level, boolean keptIds) {
        int[] heirs = new int[before.communityCount(level)];
        Arrays.fill(heirs, NONE);
        if (level >= after.levelCount()) {
            return heirs;
        }
        Map<Pair, Integer> shared = shared(level);
        long[] earlierSizes = new long[heirs.length];
        long[] laterSizes = new long[after.communityCount(level)];
        shared.forEach((pair, nodes) -> {
            earlierSizes[pair.earlier] += nodes;
            laterSizes[pair.later] += nodes;
        });
        BitSet taken = new BitSet();
        for (boolean byId : keptIds ? List.of(true, false) : List.of(false)) {
            shared.forEach((pair, nodes) -> {
                boolean continues = byId
                        ? before.ids(level)[pair.earlier] == after.ids(level)[pair.later]
                                && 2L * nodes >= Math.min(earlierSizes[pair.earlier], laterSizes[pair.later])
                        : 2L * nodes > Math.max(earlierSizes[pair.earlier], laterSizes[pair.later]);
                if (continues && heirs[pair.earlier] == NONE && !taken.get(pair.later)) {
                    heirs[pair.earlier] = pair.later;
                    taken.set(pair.later);
                }
            });
        }
        return heirs;
    }
}
