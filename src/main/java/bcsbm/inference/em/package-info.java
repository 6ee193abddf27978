/** The paper's EM, its starts, and the result that it leaves. */
@NullMarked
package bcsbm.inference.em;

import org.jspecify.annotations.NullMarked;
