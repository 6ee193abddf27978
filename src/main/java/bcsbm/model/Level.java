package bcsbm.model;

import bcsbm.graph.SparseVector;
import bcsbm.partition.Census;
import bcsbm.partition.Partition;
import java.util.Arrays;
import java.util.List;

/**
 * The communities of one level of a hierarchy, and how they link.
 *
 * @param complete whether the links name every partner of each community, or only itself and its heaviest few
 */
public record Level(Communities communities, int number, List<Links> links, boolean complete) {
    /**
     * One community's link weight, by the position of the community at the other end. An undirected link is on both
     * sides, and so twice inside a community.
     */
    public record Links(SparseVector out, double outWeight, SparseVector in, double inWeight, Structure structure) {
        public SparseVector on(Side side) {
            return side == Side.OUT ? out : in;
        }

        /** The share of its links on one side that each partner has. */
        public SparseVector spread(Side side) {
            double all = side == Side.OUT ? outWeight : inWeight;
            return new SparseVector(
                    on(side).positions(),
                    Arrays.stream(on(side).values()).map(weight -> weight / all).toArray());
        }
    }

    public int count() {
        return links.size();
    }

    public long[] ids() {
        return communities.hierarchy().ids(number);
    }

    /** Where the finest communities are on this level. */
    public Partition ofFinest() {
        return communities.hierarchy().ofFinest(number);
    }

    public Census census() {
        return communities.census().then(ofFinest());
    }

    public long[] sizes() {
        return ofFinest().sums(communities.sizes());
    }
}
