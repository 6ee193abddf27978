package bcsbm.compute;

import java.util.Arrays;
import java.util.List;

/** An array of sums with a copy for each lane of a {@link Sweep}. */
public final class LaneSums {
    /** Keeps short arrays of different lanes off each other's cache lines. */
    private static final int PADDING = 16;

    private final List<double[]> lanes;
    private final int length;

    public LaneSums(Sweep sweep, int length) {
        this.lanes = sweep.perLane(lane -> new double[length + PADDING]);
        this.length = length;
    }

    public double[] lane(int lane) {
        return lanes.get(lane);
    }

    /** The totals. The lanes start again from 0. */
    public double[] drain() {
        return drainInto(new double[length]);
    }

    /** As {@link #drain}, overwriting and returning {@code totals}. */
    public double[] drainInto(double[] totals) {
        Arrays.fill(totals, 0);
        for (double[] lane : lanes) {
            for (int i = 0; i < length; i++) {
                totals[i] += lane[i];
            }
            Arrays.fill(lane, 0);
        }
        return totals;
    }
}
