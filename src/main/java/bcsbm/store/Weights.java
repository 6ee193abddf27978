package bcsbm.store;

import static bcsbm.Wording.show;

import bcsbm.BcsbmException;
import bcsbm.attribute.Numbers;
import java.util.function.Supplier;

/** What a relationship's weight may be. */
public final class Weights {
    /** The weight of a relationship that has none. */
    public static final double MISSING = 1;

    private Weights() {}

    /** A finite number, or a string that spells one. {@code relationship} names it in the error. */
    public static double of(Object value, String property, Supplier<String> relationship) {
        double weight = Numbers.of(value);
        if (Double.isFinite(weight)) {
            return weight;
        }
        throw new BcsbmException("Property " + show(property) + " of " + relationship.get() + " is " + show(value)
                + ", but a weight must be a finite number.");
    }
}
