/** Which numbers and points are near each other. */
@NullMarked
package bcsbm.attribute.near;

import org.jspecify.annotations.NullMarked;
