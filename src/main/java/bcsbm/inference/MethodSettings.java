package bcsbm.inference;

/** How to fit, under any method. The caller has checked the ranges. */
public sealed interface MethodSettings permits FitSettings, CohesiveSettings {
    /** From 1 to the number of nodes, or {@link FitSettings#AUTO}. */
    int communityCount();

    int maxCommunityCount();

    double attributeWeight();

    double anchor();

    int restarts();

    int maxIterations();

    double tolerance();

    MethodSettings withMaxCommunityCount(int count);

    MethodSettings withSeed(long seed);
}
