package bcsbm.inference.em;

import bcsbm.compute.Sweep;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The node shares of one side that are above the floor, for the nodes that have few. An anchor's toll leaves most nodes one
 * or two, and a share that it has taken never grows back. All of a node's cost one cache miss, and no branch.
 */
final class Support {
    /** The most shares of a listed node. */
    static final int SLOTS = 4;

    /** The last bits of a share hold its community, so more communities than this would leave it too few. */
    private static final int MOST_COMMUNITIES = 1 << 10;

    /** In the first slot of a node that has more shares, or one that is too small for a float. */
    private static final int UNLISTED = -1;

    private final int[] slots;
    private final int community;

    private Support(int[] slots, int community) {
        this.slots = slots;
        this.community = community;
    }

    /** Nothing if whole rows are as good. */
    static Optional<Support> of(double[] shares, int count, int stride, Sweep sweep) {
        if (count <= SLOTS || count > MOST_COMMUNITIES) {
            return Optional.empty();
        }
        int mask = 2 * Integer.highestOneBit(count - 1) - 1;
        int[] slots = new int[shares.length / stride * SLOTS];
        sweep.over(shares.length / stride, (lane, from, to) -> {
            int[] held = new int[count + 1];
            for (int node = from; node < to; node++) {
                int size = 0;
                for (int r = 0; r < count; r++) {
                    held[size] = r;
                    size += exceeds(shares[node * stride + r], Parameters.FLOOR);
                }
                boolean fits = size > 0 && size <= SLOTS;
                for (int i = 0; fits && i < size; i++) {
                    float share = (float) shares[node * stride + held[i]];
                    slots[node * SLOTS + i] = ((Float.floatToRawIntBits(share) + mask / 2 - held[i]) & ~mask) + held[i];
                    fits = share >= Float.MIN_NORMAL;
                }
                slots[node * SLOTS] = fits ? slots[node * SLOTS] : UNLISTED;
            }
        });
        return Optional.of(new Support(slots, mask))
                .filter(support -> IntStream.range(0, slots.length / SLOTS).anyMatch(node -> support.lacks(node) == 0));
    }

    /** 1 if a share is above the bound, and else 0, without a branch that could not be predicted. */
    static int exceeds(double share, double bound) {
        return (int) (Double.doubleToRawLongBits(bound - share) >>> 63);
    }

    /** 1 if a node's shares are not here, and else 0. */
    int lacks(int node) {
        return slots[node * SLOTS] >>> 31;
    }

    /**
     * Adds a node's shares to {@code sums}, times {@code weight} over their dot product with {@code vector}, and returns that
     * product.
     */
    double addInProportion(int node, double[] vector, double weight, double[] sums) {
        int at = node * SLOTS;
        int a = slots[at], b = slots[at + 1], c = slots[at + 2], d = slots[at + 3];
        double p = Float.intBitsToFloat(a), q = Float.intBitsToFloat(b);
        double r = Float.intBitsToFloat(c), s = Float.intBitsToFloat(d);
        double dot = (p * vector[a & community] + q * vector[b & community])
                + (r * vector[c & community] + s * vector[d & community]);
        double ratio = weight / dot;
        sums[a & community] += ratio * p;
        sums[b & community] += ratio * q;
        sums[c & community] += ratio * r;
        sums[d & community] += ratio * s;
        return dot;
    }
}
