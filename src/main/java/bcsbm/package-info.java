/** Community detection from links and node attributes together, for Neo4j. */
@NullMarked
package bcsbm;

import org.jspecify.annotations.NullMarked;
