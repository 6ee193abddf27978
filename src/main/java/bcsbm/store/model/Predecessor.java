package bcsbm.store.model;

import bcsbm.compute.Monitor;
import bcsbm.model.LastingModel;
import bcsbm.model.Profile;
import bcsbm.partition.Hierarchy;
import bcsbm.store.NodeSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What is needed of a model that is being replaced, to hand its communities' nodes on to those that continue them.
 *
 * @param profiles by level, its communities as it described them
 * @param heirs by level, the position of the community that continues each, or {@link #NONE}
 */
record Predecessor(List<List<Profile>> profiles, List<int[]> heirs) {
    static final int NONE = -1;

    /** For no model, or one that cannot be read. */
    static final Predecessor UNKNOWN = new Predecessor(List.of(), List.of());

    /** The nodes that an earlier and a later community have in common. */
    private record Overlap(int earlier, int later, int nodes) {}

    /** Reads the earlier model's node records, and so must come before the later one's are written. */
    static Predecessor of(StoredModel earlier, ModelWriter.Content later, NodeSet nodes, Monitor monitor) {
        Hierarchy before = earlier.communities().hierarchy();
        Hierarchy after = later.model().communities().hierarchy();
        Map<List<Integer>, Integer> finest = new HashMap<>();
        for (int node = 0; node < nodes.size(); node++) {
            monitor.checkCancelled();
            int community = later.communities().applyAsInt(node);
            if (community != NONE) {
                earlier.fittedIfThere(nodes.id(node))
                        .ifPresent(fitted -> finest.merge(List.of(fitted.community(), community), 1, Integer::sum));
            }
        }
        LastingModel whole = earlier.whole();
        List<List<Profile>> profiles = new ArrayList<>();
        List<int[]> heirs = new ArrayList<>();
        for (int level = 0; level < before.levelCount(); level++) {
            profiles.add(
                    Profile.allOf(whole.levels().apply(level), whole.attributes(), CommunityNodes.TRAITS, monitor));
            heirs.add(heirs(
                    level < after.levelCount() ? finest : Map.of(),
                    before,
                    after,
                    level,
                    later.keepsIds() && level == 0));
        }
        return new Predecessor(profiles, heirs);
    }

    /**
     * A community continues another if each has most of the other's nodes. Where the fit has kept the ids, one of the two
     * will do for the community of the same id, as after a split or a merge.
     */
    private static int[] heirs(
            Map<List<Integer>, Integer> finest, Hierarchy before, Hierarchy after, int level, boolean keepsIds) {
        int[] heirs = new int[before.communityCount(level)];
        Arrays.fill(heirs, NONE);
        if (finest.isEmpty()) {
            return heirs;
        }
        int[] from = before.ofFinest(level).labels();
        int[] to = after.ofFinest(level).labels();
        Map<List<Integer>, Integer> shared = new HashMap<>();
        finest.forEach((pair, nodes) -> shared.merge(List.of(from[pair.get(0)], to[pair.get(1)]), nodes, Integer::sum));
        List<Overlap> overlaps = shared.entrySet().stream()
                .map(each -> new Overlap(each.getKey().get(0), each.getKey().get(1), each.getValue()))
                .toList();
        int[] earlierSizes = new int[heirs.length];
        int[] laterSizes = new int[after.communityCount(level)];
        for (Overlap overlap : overlaps) {
            earlierSizes[overlap.earlier] += overlap.nodes;
            laterSizes[overlap.later] += overlap.nodes;
        }
        BitSet taken = new BitSet();
        for (boolean byId : keepsIds ? List.of(true, false) : List.of(false)) {
            for (Overlap overlap : overlaps) {
                int smaller = Math.min(earlierSizes[overlap.earlier], laterSizes[overlap.later]);
                int larger = Math.max(earlierSizes[overlap.earlier], laterSizes[overlap.later]);
                boolean continues = byId
                        ? before.finestIds()[overlap.earlier] == after.finestIds()[overlap.later]
                                && 2L * overlap.nodes >= smaller
                        : 2L * overlap.nodes > larger;
                if (continues && heirs[overlap.earlier] == NONE && !taken.get(overlap.later)) {
                    heirs[overlap.earlier] = overlap.later;
                    taken.set(overlap.later);
                }
            }
        }
        return heirs;
    }
}
