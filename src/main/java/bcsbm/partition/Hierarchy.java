package bcsbm.partition;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Nested levels of communities, from the finest, which is level 0. Communities are addressed by position.
 *
 * @param finestIds the id of each community of level 0, ascending. On the other levels a position is the id.
 * @param parents for each level but the last, its communities' positions on the next
 */
public record Hierarchy(long[] finestIds, List<Partition> parents) {
    public static Hierarchy flat(long[] ids) {
        return new Hierarchy(ids, List.of());
    }

    public int levelCount() {
        return parents.size() + 1;
    }

    public int communityCount(int level) {
        return level == 0 ? finestIds.length : parents.get(level - 1).count();
    }

    public long[] communityCounts() {
        return IntStream.range(0, levelCount()).mapToLong(this::communityCount).toArray();
    }

    public long[] ids(int level) {
        return level == 0
                ? finestIds
                : LongStream.range(0, communityCount(level)).toArray();
    }

    /** Where the communities of level 0 are on a level. */
    public Partition ofFinest(int level) {
        return parents.stream().limit(level).reduce(Partition.singletons(finestIds.length), Partition::then);
    }

    /** The ids of a community of level 0 and of those that hold it, finest first. */
    public long[] path(int community) {
        long[] path = new long[levelCount()];
        path[0] = finestIds[community];
        int position = community;
        for (int level = 1; level < path.length; level++) {
            position = parents.get(level - 1).labels()[position];
            path[level] = position;
        }
        return path;
    }

    /** Null on the last level. */
    public @Nullable Long parentId(int level, int community) {
        return level < parents.size() ? Long.valueOf(parents.get(level).labels()[community]) : null;
    }
}
