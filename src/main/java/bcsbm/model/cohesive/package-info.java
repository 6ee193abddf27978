/** The cohesive model after its fit. Nothing here has a value per pair of a node and a community. */
@NullMarked
package bcsbm.model.cohesive;

import org.jspecify.annotations.NullMarked;
