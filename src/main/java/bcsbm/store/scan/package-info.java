/** Passes over the store for the readers: labels, relationships and their weights, and neighbours' values. */
@NullMarked
package bcsbm.store.scan;

import org.jspecify.annotations.NullMarked;
