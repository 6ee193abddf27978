package bcsbm.attribute.parse;

import bcsbm.attribute.AttributeKind;
import org.jspecify.annotations.Nullable;

/**
 * The kind that a sample suggests.
 *
 * @param doubt continues the sentence "Property p ", if the kind could as well be {@code other}
 */
record Guess(AttributeKind kind, @Nullable String doubt, AttributeKind other) {
    static Guess sure(AttributeKind kind) {
        return new Guess(kind, null, kind);
    }
}
