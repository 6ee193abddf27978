/** The entry points, and their rows. */
@NullMarked
package bcsbm.procedure;

import org.jspecify.annotations.NullMarked;
