/** The loop that searches for the best partition, and its budget. */
@NullMarked
package bcsbm.inference.search;

import org.jspecify.annotations.NullMarked;
