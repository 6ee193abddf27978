package bcsbm.inference.multilevel;

/**
 * The constants of the search for groups that link inward.
 *
 * @param spareWork the entries that a search may read for the sake of thoroughness
 * @param stalled a refinement that leaves this share of the units alone is not worth a level
 * @param inertia the nats that a unit must gain to move in a refit
 * @param leastModularity an earlier result with less would only hold the search back
 * @param resolutionStep sets the scale of the resolution, so that doubling it seldom more than doubles the communities
 * @param nodesPerFounder the prior's concentration is the number of nodes over this. It so grows as the worth of one link does,
 *     and a link joins two small groups no sooner in a large graph than in a small one.
 * @param leastConcentration the lowest that a property can have, at which each community has nearly one value of it
 * @param chance the nats that a property must save to count at all
 * @param propagationPasses the most passes of label propagation
 * @param propagationSettled it ends after a pass that moves less than this share of the nodes
 * @param shuffles how often the links are shuffled at most
 * @param spareLinks the links that those shuffles may have together, beyond one of them
 * @param beyondChance the multiples of √m by which the objective must exceed theirs. Between random graphs of m links, it
 *     differs by about √m / 2.
 * @param nearChance a modularity below this multiple of a random graph's usual one is worth the shuffles
 */
record CohesiveParameters(
        double spareWork,
        double stalled,
        double inertia,
        double leastModularity,
        double resolutionStep,
        double nodesPerFounder,
        double leastConcentration,
        double chance,
        int propagationPasses,
        double propagationSettled,
        int shuffles,
        int spareLinks,
        double beyondChance,
        double nearChance) {
    static final CohesiveParameters COHESIVE = new CohesiveParameters(
            /* spareWork= */ 1e6,
            /* stalled= */ 0.9,
            /* inertia= */ 2,
            /* leastModularity= */ 0.1,
            /* resolutionStep= */ 1.0 / 6,
            /* nodesPerFounder= */ 30,
            /* leastConcentration= */ 0.1,
            /* chance= */ 2,
            /* propagationPasses= */ 8,
            /* propagationSettled= */ 0.05,
            /* shuffles= */ 4,
            /* spareLinks= */ 100_000,
            /* beyondChance= */ 3,
            /* nearChance= */ 1.2);
}
