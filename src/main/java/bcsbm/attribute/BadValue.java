package bcsbm.attribute;

import static bcsbm.Wording.show;

import bcsbm.BcsbmException;

/** A value that its property's kind cannot take. Whoever knows the node turns it into an error for the user. */
public final class BadValue extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** The reason continues the sentence "Property p of node n is v, ". */
    public BadValue(String reason) {
        super(reason, null, false, false);
    }

    BcsbmException at(String property, String node, Object value) {
        return new BcsbmException("Property " + show(property) + " of " + node + " is "
                + show(
                        value instanceof Origin.Several several
                                ? several.values().toArray()
                                : value) + ", " + getMessage() + ".");
    }
}
