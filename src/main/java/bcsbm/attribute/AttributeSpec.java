package bcsbm.attribute;

import org.jspecify.annotations.Nullable;

/**
 * A property to read attributes from.
 *
 * @param kind null to infer it from the values
 * @param weight multiplies the weight that the property gets by its length; 0 leaves it out
 */
public record AttributeSpec(String property, @Nullable AttributeKind kind, double weight) {}
