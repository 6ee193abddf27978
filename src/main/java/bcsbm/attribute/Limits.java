package bcsbm.attribute;

import bcsbm.BcsbmException;
import bcsbm.Wording;
import java.lang.reflect.Array;
import java.util.function.IntFunction;

/** The largest input that a fit reads as attributes, whatever the heap. docs/reference/operations.md states the same. */
public final class Limits {
    private static final int MOST_ELEMENTS = 250_000;
    private static final int MOST_CHARACTERS = 5_000_000;
    private static final int MOST_PROPERTIES = 5_000;

    private Limits() {}

    /** Refuses a call that would read this many properties, if they are too many. */
    public static void requireFew(int properties) {
        if (properties > MOST_PROPERTIES) {
            throw new BcsbmException("Too large: attributes takes in " + properties + " properties, and the limit is "
                    + MOST_PROPERTIES + ". Name fewer, or store them as one list.");
        }
    }

    /** Refuses a node's value of a property, if it is too long. The values of neighbours are checked one by one. */
    public static void requireShort(Object value, String property, int node, IntFunction<String> nodeName) {
        if (value instanceof Origin.Several several) {
            several.values().forEach(each -> requireShort(each, property, node, nodeName));
            return;
        }
        int elements = Lists.isList(value) ? Array.getLength(value) : 0;
        long characters = characters(value);
        if (elements > MOST_ELEMENTS || characters > MOST_CHARACTERS) {
            throw new BcsbmException(
                    "Too large: property " + Wording.show(property) + " of " + nodeName.apply(node) + " has "
                            + (elements > MOST_ELEMENTS
                                    ? elements + " elements, and the limit is " + MOST_ELEMENTS
                                    : characters + " characters, and the limit is " + MOST_CHARACTERS)
                            + ". Shorten it, or name the attributes without it.");
        }
    }

    /** Those of a string, or of all the strings of a list. */
    static long characters(Object value) {
        long characters = value instanceof String text ? text.length() : 0;
        if (value instanceof String[] strings) {
            for (String string : strings) {
                characters += string.length();
            }
        }
        return characters;
    }
}
