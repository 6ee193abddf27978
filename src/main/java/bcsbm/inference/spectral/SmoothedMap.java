package bcsbm.inference.spectral;

import bcsbm.compute.Sweep;
import bcsbm.compute.Table;
import bcsbm.partition.Partition;

/**
 * A map whose rows are averaged over neighbourhoods, and then centred within each kind of node, so that the kinds
 * themselves do not show.
 */
record SmoothedMap(LinearMap map, Smoothing smoothing, Partition kinds, Sweep sweep) implements LinearMap {

    @Override
    public int columnCount() {
        return map.columnCount();
    }

    @Override
    public Table times(Table right) {
        Table smooth = smoothing.times(map.times(right), sweep);
        smooth.centre(kinds.labels(), kinds.count(), sweep);
        return smooth;
    }

    @Override
    public Table transposedTimes(Table left) {
        left.centre(kinds.labels(), kinds.count(), sweep);
        return map.transposedTimes(smoothing.transposedTimes(left, sweep));
    }
}
