package bcsbm.inference;

/**
 * How to fit. The caller has checked the ranges.
 *
 * @param communityCount from 1 to the number of nodes, or {@link #AUTO} (anchored only)
 * @param maxCommunityCount the end of the search under {@link #AUTO}
 * @param restarts runs per scheme (paper), or k-means starts per embedding (anchored)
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
        long randomSeed)
        implements MethodSettings {

    public static final int AUTO = 0;

    /** The most communities: the c×c tables must fit an array. */
    public static final int MAX_COMMUNITIES = 40_000;

    /** The bound with which a search for the count begins. */
    public static final int FEW_COMMUNITIES = 50;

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

    /** The defaults of a method. */
    public static FitSettings defaults(Method method, int communityCount) {
        return method == Method.PAPER
                ? new FitSettings(method, communityCount, FEW_COMMUNITIES, 2, 1, LinkStart.AUTO, 10, 500, 1e-6, 42)
                : new FitSettings(method, communityCount, FEW_COMMUNITIES, 1, 1, LinkStart.AUTO, 3, 100, 1e-4, 42);
    }

    @Override
    public FitSettings withSeed(long seed) {
        return with(maxCommunityCount, seed);
    }

    @Override
    public FitSettings withMaxCommunityCount(int count) {
        return with(count, randomSeed);
    }

    /** The most communities that a fit of this many nodes can have. */
    public int mostCommunities(long nodeCount) {
        return communityCount == AUTO ? (int) Math.max(1, Math.min(maxCommunityCount, nodeCount)) : communityCount;
    }

    private FitSettings with(int newMaxCount, long newSeed) {
        return new FitSettings(
                method,
                communityCount,
                newMaxCount,
                attributeWeight,
                anchor,
                linkStart,
                restarts,
                maxIterations,
                tolerance,
                newSeed);
    }
}
