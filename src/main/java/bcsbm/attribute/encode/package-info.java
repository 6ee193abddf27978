/** What each attribute of a property stands for, and its stored form. */
@NullMarked
package bcsbm.attribute.encode;

import org.jspecify.annotations.NullMarked;
