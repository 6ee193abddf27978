/** Node features counted by GDS, and the graphs of its catalog. No other package names a GDS type. */
@NullMarked
package bcsbm.gds;

import org.jspecify.annotations.NullMarked;
