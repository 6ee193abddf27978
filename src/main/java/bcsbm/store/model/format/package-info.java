/** How each format version lays a model out in checked properties. */
@NullMarked
package bcsbm.store.model.format;

import org.jspecify.annotations.NullMarked;
