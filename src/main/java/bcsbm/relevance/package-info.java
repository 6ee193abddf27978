/** How much each property of the nodes should count, and how far a result follows it. */
@NullMarked
package bcsbm.relevance;

import org.jspecify.annotations.NullMarked;
