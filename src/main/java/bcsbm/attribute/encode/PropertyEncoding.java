package bcsbm.attribute.encode;

import bcsbm.Caption;
import bcsbm.attribute.parse.Reading;
import java.io.DataOutput;
import java.io.IOException;
import java.util.function.Consumer;

/** The attributes of one property, numbered from 0. Immutable. */
public sealed interface PropertyEncoding permits TermEncoding, NumberEncoding, VectorEncoding {
    Reading reading();

    int size();

    /** The attributes from this one on only make near values support each other. */
    default int distinctCount() {
        return size();
    }

    /** How many of a node's attributes together count as one. */
    default int spread() {
        return 1;
    }

    Caption caption(String property, int attribute);

    /** What tells the attribute from the property's others, in this release and every later one. */
    default String key(int attribute) {
        return Integer.toString(attribute);
    }

    /** The keys of a known value, perhaps with repeats. */
    void forEachKey(Object value, Consumer<String> key);

    /** Writes what {@link #forEachKey} needs besides the reading. */
    void write(DataOutput out) throws IOException;
}
