/** A fitted model, and what can be scored, explained and predicted with it. */
@NullMarked
package bcsbm.model;

import org.jspecify.annotations.NullMarked;
