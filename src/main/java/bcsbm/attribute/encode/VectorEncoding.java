package bcsbm.attribute.encode;

import java.util.Arrays;
import java.util.function.Consumer;

/** An encoding that is learnt from a sample of vectors, so that each later one is coded as it is read. */
public sealed interface VectorEncoding extends PropertyEncoding permits EmbeddingEncoding, PointEncoding {
    /** The ascending attributes of a known value; none if it has a NaN or an infinity. Not to be written. */
    int[] encode(Object value);

    @Override
    default void forEachKey(Object value, Consumer<String> key) {
        Arrays.stream(encode(value)).mapToObj(this::key).forEach(key);
    }
}
