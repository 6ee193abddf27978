package bcsbm.store;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The part of the database to read.
 *
 * @param labels a node needs one of these; {@link #ALL} for any node
 * @param types {@link #ALL} for any relationship, or empty for none
 */
public record Selection(
        List<String> labels,
        List<String> types,
        Orientation orientation,
        @Nullable String weightProperty) {
    public static final List<String> ALL = List.of("*");

    /** The labels of stored models, whose nodes are never selected. */
    public static final List<String> MODEL_LABELS = List.of("BcsbmModel", "BcsbmCommunity", "BcsbmModelPart");

    public Selection {
        labels = List.copyOf(labels);
        types = List.copyOf(types);
    }

    public boolean allLabels() {
        return labels.equals(ALL);
    }

    public boolean allTypes() {
        return types.equals(ALL);
    }
}
