package bcsbm;

import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A refusal that the user can act on. It takes no cause, because Neo4j shows only the innermost message. */
public final class BcsbmException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public BcsbmException(String message) {
        super(message);
    }

    /** For a value of the configuration. */
    public static BcsbmException invalid(String key, @Nullable Object value, String allowed) {
        return new BcsbmException(key + " is " + Wording.show(value) + ", but must be " + allowed + ".");
    }

    /**
     * For a property that the configuration names under {@code key}, and that no selected node or relationship has.
     *
     * @param known the properties among which to suggest another
     * @param whyLacking a sentence, after a space, on why it may be lacking; empty if there is nothing to say
     */
    public static BcsbmException unknownProperty(
            String key, String noun, String property, Collection<String> known, String whyLacking) {
        List<String> others =
                known.stream().filter(name -> !name.equals(property)).toList();
        return new BcsbmException(key + ": no selected " + noun + " has the property " + Wording.show(property) + "."
                + Wording.suggest(property, others) + whyLacking);
    }
}
