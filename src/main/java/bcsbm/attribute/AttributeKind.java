package bcsbm.attribute;

import bcsbm.Wording;
import java.util.Locale;

/** How a property's values become attributes. */
public enum AttributeKind {
    /** An attribute per distinct element of a list. */
    TOKENS,
    /** An attribute per non-zero position of a list. */
    VECTOR,
    /** An attribute per value. */
    CATEGORY,
    /** An attribute per quantile bin. */
    NUMBER,
    /** An attribute per word. */
    TEXT,
    /** An attribute per slice of the vector: the nearest of that slice's codes. */
    EMBEDDING;

    /** The name that users write, and that stored models hold. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The configuration that gives a property this kind. */
    public String mapForm(String property) {
        return "attributes: {" + Wording.mapKey(property) + ": '" + label() + "'}";
    }
}
