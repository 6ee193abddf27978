package bcsbm.attribute;

import org.jspecify.annotations.Nullable;

/**
 * A property to read attributes from.
 *
 * @param name what its attributes are called; usually that of the property
 * @param kind null to infer it from the values
 * @param weight multiplies the weight that the property gets by its length; 0 leaves it out
 */
public record AttributeSpec(String name, @Nullable AttributeKind kind, double weight, Origin origin) {

    /** A property of the nodes themselves. */
    public AttributeSpec(String property, @Nullable AttributeKind kind, double weight) {
        this(property, kind, weight, Origin.own(property));
    }
}
