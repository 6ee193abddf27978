/** The compressed graph and attribute matrix that every stage reads. */
@NullMarked
package bcsbm.graph;

import org.jspecify.annotations.NullMarked;
