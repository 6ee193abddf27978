package bcsbm.inference.meanfield;

/**
 * The constants of {@link MeanField}.
 *
 * @param linkPrior what is added to each count of links between two communities
 * @param attributePrior and to each count of an attribute in a community
 * @param rolePrior and of a role
 * @param sizePrior and to each community's size, as a share of the mean size, where there is one kind of node. It keeps
 *     small communities from draining away.
 * @param closed the nats that it costs a node to join a community of a part of the graph that no layer joins to its own
 * @param blur the share of a start's links that is first counted as chance has it, so that nodes can move
 * @param turns the turns in which the nodes decide in a round
 * @param tolerance the mean distance that they move in a round when they have come to rest
 * @param refitTolerance the same where an earlier result holds them, since a refit of the same graph should move none
 * @param softening the rounds that turn the final partition into probabilities
 * @param hopeless a community that is this many nats behind a node's best gets none of its vote
 * @param leastSurplus the probability beyond a community's share of the links that is worth a place in a message
 * @param safeLead a certain node rests until the moves of all nodes may have used up its lead, less this many nats
 * @param wear the nats that each of its links and attributes may lose it when all nodes move by a mean distance of 1
 * @param slightEvidence the most links and attributes of a node whose links carry messages
 * @param treeLike in a graph of one layer, fewer such nodes than this share do no harm, and get no messages
 * @param expectedShare in matching the communities of two kinds, the share of the expected links that is taken off the
 *     actual ones. Below 1, a kind that lies in one community still has an excess.
 */
record MeanFieldParameters(
        double linkPrior,
        double attributePrior,
        double rolePrior,
        double sizePrior,
        double closed,
        double blur,
        int turns,
        double tolerance,
        double refitTolerance,
        int softening,
        double hopeless,
        double leastSurplus,
        double safeLead,
        double wear,
        int slightEvidence,
        double treeLike,
        double expectedShare) {
    static final MeanFieldParameters MEAN_FIELD = new MeanFieldParameters(
            /* linkPrior= */ 0.5,
            /* attributePrior= */ 0.7,
            /* rolePrior= */ 0.3,
            /* sizePrior= */ 0.3,
            /* closed= */ 30,
            /* blur= */ 0.1,
            /* turns= */ 8,
            /* tolerance= */ 0.01,
            /* refitTolerance= */ 0.001,
            /* softening= */ 2,
            /* hopeless= */ 6,
            /* leastSurplus= */ 0.01,
            /* safeLead= */ 5,
            /* wear= */ 2,
            /* slightEvidence= */ 4,
            /* treeLike= */ 0.1,
            /* expectedShare= */ 0.9);
}
