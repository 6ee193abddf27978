/** Keeps all running calls within the server's heap. */
@NullMarked
package bcsbm.pipeline.heap;

import org.jspecify.annotations.NullMarked;
