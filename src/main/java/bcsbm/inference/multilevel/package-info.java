/** The search for cohesive communities: their objective, and local moves on ever coarser networks. */
@NullMarked
package bcsbm.inference.multilevel;

import org.jspecify.annotations.NullMarked;
