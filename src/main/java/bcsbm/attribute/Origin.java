package bcsbm.attribute;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where a node's values of an attribute come from.
 *
 * @param relationship null for the node's own property; else that of its neighbours by this type, in either direction
 * @param labels only nodes with one of these have the attribute; empty for any node
 */
public record Origin(String property, @Nullable String relationship, List<String> labels) {

    /** The values of a node's neighbours, in the order of their ids. There is at least one, and none is missing. */
    public record Several(List<Object> values) {

        /** Null if no value is left. */
        public static @Nullable Several of(Stream<Object> values) {
            List<Object> present =
                    values.filter(value -> !Lists.isMissing(value)).toList();
            return present.isEmpty() ? null : new Several(present);
        }
    }

    public Origin {
        labels = List.copyOf(labels);
    }

    /** A property of any node itself. */
    public static Origin own(String property) {
        return new Origin(property, null, List.of());
    }
}
