package bcsbm.attribute.collect;

import bcsbm.Report;
import bcsbm.attribute.encode.PropertyEncoding;
import bcsbm.compute.Workers;
import java.util.BitSet;

/** One property while it is read. Threads add to it side by side, each in its own block of nodes. */
public interface Column {
    /** Takes a known value. */
    void add(int node, Object value);

    Encoded finish(Workers workers, Report report);

    /**
     * A property, read.
     *
     * @param holders the nodes that had a usable value, be it one that was then left out
     */
    record Encoded(PropertyEncoding encoding, Rows rows, BitSet holders) {}
}
