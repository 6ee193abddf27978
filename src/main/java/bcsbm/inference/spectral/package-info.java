/** Starts: embeddings of the graph, and k-means on them. */
@NullMarked
package bcsbm.inference.spectral;

import org.jspecify.annotations.NullMarked;
