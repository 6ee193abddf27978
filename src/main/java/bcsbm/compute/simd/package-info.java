/** Kernels on the incubating Vector API, which load only on a JVM that has its module. */
@NullMarked
package bcsbm.compute.simd;

import org.jspecify.annotations.NullMarked;
