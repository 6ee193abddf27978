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
 * @param blur the share of each node's probability that is spread over all communities at the start, so that it can move
 * @param fewestRounds the rounds before the nodes' moves say whether they have come to rest
 * @param tolerance the mean distance that they move in a round when they have
 * @param softening the rounds that turn the final partition into probabilities
 * @param sure a posterior this sure of the community that a node already leans to is taken whole, and others half
 * @param certain one this sure is rounded to certainty, after which the node costs one number and not a row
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
        int fewestRounds,
        double tolerance,
        int softening,
        double sure,
        double certain,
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
            /* fewestRounds= */ 3,
            /* tolerance= */ 2e-3,
            /* softening= */ 2,
            /* sure= */ 0.99,
            /* certain= */ 0.999,
            /* safeLead= */ 5,
            /* wear= */ 2,
            /* slightEvidence= */ 4,
            /* treeLike= */ 0.1,
            /* expectedShare= */ 0.9);
}
