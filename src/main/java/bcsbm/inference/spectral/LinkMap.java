package bcsbm.inference.spectral;

import bcsbm.compute.Sweep;
import bcsbm.compute.Table;
import bcsbm.inference.ObservedLinks;
import java.util.Arrays;

/**
 * The link matrix with rows and columns divided by the root of degree plus mean degree. The added mean keeps small
 * components and dangling trees from taking the leading singular vectors.
 */
final class LinkMap implements LinearMap {
    private final ObservedLinks links;
    private final Sweep sweep;
    private final float[][] scales;

    LinkMap(ObservedLinks links, Sweep sweep) {
        this.links = links;
        this.sweep = sweep;
        this.scales = new float[links.sides().size()][links.graph().nodeCount()];
        for (int side = 0; side < scales.length; side++) {
            double[] strengths = links.strengths()[side];
            double mean = Arrays.stream(strengths).sum() / strengths.length;
            for (int node = 0; node < strengths.length; node++) {
                scales[side][node] = (float) (1 / Math.sqrt(strengths[node] + mean));
            }
        }
    }

    @Override
    public int columnCount() {
        return links.graph().nodeCount();
    }

    @Override
    public Table times(Table right) {
        return apply(0, right);
    }

    @Override
    public Table transposedTimes(Table left) {
        return apply(links.opposite(0), left);
    }

    private Table apply(int side, Table table) {
        table.scaleRows(scales[links.opposite(side)], sweep);
        Table product = new Table(table.rows(), table.width());
        sweep.over(table.rows(), (lane, from, to) -> {
            product.addProduct(links.sides().get(side), table, from, to);
            for (int node = from; node < to; node++) {
                product.scaleRow(node, scales[side][node]);
            }
        });
        return product;
    }
}
