/** Hard partitions of the nodes, and how two of them compare. */
@NullMarked
package bcsbm.partition;

import org.jspecify.annotations.NullMarked;
