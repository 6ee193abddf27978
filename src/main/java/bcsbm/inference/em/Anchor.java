package bcsbm.inference.em;

import bcsbm.compute.Table;

/**
 * A Dirichlet prior that holds each node's shares near its community probabilities.
 *
 * @param strength the pseudo-counts, per unit of the node's own evidence
 */
public record Anchor(Table probabilities, double strength) {}
