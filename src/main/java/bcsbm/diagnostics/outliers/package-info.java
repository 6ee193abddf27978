/** Finds the nodes whose links or attributes do not fit their communities, and says why. */
@NullMarked
package bcsbm.diagnostics.outliers;

import org.jspecify.annotations.NullMarked;
