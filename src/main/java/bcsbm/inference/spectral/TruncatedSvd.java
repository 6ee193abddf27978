package bcsbm.inference.spectral;

import static bcsbm.inference.spectral.SpectralParameters.SPECTRAL;

import bcsbm.compute.Sweep;
import bcsbm.compute.Table;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/**
 * Leading singular vectors by randomised subspace iteration (Halko, Martinsson and Tropp).
 *
 * @param rank the columns to return
 * @param width the columns to iterate on
 */
record TruncatedSvd(int rank, int width, int maxIterations, Sweep sweep) {
    /** A squared singular value below this share of the largest is rounding error in floats. */
    private static final double NEGLIGIBLE = 1e-9;

    /** The left singular vectors, largest first, each times {@code scale} of its singular value. */
    Table left(LinearMap map, DoubleUnaryOperator scale, SplittableRandom random) {
        return left(map, subspace(map, random), scale);
    }

    /** As above, within a {@link #subspace} of this map or of a sample of its rows. */
    Table left(LinearMap map, Table subspace, DoubleUnaryOperator scale) {
        Table left = map.times(subspace);
        return rotate(left, axes(left), rank, scale);
    }

    /** Orthonormal columns that span about the leading right singular vectors. */
    Table subspace(LinearMap map, SplittableRandom random) {
        boolean tall = map.columnCount() > SPECTRAL.manyRows();
        Table right = noise(map.columnCount(), width, random, sweep);
        right = tall ? right : rotate(right, axes(right), width, value -> 1);
        double captured = 0;
        for (int iteration = 1; iteration <= maxIterations; iteration++) {
            right = map.transposedTimes(map.times(right));
            if (tall && iteration % 2 == 1) {
                continue;
            }
            List<Axis> axes = axes(right);
            right = rotate(right, axes, width, value -> 1);
            double before = captured;
            captured = axes.stream().limit(rank).mapToDouble(Axis::value).sum();
            if (!tall && captured <= (1 + SPECTRAL.settled()) * before) {
                break;
            }
        }
        return right;
    }

    /** The right singular vectors that go with some left ones. */
    Table right(LinearMap map, Table left) {
        Table right = map.transposedTimes(left.copy());
        return rotate(right, axes(right), rank, value -> 1);
    }

    /** Uniform values from -1 to 1. */
    private static Table noise(int rows, int columns, SplittableRandom random, Sweep sweep) {
        Table table = new Table(rows, columns);
        long seed = random.nextLong();
        sweep.over(rows, (lane, from, to) -> {
            SplittableRandom slice = new SplittableRandom(seed + from);
            for (int row = from; row < to; row++) {
                for (int column = 0; column < columns; column++) {
                    table.set(row, column, slice.nextInt() * 0x1p-31);
                }
            }
        });
        return table;
    }

    /** A singular value and its right vector. */
    private record Axis(double value, double[] direction) {}

    /** A table's axes, largest first, from the eigenvectors of its small Gram matrix. */
    private List<Axis> axes(Table table) {
        int size = table.width();
        double[] gram = table.gram(sweep);
        double least = Math.max(1e-30, NEGLIGIBLE * Arrays.stream(gram).max().orElse(0));
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(size, true, true);
        if (!eigen.decompose(DMatrixRMaj.wrap(size, size, gram))) {
            return List.of();
        }
        return IntStream.range(0, size)
                .filter(i -> eigen.getEigenvalue(i).real > least)
                .mapToObj(i -> new Axis(Math.sqrt(eigen.getEigenvalue(i).real), eigen.getEigenVector(i).data))
                .sorted(Comparator.comparingDouble(axis -> -axis.value()))
                .toList();
    }

    /** The table's own left singular vectors, each times {@code scale} of its value. */
    private Table rotate(Table table, List<Axis> axes, int columns, DoubleUnaryOperator scale) {
        Table rotation = new Table(table.width(), columns);
        for (int column = 0; column < Math.min(columns, axes.size()); column++) {
            Axis axis = axes.get(column);
            for (int row = 0; row < table.width(); row++) {
                rotation.set(row, column, axis.direction()[row] * scale.applyAsDouble(axis.value()) / axis.value());
            }
        }
        return table.times(rotation, sweep);
    }
}
