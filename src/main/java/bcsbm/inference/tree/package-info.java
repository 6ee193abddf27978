/** The levels above a fit's communities: choosing them from merges, keeping them through a refit, and numbering them. */
@NullMarked
package bcsbm.inference.tree;

import org.jspecify.annotations.NullMarked;
