/** From property values to named attributes. */
@NullMarked
package bcsbm.attribute;

import org.jspecify.annotations.NullMarked;
