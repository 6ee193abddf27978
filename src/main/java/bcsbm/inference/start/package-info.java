/** Where the partitions that a search tries come from. */
@NullMarked
package bcsbm.inference.start;

import org.jspecify.annotations.NullMarked;
