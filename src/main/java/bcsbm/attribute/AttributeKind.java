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
    /** An attribute per bin, and others that near bins share. */
    NUMBER,
    /** An attribute per word. */
    TEXT,
    /** An attribute per slice of the vector: the nearest of that slice's codes. */
    EMBEDDING,
    /** An attribute per region, and others that near regions share. */
    POINT,
    /** An attribute per position of a list and value there. */
    TUPLE;

    /** The name that users write, and that stored models hold. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The configuration that gives a property this kind. */
    public String mapForm(String property) {
        return "attributes: {" + Wording.mapKey(property) + ": '" + label() + "'}";
    }
}
