/** Worker threads, cancellation, progress and the numeric kernels. */
@NullMarked
package bcsbm.compute;

import org.jspecify.annotations.NullMarked;
