/** The properties that a fit writes, and what becomes of those that it finds there. */
@NullMarked
package bcsbm.pipeline.result;

import org.jspecify.annotations.NullMarked;
