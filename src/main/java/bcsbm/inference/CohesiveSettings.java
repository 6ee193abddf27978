package bcsbm.inference;

import bcsbm.inference.multilevel.MultilevelSearch;

/**
 * How to find cohesive communities.
 *
 * @param anchor scales the pseudo-counts that a membership has towards the node's own community
 * @param restarts independent searches
 * @param maxIterations the most rounds of a search
 * @param tolerance the share of nodes that may still move when a search ends
 */
public record CohesiveSettings(
        int communityCount,
        int maxCommunityCount,
        double resolution,
        int minCommunitySize,
        int maxCommunitySize,
        double attributeWeight,
        double anchor,
        int restarts,
        int maxIterations,
        double tolerance,
        long randomSeed)
        implements MethodSettings {
    /** As the most communities, or the most nodes of one. */
    public static final int UNLIMITED = Integer.MAX_VALUE;

    public static CohesiveSettings defaults(long randomSeed) {
        return defaults(FitSettings.AUTO, 1, 1, randomSeed);
    }

    static CohesiveSettings defaults(int count, double attributeWeight, double anchor, long randomSeed) {
        return new CohesiveSettings(
                count,
                UNLIMITED,
                1,
                1,
                UNLIMITED,
                attributeWeight,
                anchor,
                1,
                MultilevelSearch.ROUNDS,
                MultilevelSearch.TOLERANCE,
                randomSeed);
    }

    @Override
    public CohesiveSettings withMaxCommunityCount(int count) {
        return with(count, randomSeed);
    }

    @Override
    public CohesiveSettings withSeed(long seed) {
        return with(maxCommunityCount, seed);
    }

    private CohesiveSettings with(int count, long seed) {
        return new CohesiveSettings(
                communityCount,
                count,
                resolution,
                minCommunitySize,
                maxCommunitySize,
                attributeWeight,
                anchor,
                restarts,
                maxIterations,
                tolerance,
                seed);
    }
}
