/** What becomes of cohesive communities once they are found: coarser levels, limits on their size and their count. */
@NullMarked
package bcsbm.inference.linkage;

import org.jspecify.annotations.NullMarked;
