/** Models stored in the graph, in the format that docs/contributing/model-format.md describes. */
@NullMarked
package bcsbm.store.model;

import org.jspecify.annotations.NullMarked;
