/** Numbers, dates and times, typed or as people write them. */
@NullMarked
package bcsbm.attribute.notation;

import org.jspecify.annotations.NullMarked;
