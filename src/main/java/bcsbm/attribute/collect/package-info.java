/** Gathering a property's values from all nodes, and turning them into rows of attributes. */
@NullMarked
package bcsbm.attribute.collect;

import org.jspecify.annotations.NullMarked;
