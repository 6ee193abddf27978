/** One run of a call, from a source through features and a method to a sink; its job and its heap. */
@NullMarked
package bcsbm.pipeline;

import org.jspecify.annotations.NullMarked;
