package bcsbm.attribute.encode;

import bcsbm.attribute.parse.Reading;
import java.io.DataOutput;
import java.io.IOException;
import java.util.function.Consumer;

/** The attributes of one property, numbered from 0. Immutable. */
public sealed interface PropertyEncoding permits TermEncoding, NumberEncoding, EmbeddingEncoding {
    Reading reading();

    int size();

    /** What follows the property's name in the attribute's. */
    String suffix(int attribute);

    /** What tells the attribute from the property's others, in this release and every later one. */
    default String key(int attribute) {
        return Integer.toString(attribute);
    }

    /** The keys of a value that is not missing, perhaps with repeats. */
    void forEachKey(Object value, Consumer<String> key);

    /** Writes what {@link #forEachKey} needs besides the reading. */
    void write(DataOutput out) throws IOException;
}
