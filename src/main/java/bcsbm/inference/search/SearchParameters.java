package bcsbm.inference.search;

/**
 * The constants of the {@link Search}. Work is counted in the multiplications of mean field.
 *
 * @param spareWork the work that every graph may have, for each restart. It takes about a tenth of a second.
 * @param budgetRounds and beyond that, the work of so many rounds
 * @param usualCount the count that the budget reckons with where the count is free
 * @param overhead the communities that cost as much in a round as its fixed part does
 * @param startRounds the rounds that drawing and merging a start are charged as
 * @param freshShare the share of the budget after which no fresh start begins, so that the rest is left for improving
 * @param batch the steps that run side by side where the heap allows. It is fixed, or results would depend on the threads.
 * @param moveWork the work that one run of mean field may have
 * @param fewestRounds the rounds that it has however large the graph is
 * @param mostRounds and however small
 * @param descents how often a step moves nodes and merges, while merging still finds something
 * @param likeShare a start that merges back to the best partition, but for this share of the nodes, is not worth moving
 * @param likePart unless those are more than this part of a mean community
 * @param worthwhile the share that the objective must gain in a turn of cuts for another to follow
 * @param worthOverrun and once the budget is spent
 * @param mergeShare the share of the communities that one step merges away, to see whether moving nodes makes up for it
 * @param clear the saving, in multiples of the partition's length, from which an answer is clear, and may end the search early
 * @param confirming and the share of the nodes that a start must already have had together as the answer has them
 * @param leastWork and the work that must be done by then. Less than this is not worth saving.
 * @param leastInertia the nats that a node must at least gain to leave its community in a refit
 * @param fewCommunities up to so many modules, the search has room for them all
 * @param borneOut the links bear modules out if they gain this many times the length of the partition
 * @param evenReturn larger communities are mere bags of modules if those explain this share as much for each nat of their labels
 */
record SearchParameters(
        double spareWork,
        int budgetRounds,
        int usualCount,
        int overhead,
        int startRounds,
        double freshShare,
        int batch,
        double moveWork,
        int fewestRounds,
        int mostRounds,
        int descents,
        double likeShare,
        double likePart,
        double worthwhile,
        double worthOverrun,
        double mergeShare,
        double clear,
        double confirming,
        double leastWork,
        double leastInertia,
        int fewCommunities,
        double borneOut,
        double evenReturn) {
    static final SearchParameters SEARCH = new SearchParameters(
            /* spareWork= */ 1.7e8,
            /* budgetRounds= */ 20,
            /* usualCount= */ 16,
            /* overhead= */ 4,
            /* startRounds= */ 4,
            /* freshShare= */ 0.5,
            /* batch= */ 4,
            /* moveWork= */ 1.5e8,
            /* fewestRounds= */ 3,
            /* mostRounds= */ 12,
            /* descents= */ 3,
            /* likeShare= */ 0.02,
            /* likePart= */ 0.2,
            /* worthwhile= */ 0.003,
            /* worthOverrun= */ 0.05,
            /* mergeShare= */ 0.17,
            /* clear= */ 2,
            /* confirming= */ 0.85,
            /* leastWork= */ 2.5e8,
            /* leastInertia= */ 2,
            /* fewCommunities= */ 50,
            /* borneOut= */ 1.5,
            /* evenReturn= */ 0.95);
}
