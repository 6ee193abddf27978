package bcsbm.inference.spectral;

import static bcsbm.inference.spectral.SpectralParameters.SPECTRAL;

import bcsbm.compute.Sweep;
import bcsbm.compute.Table;
import bcsbm.graph.Graph;
import bcsbm.graph.SparseMatrix;
import java.util.List;

/**
 * A Chebyshev polynomial of the {@link LinkMap} without direction, which is large only for its largest eigenvalues. So
 * its singular vectors are the leading eigenvectors: they show groups that link inward, whatever sides the graph has.
 * The singular vectors of a two-sided graph come in pairs, of which one only tells the sides apart.
 */
final class InwardMap implements LinearMap {

    /** The links, each times the scales of its two nodes. */
    private final List<SparseMatrix> sides;

    private final Sweep sweep;
    private final float centre;
    private final float radius;

    InwardMap(Graph links, Sweep sweep) {
        float[] scales = LinkMap.scales(links.nodeCount(), links::strength);
        this.sides =
                links.sides().stream().map(side -> scaled(side, scales, sweep)).toList();
        this.sweep = sweep;
        double largest = largestEigenvalue(scales);
        this.centre = (float) ((SPECTRAL.inwardCut() - 1) / 2 * largest);
        this.radius = (float) ((SPECTRAL.inwardCut() + 1) / 2 * largest);
    }

    private static SparseMatrix scaled(SparseMatrix side, float[] scales, Sweep sweep) {
        float[] weights = new float[side.entryCount()];
        sweep.over(scales.length, (lane, from, to) -> {
            for (int node = from; node < to; node++) {
                for (int entry = side.offsets()[node]; entry < side.offsets()[node + 1]; entry++) {
                    weights[entry] = scales[node] * side.weight(entry) * scales[side.columns()[entry]];
                }
            }
        });
        return new SparseMatrix(side.columnCount(), side.offsets(), side.columns(), weights);
    }

    /** By the power method, from near the eigenvector of a graph without the added mean. */
    private double largestEigenvalue(float[] scales) {
        Table vector = new Table(scales.length, 1);
        for (int node = 0; node < scales.length; node++) {
            vector.set(node, 0, 1 / scales[node]);
        }
        double growth = Math.sqrt(vector.gram(sweep)[0]);
        for (int step = 0; step < SPECTRAL.powerSteps(); step++) {
            Table next = new Table(scales.length, 1);
            step(vector, next, 0, (float) (1 / growth));
            growth = Math.sqrt(next.gram(sweep)[0]);
            vector = next;
        }
        return growth;
    }

    @Override
    public int columnCount() {
        return sides.get(0).rowCount();
    }

    @Override
    public Table times(Table right) {
        Table before = right;
        Table now = new Table(right.rows(), right.width());
        step(before, now, centre, 1 / radius);
        for (int degree = 1; degree < SPECTRAL.inwardDegree(); degree++) {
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
        float[] given = now.values();
        float[] sums = next.values();
        float inverse = 1 / factor;
        sweep.over(now.rows(), (lane, from, to) -> {
            int end = to * now.stride();
            for (int at = from * now.stride(); at < end; at++) {
                sums[at] = -inverse * sums[at] - shift * given[at];
            }
            for (SparseMatrix side : sides) {
                next.addProduct(side, now, from, to);
            }
            for (int at = from * now.stride(); at < end; at++) {
                sums[at] *= factor;
            }
        });
    }
}
