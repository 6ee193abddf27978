/** Writes properties to the selected nodes, and keeps such writes apart. */
@NullMarked
package bcsbm.store.write;

import org.jspecify.annotations.NullMarked;
