package bcsbm.model;

import java.util.Arrays;

/**
 * What a lasting model knows of its communities, apart from single attributes and nodes. Communities are addressed by
 * position. Links and attributes count with their weights. The arrays are shared, so not to be written.
 *
 * @param ids the id of each community, ascending
 * @param sizes the number of nodes in each community
 * @param links how the communities link
 * @param attributeTotals per community, the sum over all attributes of {@link AttributeStats#smoothedCount}
 * @param volumes per community, the sum over nodes of membership times the node's links and attributes
 * @param attributeWeight how much an attribute counts beside a link
 * @param anchor how firmly a membership is tied to the node's likeliest community; 0 under the paper's method
 */
public record Communities(
        long[] ids,
        long[] sizes,
        LinkStats links,
        double[] attributeTotals,
        double[] volumes,
        double attributeWeight,
        double anchor) {

    public int count() {
        return ids.length;
    }

    public long nodeCount() {
        return Arrays.stream(sizes).sum();
    }

    /** The id of the community with the largest membership. */
    public long idOf(double[] membership) {
        return ids[Memberships.argmax(membership, 0, membership.length)];
    }
}
