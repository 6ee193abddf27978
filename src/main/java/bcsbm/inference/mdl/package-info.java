/** Description length, which compares partitions of any count and merges communities. */
@NullMarked
package bcsbm.inference.mdl;

import org.jspecify.annotations.NullMarked;
