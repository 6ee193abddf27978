package bcsbm.inference;

import bcsbm.compute.Sweep;
import bcsbm.compute.Table;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/** Leading singular vectors by randomised subspace iteration (Halko, Martinsson and Tropp). */
final class TruncatedSvd {
    /** A squared singular value below this share of the largest is rounding error in floats. */
    private static final double NEGLIGIBLE = 1e-9;

    private TruncatedSvd() {}

    /**
     * The left singular vectors, largest first, each times {@code scale} of its singular value. It iterates on
     * {@code width} columns and returns the first {@code rank}.
     */
    static Table left(
            LinearMap map,
            int rank,
            int width,
            int iterations,
            DoubleUnaryOperator scale,
            SplittableRandom random,
            Sweep sweep) {
        Table right = randomSigns(map.columnCount(), width, random, sweep);
        for (int iteration = 1; iteration <= iterations; iteration++) {
            right = map.transposedTimes(map.times(right));
            // Making long columns orthogonal costs as much as the products, and every other time is enough.
            if ((iterations - iteration) % 2 == 0 || map.columnCount() < 50_000) {
                right = principal(right, width, value -> 1, sweep);
            }
        }
        return principal(map.times(right), rank, scale, sweep);
    }

    private static Table randomSigns(int rows, int width, SplittableRandom random, Sweep sweep) {
        Table table = new Table(rows, width);
        long seed = random.nextLong();
        sweep.over(rows, (lane, from, to) -> {
            SplittableRandom slice = new SplittableRandom(seed + from);
            for (int row = from; row < to; row++) {
                for (int column = 0; column < width; column++) {
                    table.set(row, column, slice.nextInt() * 0x1p-31);
                }
            }
        });
        return table;
    }

    /** The table's own left singular vectors, from the eigenvectors of its small Gram matrix. */
    static Table principal(Table table, int rank, DoubleUnaryOperator scale, Sweep sweep) {
        int width = table.width();
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(width, true, true);
        Table rotation = new Table(width, rank);
        if (eigen.decompose(DMatrixRMaj.wrap(width, width, table.cross(table, sweep)))) {
            List<Integer> order = IntStream.range(0, width)
                    .boxed()
                    .sorted(Comparator.comparingDouble(i -> -eigen.getEigenvalue(i).real))
                    .toList();
            double least = Math.max(1e-30, NEGLIGIBLE * eigen.getEigenvalue(order.get(0)).real);
            for (int column = 0; column < Math.min(rank, width); column++) {
                double squared = eigen.getEigenvalue(order.get(column)).real;
                DMatrixRMaj vector = eigen.getEigenVector(order.get(column));
                double value = Math.sqrt(squared);
                for (int row = 0; row < width && squared > least && vector != null; row++) {
                    rotation.set(row, column, vector.get(row) * scale.applyAsDouble(value) / value);
                }
            }
        }
        return table.times(rotation, sweep);
    }
}
