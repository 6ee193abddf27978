package bcsbm.inference;

import bcsbm.compute.Kernels;
import bcsbm.compute.Prefetch;
import bcsbm.compute.Table;
import bcsbm.graph.SparseMatrix;
import java.util.Arrays;

/**
 * The link matrix with rows and columns divided by the root of degree plus mean degree. The added mean keeps small
 * components and dangling trees from taking the leading singular vectors.
 */
final class LinkMap implements LinearMap {
    private final Problem problem;
    private final float[][] scales;

    LinkMap(Problem problem) {
        this.problem = problem;
        this.scales = new float[problem.sides.size()][problem.nodeCount];
        for (int side = 0; side < scales.length; side++) {
            double[] strengths = problem.strengths[side];
            double mean = Arrays.stream(strengths).sum() / strengths.length;
            for (int node = 0; node < strengths.length; node++) {
                scales[side][node] = (float) (1 / Math.sqrt(strengths[node] + mean));
            }
        }
    }

    /** For some nodes, adds the weighted sum of the rows of each one's neighbours to its row of {@code sums}. */
    static void addNeighbours(SparseMatrix links, int firstNode, int endNode, Table table, Table sums) {
        int stride = table.stride();
        for (int node = firstNode; node < endNode; node++) {
            int from = links.offsets()[node];
            int to = links.offsets()[node + 1];
            if ((node - firstNode) % Prefetch.NODES == 0) {
                int end = links.offsets()[Math.min(endNode, node + Prefetch.NODES)];
                Prefetch.rows(table.values(), stride, links.columns(), from, end);
            }
            Kernels.ACTIVE.sumRows(
                    table.values(),
                    stride,
                    links.columns(),
                    from,
                    to,
                    links.weights(),
                    from,
                    sums.values(),
                    node * stride);
        }
    }

    @Override
    public int columnCount() {
        return problem.nodeCount;
    }

    @Override
    public Table times(Table right) {
        return apply(0, right);
    }

    @Override
    public Table transposedTimes(Table left) {
        return apply(problem.opposite(0), left);
    }

    private Table apply(int side, Table table) {
        table.scaleRows(scales[problem.opposite(side)], problem.sweep);
        Table product = new Table(table.rows(), table.width());
        problem.sweep.over(table.rows(), (lane, from, to) -> {
            addNeighbours(problem.sides.get(side), from, to, table, product);
            for (int node = from; node < to; node++) {
                product.scaleRow(node, scales[side][node]);
            }
        });
        return product;
    }
}
