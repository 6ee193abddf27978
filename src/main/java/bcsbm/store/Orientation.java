package bcsbm.store;

/** Which way a relationship counts as a link. */
public enum Orientation {
    UNDIRECTED,
    NATURAL,
    REVERSE;

    public boolean directed() {
        return this != UNDIRECTED;
    }
}
