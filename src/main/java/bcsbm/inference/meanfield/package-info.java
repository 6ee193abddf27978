/** Improving a partition: mean-field updates of the model with one community per node. */
@NullMarked
package bcsbm.inference.meanfield;

import org.jspecify.annotations.NullMarked;
