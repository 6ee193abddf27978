package bcsbm.io;

import java.util.function.LongPredicate;

/**
 * Which of a source's ids stand for a node of the database, at the time of asking.
 *
 * @param expected whether any does. If so, the others have been deleted.
 */
public record Presence(boolean expected, LongPredicate stored) {
    public boolean isStored(long id) {
        return expected && stored.test(id);
    }

    /** Such a node gets no row. */
    public boolean isGone(long id) {
        return expected && !stored.test(id);
    }
}
