/** The two seams of a run, where it reads a graph and where it writes a result, and the database behind both. */
@NullMarked
package bcsbm.io;

import org.jspecify.annotations.NullMarked;
