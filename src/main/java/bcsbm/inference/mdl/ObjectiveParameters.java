package bcsbm.inference.mdl;

/**
 * The constants of the {@link Objective}.
 *
 * @param attributePrior what is added to each count of an attribute. A half is Jeffreys' prior.
 * @param wholePrior the draws for each attribute by which the second code draws a community's distribution towards the whole
 *     graph's. Fewer make it as costly as the first, and more hide what small communities have.
 * @param attributeRoom the nats a node beyond which a community's attribute saving grows only as a logarithm. The
 *     dimensions of an embedding repeat each other, and would otherwise pay for ever more communities.
 * @param usualDegree the mean degree at which links and attributes count alike. The links of a node also repeat each other, so
 *     what they save is weighted by the root of this over the graph's mean degree.
 * @param fullPriceAt the saving, in multiples of the partition's length, from which the partition is paid for twice. A
 *     clear graph is so held to its main divisions, and a faint one still gets its few.
 * @param evidencePower in that second price, a node counts as its links and attributes do, to this power. Detached pairs would
 *     otherwise join any community to save their labels.
 * @param countPower the objective is divided by the count to this power, so that doubling the count must gain 5%
 * @param faintShare with a given count, the objective is at least this share of what links and attributes gain. Where
 *     nothing pays for itself, the best partition would otherwise be one large community and a few single nodes.
 * @param movePrice the share of the objective that a refit would lose by moving all nodes
 * @param labelShare the part of the partition's length that counts in choosing the pair to merge, where the count is free.
 *     At full length, large communities swallow small ones early, and the count varies more with the seed.
 * @param idleAttributes the weight of the attributes in that choice while they save nothing
 * @param chanceErrors a property whose χ² is no more than so many standard errors above chance has the least weight
 * @param sureErrors and from so many on, its whole weight. In between, the weight rises evenly.
 * @param leastFactor the share of its weight that a property always keeps
 * @param sliced a partition counts as slices of one cloud if the numbers together tell no more than this share of its entropy.
 *     The slices of a normal cloud seldom pass it, with the blur below.
 * @param separated and as groups from this share on. In between, the correlations count in part.
 * @param blur the share of the whole cloud's scatter that is added to that within the communities in this comparison. Bins hide
 *     how far a thin slice spreads.
 * @param hubMissing a hub lacks less than this share of the links that the mean node lacks
 * @param hubSlack what is added to each share of missing links, so that a complete layer has no hubs
 */
record ObjectiveParameters(
        double attributePrior,
        double wholePrior,
        double attributeRoom,
        double usualDegree,
        double fullPriceAt,
        double evidencePower,
        double countPower,
        double faintShare,
        double movePrice,
        double labelShare,
        double idleAttributes,
        double chanceErrors,
        double sureErrors,
        double leastFactor,
        double sliced,
        double separated,
        double blur,
        double hubMissing,
        double hubSlack) {
    static final ObjectiveParameters OBJECTIVE = new ObjectiveParameters(
            /* attributePrior= */ 0.5,
            /* wholePrior= */ 2,
            /* attributeRoom= */ 150,
            /* usualDegree= */ 10,
            /* fullPriceAt= */ 2,
            /* evidencePower= */ 2.0 / 3,
            /* countPower= */ 0.07,
            /* faintShare= */ 0.2,
            /* movePrice= */ 0.4,
            /* labelShare= */ 0.5,
            /* idleAttributes= */ 0.25,
            /* chanceErrors= */ 2,
            /* sureErrors= */ 6,
            /* leastFactor= */ 0.02,
            /* sliced= */ 0.85,
            /* separated= */ 0.95,
            /* blur= */ 0.03,
            /* hubMissing= */ 0.3,
            /* hubSlack= */ 0.05);
}
