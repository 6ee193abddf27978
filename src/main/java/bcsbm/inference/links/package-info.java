/** How the links are heard in a refinement: which of them vote, which carry messages, and what a hub's count for. */
@NullMarked
package bcsbm.inference.links;

import org.jspecify.annotations.NullMarked;
