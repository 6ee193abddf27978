/** Node features, counted by GDS. No other package names a GDS type. */
@NullMarked
package bcsbm.gds;

import org.jspecify.annotations.NullMarked;
