package bcsbm.partition;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Nested levels of communities, from the finest, which is level 0. Communities are addressed by position.
 *
 * @param ids for each level, the id of each community, ascending
 * @param parents for each level but the last, its communities' positions on the next
 */
public record Hierarchy(List<long[]> ids, List<Partition> parents) {
    public static Hierarchy flat(long[] ids) {
        return new Hierarchy(List.of(ids), List.of());
    }

    public int levelCount() {
        return ids.size();
    }

    public int communityCount(int level) {
        return ids(level).length;
    }

    public long[] communityCounts() {
        return IntStream.range(0, levelCount()).mapToLong(this::communityCount).toArray();
    }

    public long[] ids(int level) {
        return ids.get(level);
    }

    /** Where the communities of level 0 are on a level. */
    public Partition ofFinest(int level) {
        return parents.stream().limit(level).reduce(Partition.singletons(communityCount(0)), Partition::then);
    }

    /** The ids of a community of level 0 and of those that hold it, finest first. */
    public long[] path(int community) {
        long[] path = new long[levelCount()];
        for (int level = 0, position = community; level < path.length; level++) {
            path[level] = ids(level)[position];
            position = level < parents.size() ? parents.get(level).labels()[position] : 0;
        }
        return path;
    }

    /** Null on the last level. */
    public @Nullable Long parentId(int level, int community) {
        return level < parents.size()
                ? Long.valueOf(ids(level + 1)[parents.get(level).labels()[community]])
                : null;
    }

    /** For each community of a level, the ids of those that it holds on the level below, ascending. */
    public List<List<Long>> childIds(int level) {
        return level == 0
                ? Collections.nCopies(communityCount(0), List.of())
                : IntStream.range(0, communityCount(level))
                        .mapToObj(parents.get(level - 1).members()::row)
                        .map(children -> Arrays.stream(children)
                                .mapToObj(child -> ids(level - 1)[child])
                                .toList())
                        .toList();
    }
}
