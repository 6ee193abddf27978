package bcsbm.inference.tree;

import bcsbm.inference.Seeds;
import bcsbm.partition.Hierarchy;
import bcsbm.partition.Matching;
import bcsbm.partition.Partition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.LongPredicate;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Builds the hierarchy above a fit's communities, under any method. A small change in a graph can reorder many merges that were
 * nearly tied. So a refit keeps each earlier level for as long as it is about as good as one of today's merges.
 *
 * @param merges of the communities
 * @param sizes their nodes, or 0 for one that no merge can reach
 * @param worth how well a partition of the communities explains the graph
 * @param limit makes nested levels, finest first, keep to the most children that a parent may have
 */
public record Tree(
        Dendrogram merges,
        int[] sizes,
        ToDoubleFunction<Partition> worth,
        UnaryOperator<List<Partition>> limit,
        Style style) {
    /** An earlier level is given up once it is worth this share less than the merges' cut with as many communities. */
    private static final double WORN = 0.05;

    /**
     * The hierarchy above some communities.
     *
     * @param homes each node's community
     * @param ids those of the communities, ascending
     * @param earlier the result that a refit goes on from, or {@link Seeds#NONE}
     */
    public Hierarchy above(Partition homes, long[] ids, Seeds earlier) {
        List<Seeds> before = earlier.upperLevels();
        Levels levels = new Levels(merges, sizes, style);
        List<Partition> cuts = limit.apply(levels.chosen());
        if (!before.isEmpty()) {
            cuts = kept(before.stream().map(level -> level.commonestIn(homes)).toList(), cuts, levels);
        }

        List<long[]> allIds = new ArrayList<>(List.of(ids));
        List<Partition> parents = new ArrayList<>();
        LongPredicate taken =
                id -> style.idStride > 0 && allIds.stream().anyMatch(level -> Arrays.binarySearch(level, id) >= 0);
        Partition finer = Partition.singletons(ids.length);
        for (Partition cut : cuts) {

            Seeds own = parents.size() < before.size() ? before.get(parents.size()) : Seeds.NONE;
            long[] named = ids(homes.then(cut), own, style.idStride * allIds.size(), taken);
            Partition level = cut.then(Partition.ranking(named.length, r -> (double) named[r]));
            allIds.add(Arrays.stream(named).sorted().toArray());
            parents.add(finer.parentsIn(level));
            finer = level;
        }
        return new Hierarchy(allIds, parents);
    }

    /** The levels of a refit. {@code inherited} has, by earlier level, the parent of each community, or -1 if it is new. */
    private List<Partition> kept(List<int[]> inherited, List<Partition> fresh, Levels levels) {
        List<Partition> old = inherited.stream().map(this::withNewcomers).toList();
        boolean same = old.size() == fresh.size()
                && IntStream.range(0, old.size())
                        .allMatch(level -> old.get(level).groupsAs(fresh.get(level)));
        // A graph that has outgrown its tree has its first level elsewhere.
        if (same || (!fresh.isEmpty() && levels.areFarApart(old.get(0), fresh.get(0)))) {
            return fresh;
        }
        List<Partition> rivals =
                limit.apply(old.stream().map(level -> merges.cut(level.count())).toList());
        List<Optional<Partition>> clear = old.stream().map(levels::clearNear).toList();
        List<Partition> kept = new ArrayList<>();
        Partition finer = Partition.singletons(sizes.length);
        for (int level = 0; level < old.size(); level++) {
            // A level that stands out is taken as it is, and those below it keep within it.
            Partition fence = clear.stream()
                    .skip(level)
                    .flatMap(Optional::stream)
                    .findFirst()
                    .orElse(Partition.whole(sizes.length));
            Partition next = nested(finer, within(clear.get(level).orElse(old.get(level)), fence));
            if (clear.get(level).isEmpty() && level < rivals.size()) {
                Partition rival = nested(finer, within(rivals.get(level), fence));
                next = rival.count() >= next.count() && isWorn(next, rival) ? rival : next;
            }
            if (next.count() < finer.count() && next.count() > 1) {
                kept.add(next);
                finer = next;
            }
        }
        return limit.apply(kept);
    }

    /** Each group of the finer level goes whole to where most of it is wanted. */
    private Partition nested(Partition finer, Partition wanted) {
        return finer.relabel(commonest(finer, wanted.labels()), wanted.count()).compact();
    }

    /** A community that a fence parts from most of its group is alone. */
    private Partition within(Partition level, Partition fence) {
        int[] sides = commonest(level, fence.labels());
        int[] labels = level.labels().clone();
        Arrays.setAll(labels, r -> fence.labels()[r] == sides[labels[r]] ? labels[r] : level.count() + r);
        return new Partition(labels, level.count() + labels.length).compact();
    }

    private int[] commonest(Partition groups, int[] labels) {
        return Matching.commonest(groups, labels, r -> 1 + sizes[r]);
    }

    private boolean isWorn(Partition level, Partition rival) {
        double best = worth.applyAsDouble(rival);
        return worth.applyAsDouble(level) < best - WORN * Math.abs(best);
    }

    /** New communities join the parent of those that they merge with, or else have new parents. */
    private Partition withNewcomers(int[] parents) {
        int end = Arrays.stream(parents).max().orElseThrow() + 1;
        Partition cut = merges.cut(
                (int) Arrays.stream(parents).filter(r -> r >= 0).distinct().count());
        int[] hosts = commonest(cut, parents);
        Arrays.setAll(hosts, group -> hosts[group] < 0 ? end + group : hosts[group]);
        int[] labels = new int[parents.length];
        Arrays.setAll(labels, r -> parents[r] < 0 ? hosts[cut.labels()[r]] : parents[r]);
        return new Partition(labels, end + hosts.length).compact();
    }

    /** A community keeps the id of the earlier one that it continues. The others are numbered from {@code first}, largest first. */
    private static long[] ids(Partition homes, Seeds earlier, long first, LongPredicate taken) {
        long[] sizes = Arrays.stream(homes.sizes()).asLongStream().toArray();
        return Seeds.NONE.after(earlier).idsFor(homes.labels(), sizes, r -> true, first, taken);
    }
}
