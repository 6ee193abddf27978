/** The configuration map and the other arguments of a call, parsed once and checked. */
@NullMarked
package bcsbm.config;

import org.jspecify.annotations.NullMarked;
