/** Says what a community is about, and why a node is in it. */
@NullMarked
package bcsbm.diagnostics.describe;

import org.jspecify.annotations.NullMarked;
