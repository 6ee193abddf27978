package bcsbm.attribute;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A property to read attributes from.
 *
 * @param name what its attributes are called; usually that of the property
 * @param kind null to infer it from the values
 * @param weight multiplies the weight that the property gets by its length; 0 leaves it out
 */
public record AttributeSpec(String name, @Nullable AttributeKind kind, double weight, Origin origin, Hints hints) {
    /**
     * What the user has said about the values. Null leaves it to the default, or to inference.
     *
     * @param missingValues strings, numbers, booleans and lists of numbers
     * @param language that of a text
     * @param stopWords a list, in place of a language
     * @param period after which a number wraps around
     * @param metric by which an embedding is compared
     */
    public record Hints(
            @Nullable List<Object> missingValues,
            @Nullable String language,
            @Nullable List<String> stopWords,
            @Nullable String decimalMark,
            @Nullable DateOrder dateOrder,
            @Nullable Double period,
            @Nullable Metric metric) {
        public static final Hints NONE = new Hints(null, null, null, null, null, null, null);

        /** The kind that these hints imply, if any. */
        public @Nullable AttributeKind kind() {
            if (language != null || stopWords != null) {
                return AttributeKind.TEXT;
            }
            if (metric != null) {
                return AttributeKind.EMBEDDING;
            }
            return decimalMark != null || dateOrder != null || period != null ? AttributeKind.NUMBER : null;
        }
    }

    /** Whether two vectors are alike by their directions or by the distance between them. */
    public enum Metric {
        COSINE,
        EUCLIDEAN
    }

    /** Of the day, the month and the year in a date such as 01/02/03. */
    public enum DateOrder {
        DMY,
        MDY,
        YMD
    }

    public AttributeSpec with(@Nullable AttributeKind other) {
        return new AttributeSpec(name, other, weight, origin, hints);
    }

    /** A property of the nodes themselves. */
    public AttributeSpec(String property, @Nullable AttributeKind kind, double weight) {
        this(property, kind, weight, Origin.own(property), Hints.NONE);
    }
}
