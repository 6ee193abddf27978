/** The methods, each a list of its phases, and the values that the phases in the folders below share. */
@NullMarked
package bcsbm.inference;

import org.jspecify.annotations.NullMarked;
