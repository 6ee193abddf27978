/** Settling from a sample how a property is read, and taking its values apart. */
@NullMarked
package bcsbm.attribute.parse;

import org.jspecify.annotations.NullMarked;
