package bcsbm.inference;

import java.util.Set;

/**
 * How to fit. The caller has checked the ranges.
 *
 * @param communityCount from 1 to the number of nodes, or {@link #AUTO} (anchored only)
 * @param maxCommunityCount the end of the search under {@link #AUTO}
 * @param restarts runs per scheme (paper), or k-means starts per embedding (anchored)
 * @param skipped stages of the anchored method to leave out, to measure what each is worth
 */
public record FitSettings(
        Method method,
        int communityCount,
        int maxCommunityCount,
        double attributeWeight,
        double anchor,
        LinkStart linkStart,
        int restarts,
        int maxIterations,
        double tolerance,
        long randomSeed,
        Set<Stage> skipped)
        implements MethodSettings {

    public static final int AUTO = 0;

    /** The most communities: the c×c tables must fit an array. */
    public static final int MAX_COMMUNITIES = 40_000;

    /** The two ways to fit a full block model. */
    public enum Method {
        ANCHORED,
        PAPER
    }

    /** How the paper's method starts the link shares. */
    public enum LinkStart {
        AUTO,
        ASSORTATIVE,
        DISASSORTATIVE,
        FLAT
    }

    /** The parts of the anchored method. */
    public enum Stage {
        /** Without it, candidates are random partitions. */
        EMBEDDINGS,
        REFINEMENT,
        ROLES,
        SPLITS,
        EM
    }

    public FitSettings {
        skipped = Set.copyOf(skipped);
    }

    /** The defaults of a method. */
    public static FitSettings defaults(Method method, int communityCount) {
        return method == Method.PAPER
                ? new FitSettings(method, communityCount, 50, 2, 1, LinkStart.AUTO, 10, 500, 1e-6, 42, Set.of())
                : new FitSettings(method, communityCount, 50, 1, 1, LinkStart.AUTO, 3, 100, 1e-4, 42, Set.of());
    }

    public FitSettings withSeed(long seed) {
        return with(maxCommunityCount, restarts, seed, skipped);
    }

    public FitSettings withRestarts(int count) {
        return with(maxCommunityCount, count, randomSeed, skipped);
    }

    public FitSettings without(Stage... stages) {
        return with(maxCommunityCount, restarts, randomSeed, Set.of(stages));
    }

    @Override
    public FitSettings withMaxCommunityCount(int count) {
        return with(count, restarts, randomSeed, skipped);
    }

    /** The most communities that a fit of this many nodes can have. */
    public int mostCommunities(long nodeCount) {
        return communityCount == AUTO ? (int) Math.max(1, Math.min(maxCommunityCount, nodeCount)) : communityCount;
    }

    boolean runs(Stage stage) {
        return !skipped.contains(stage);
    }

    private FitSettings with(int newMaxCount, int newRestarts, long newSeed, Set<Stage> newSkipped) {
        return new FitSettings(
                method,
                communityCount,
                newMaxCount,
                attributeWeight,
                anchor,
                linkStart,
                newRestarts,
                maxIterations,
                tolerance,
                newSeed,
                newSkipped);
    }
}
