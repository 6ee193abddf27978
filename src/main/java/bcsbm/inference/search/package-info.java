/** The searches for the count and for the best partition of a count. */
@NullMarked
package bcsbm.inference.search;

import org.jspecify.annotations.NullMarked;
