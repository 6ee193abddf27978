package bcsbm.model.cohesive;

import bcsbm.graph.SparseVector;
import bcsbm.model.Memberships;

/**
 * The parameters of a cohesive model. The arrays are shared, so not to be written.
 *
 * @param boosts per community, how many times likelier a link of its nodes is to meet a node in it than one outside
 * @param concentrations per property, the draws from the whole graph's attributes that a community starts with
 * @param linkScale the links that one of the mean weight counts as
 * @param attributeWeight how much an attribute counts beside a link
 * @param anchor scales the pseudo-counts of a membership
 */
public record CohesiveRates(
        double[] boosts, double[] concentrations, double linkScale, double attributeWeight, double anchor) {

    /** For a node of one or two links, which two pseudo-counts would drown out. */
    private static final double FEWER_PSEUDO_COUNTS = 1;

    /**
     * A node's shares of its links, with pseudo-counts towards its own community, which always has the largest. A
     * pseudo-count weighs as much as the node's mean link, so that a node with light links is graded like any other.
     *
     * @param links the node's link weight by community
     * @param degree the number of its links
     */
    SparseVector membership(int community, SparseVector links, int degree) {
        double pseudoCounts =
                anchor * (degree > Memberships.PSEUDO_COUNTS ? Memberships.PSEUDO_COUNTS : FEWER_PSEUDO_COUNTS);
        double own = degree == 0 ? 1 : links.get(community) + pseudoCounts * links.sum() / degree;
        for (int i = 0; i < links.size(); i++) {
            own = links.positions()[i] == community ? own : Math.max(own, Memberships.LEAD * links.values()[i]);
        }
        return links.with(community, own).normalised();
    }
}
