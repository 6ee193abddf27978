package bcsbm.model;

import java.util.List;

/** Which end of a link a node is. In an undirected graph every link is {@link #OUT} at both ends. */
public enum Side {
    OUT,
    IN;

    /** The sides that a graph tells apart. */
    public static List<Side> of(boolean directed) {
        return directed ? List.of(OUT, IN) : List.of(OUT);
    }

    /** The side of a layer's table that an end is, as the schema numbers them. */
    public static Side at(int end) {
        return end % 2 == 0 ? OUT : IN;
    }

    public Side opposite() {
        return this == OUT ? IN : OUT;
    }

    /** Where a c×c table by rows has the links on this side of community {@code own} that meet {@code other}. */
    public int cell(int own, int other, int communityCount) {
        return this == OUT ? own * communityCount + other : other * communityCount + own;
    }
}
