/** A graph of GDS's catalog behind the two seams. */
@NullMarked
package bcsbm.io.catalog;

import org.jspecify.annotations.NullMarked;
