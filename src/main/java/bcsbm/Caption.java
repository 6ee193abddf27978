package bcsbm;

import java.util.function.IntFunction;

/**
 * How an attribute is told to people.
 *
 * @param text such as {@code venue=KDD}
 * @param bin a range's place among those of its property
 * @param through for a range, the text of it and its successors up to another bin
 */
public record Caption(String text, Role role, int bin, IntFunction<String> through) {
    /** A value that is not a term has several attributes, which are told as one. */
    public enum Role {
        /** It stands alone. */
        TERM,
        /** A number among the words of a text, which says little without them. */
        NUMERAL,
        /** A bin of numbers, which may be joined with those next to it. */
        RANGE,
        /** One of a property's overlapping regions. */
        AREA,
        /** Part of an embedding: all that it says is that nodes are alike. */
        LIKENESS,
        /** It only lets near numbers support each other. */
        SUPPORT
    }

    public Caption(String text, Role role) {
        this(text, role, 0, last -> text);
    }

    public boolean standsAlone() {
        return role == Role.TERM || role == Role.NUMERAL;
    }

    public static Caption term(String text) {
        return new Caption(text, Role.TERM);
    }
}
