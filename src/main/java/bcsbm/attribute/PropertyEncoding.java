package bcsbm.attribute;

import java.io.DataOutput;
import java.io.IOException;

/** The attributes of one property, numbered from 0. Immutable. */
sealed interface PropertyEncoding permits TermEncoding, NumberEncoding, EmbeddingEncoding {
    Reading reading();

    int size();

    /** What follows the property's name in the attribute's. */
    String suffix(int attribute);

    /** The ascending attributes of a value that is not missing. */
    int[] encode(Object value);

    /** Writes all but the reading. */
    void write(DataOutput out) throws IOException;
}
