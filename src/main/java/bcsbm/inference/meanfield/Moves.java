package bcsbm.inference.meanfield;

import bcsbm.compute.Sweep;
import bcsbm.compute.Table;
import java.util.Arrays;
import java.util.List;

/** The changes that a pass has made to the probabilities, as long as they are few enough to be worth following. */
final class Moves {
    /** One thread follows them, so on more lanes than this it takes fewer moves for a fresh count to win. */
    private static final double LANES_AT_PAR = 4;

    private final List<Lane> lanes;
    private final int mostPerLane;
    private boolean known;

    /** Takes the amount that a node has gained in a community. */
    @FunctionalInterface
    interface Follower {
        void follow(int node, int community, double amount);
    }

    private static final class Lane {
        private int[] places = new int[0];
        private double[] amounts = new double[0];
        private int size;
    }

    /** They are not known until the first {@link #clear}. */
    Moves(int nodeCount, Sweep sweep) {
        this.lanes = sweep.perLane(lane -> new Lane());
        this.mostPerLane = (int) (Math.min(1, LANES_AT_PAR / sweep.lanes()) * nodeCount / sweep.lanes());
    }

    /** Those of a node whose row has just been rewritten. */
    void add(int lane, int node, double[] before, Table probabilities) {
        Lane own = lanes.get(lane);
        for (int r = 0; r < probabilities.width() && own.size < mostPerLane; r++) {
            double amount = probabilities.get(node, r) - before[r];
            if (amount != 0) {
                if (own.size == own.amounts.length) {
                    own.amounts = Arrays.copyOf(own.amounts, Math.min(mostPerLane, 2 * own.size + Sweep.SLICE));
                    own.places = Arrays.copyOf(own.places, 2 * own.amounts.length);
                }
                own.places[2 * own.size] = node;
                own.places[2 * own.size + 1] = r;
                own.amounts[own.size++] = amount;
            }
        }
    }

    /** Whether all since the last {@link #clear} are here. */
    boolean complete() {
        return known && lanes.stream().allMatch(lane -> lane.size < mostPerLane);
    }

    void forEach(Follower follower, Sweep sweep) {
        for (Lane lane : lanes) {
            for (int i = 0; i < lane.size; i++) {
                if (i % Sweep.SLICE == 0) {
                    sweep.monitor().checkCancelled();
                }
                follower.follow(lane.places[2 * i], lane.places[2 * i + 1], lane.amounts[i]);
            }
        }
    }

    void clear() {
        lanes.forEach(lane -> lane.size = 0);
        known = true;
    }
}
