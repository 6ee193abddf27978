/** Judges a result that has no ground truth. Everything here and below reads a result, and never changes it. */
@NullMarked
package bcsbm.diagnostics;

import org.jspecify.annotations.NullMarked;
