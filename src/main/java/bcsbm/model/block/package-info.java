/** The full block model after its fit: a rate for each pair of communities, and dense memberships. */
@NullMarked
package bcsbm.model.block;

import org.jspecify.annotations.NullMarked;
