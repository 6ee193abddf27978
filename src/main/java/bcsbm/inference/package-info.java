/** Fitting the block model: starts, refinement, EM and the choice of the community count. */
@NullMarked
package bcsbm.inference;

import org.jspecify.annotations.NullMarked;
