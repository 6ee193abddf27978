/** From a text to its words. */
@NullMarked
package bcsbm.attribute.text;

import org.jspecify.annotations.NullMarked;
