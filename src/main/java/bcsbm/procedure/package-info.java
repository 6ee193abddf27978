/** Configuration, procedures and result rows. */
@NullMarked
package bcsbm.procedure;

import org.jspecify.annotations.NullMarked;
