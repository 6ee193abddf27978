/** The short paths that speak for a missing link, beside the communities. */
@NullMarked
package bcsbm.model.paths;

import org.jspecify.annotations.NullMarked;
