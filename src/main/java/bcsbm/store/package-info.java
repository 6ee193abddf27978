/** Reading and writing the database, with the caller's rights. */
@NullMarked
package bcsbm.store;

import org.jspecify.annotations.NullMarked;
