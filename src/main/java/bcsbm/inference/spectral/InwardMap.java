package bcsbm.inference.spectral;

import bcsbm.compute.Kernels;
import bcsbm.compute.Sweep;
import bcsbm.compute.Table;
import bcsbm.graph.Graph;
import bcsbm.graph.SparseMatrix;
import java.util.Arrays;
import java.util.List;

/**
 * A Chebyshev polynomial of the {@link LinkMap} without direction, which is large only for its largest eigenvalues. So
 * its singular vectors are the leading eigenvectors: they show groups that link inward, whatever sides the graph has.
 * The singular vectors of a two-sided graph come in pairs, of which one only tells the sides apart.
 */
final class InwardMap implements LinearMap {

    private static final int DEGREE = 4;
    private static final int POWER_STEPS = 12;

    /** The polynomial stays within ±1 up to this share of the largest eigenvalue. */
    private static final double CUT = 0.5;

    private final List<SparseMatrix> sides;
    private final Sweep sweep;
    private final float[] scales;
    private final float centre;
    private final float radius;

    InwardMap(Graph links, Sweep sweep) {
        this.sides = links.sides();
        this.sweep = sweep;
        this.scales = LinkMap.scales(links.nodeCount(), links::strength);
        double largest = largestEigenvalue();
        this.centre = (float) ((CUT - 1) / 2 * largest);
        this.radius = (float) ((CUT + 1) / 2 * largest);
    }

    /** By the power method, from near the eigenvector of a graph without the added mean. */
    private double largestEigenvalue() {
        Table vector = new Table(scales.length, 1);
        for (int node = 0; node < scales.length; node++) {
            vector.set(node, 0, 1 / scales[node]);
        }
        double growth = 1;
        for (int step = 0; step < POWER_STEPS; step++) {
            Table next = new Table(scales.length, 1);
            step(vector, next, 0, (float) (1 / Math.sqrt(vector.cross(vector, sweep)[0])));
            growth = Math.sqrt(next.cross(next, sweep)[0]);
            vector = next;
        }
        return growth;
    }

    @Override
    public int columnCount() {
        return scales.length;
    }

    @Override
    public Table times(Table right) {
        Table before = right;
        Table now = new Table(right.rows(), right.width());
        step(before, now, centre, 1 / radius);
        for (int degree = 1; degree < DEGREE; degree++) {
            Table next = before;
            step(now, next, centre, 2 / radius);
            before = now;
            now = next;
        }
        return now;
    }

    @Override
    public Table transposedTimes(Table left) {
        return times(left);
    }

    /** Sets {@code next} to factor · (matrix − shift) · {@code now} − {@code next}. */
    private void step(Table now, Table next, float shift, float factor) {
        int stride = now.stride();
        sweep.over(now.rows(), (lane, from, to) -> {
            float[] sum = new float[stride];
            float[] weights = new float[0];
            for (int node = from; node < to; node++) {
                Arrays.fill(sum, 0);
                for (SparseMatrix side : sides) {
                    int first = side.offsets()[node];
                    int length = side.rowLength(node);
                    weights = weights.length < length ? new float[2 * length] : weights;
                    for (int i = 0; i < length; i++) {
                        weights[i] = side.weight(first + i) * scales[side.columns()[first + i]];
                    }
                    Kernels.ACTIVE.sumRows(
                            now.values(), stride, side.columns(), first, first + length, weights, 0, sum, 0);
                }
                for (int column = 0, at = node * stride; column < stride; column++, at++) {
                    next.values()[at] =
                            factor * (scales[node] * sum[column] - shift * now.values()[at]) - next.values()[at];
                }
            }
        });
    }
}
