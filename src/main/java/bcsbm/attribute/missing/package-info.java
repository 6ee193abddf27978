/** The values that stand for "not known". */
@NullMarked
package bcsbm.attribute.missing;

import org.jspecify.annotations.NullMarked;
