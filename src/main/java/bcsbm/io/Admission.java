package bcsbm.io;

/** A source asks here before it allocates, and an exception refuses it. */
public interface Admission {
    /** To list up to so many nodes. */
    void ofNodes(long most);

    /** For this much more heap. */
    void ofBytes(long more);
}
