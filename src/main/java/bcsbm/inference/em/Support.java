package bcsbm.inference.em;

import bcsbm.compute.Prefetch;
import bcsbm.compute.Sweep;
import java.util.Optional;

/**
 * The node shares of one side that are above the floor. An anchor's toll leaves most nodes one or two, and a share that it
 * has taken never grows back.
 */
final class Support {
    /** The shares are listed only if at most one in this many is left. */
    static final int SPARSE = 4;

    /** The last bits of a share, which hold its community in its place, so that both cost one cache miss. */
    private static final long COMMUNITY = 0xFFFF;

    private final int[] offsets;
    private final long[] entries;

    private Support(int[] offsets, long[] entries) {
        this.offsets = offsets;
        this.entries = entries;
    }

    /** Nothing if too many shares are left. */
    static Optional<Support> of(double[] shares, int count, int stride, Sweep sweep) {
        int nodes = shares.length / stride;
        int[] offsets = new int[nodes + 1];
        sweep.over(nodes, (lane, from, to) -> {
            for (int node = from; node < to; node++) {
                int size = 0;
                for (int at = node * stride, end = at + count; at < end; at++) {
                    size += exceeds(shares[at], Parameters.FLOOR);
                }
                offsets[node + 1] = size;
            }
        });
        for (int node = 0; node < nodes; node++) {
            offsets[node + 1] += offsets[node];
        }
        if (offsets[nodes] > shares.length / SPARSE) {
            return Optional.empty();
        }
        long[] entries = new long[offsets[nodes] + 1];
        sweep.over(nodes, (lane, from, to) -> {
            for (int node = from; node < to; node++) {
                for (int r = 0, entry = offsets[node]; entry < offsets[node + 1]; r++) {
                    double share = shares[node * stride + r];
                    entries[entry] = (Double.doubleToRawLongBits(share) & ~COMMUNITY) | r;
                    entry += exceeds(share, Parameters.FLOOR);
                }
            }
        });
        return Optional.of(new Support(offsets, entries));
    }

    /** 1 if a share is above the bound, and else 0, without a branch that could not be predicted. */
    static int exceeds(double share, double bound) {
        return (int) (Double.doubleToRawLongBits(bound - share) >>> 63);
    }

    /** See {@link Prefetch}. */
    void prefetch(int[] nodes, int from, int to) {
        long sum = 0;
        for (int j = from, end = from + Math.min(Prefetch.MOST_ROWS, to - from); j < end; j++) {
            sum += entries[offsets[nodes[j]]];
        }
        Prefetch.use((double) sum);
    }

    /**
     * Adds a node's shares to {@code sums}, times {@code weight} over their dot product with {@code vector}, and returns that
     * product.
     */
    double addInProportion(int node, double[] vector, double weight, double[] sums) {
        int from = offsets[node];
        int to = offsets[node + 1];
        double dot = Parameters.FLOOR * Parameters.FLOOR * Parameters.FLOOR;
        for (int entry = from; entry < to; entry++) {
            dot += vector[(int) (entries[entry] & COMMUNITY)] * Double.longBitsToDouble(entries[entry]);
        }
        double ratio = weight / dot;
        for (int entry = from; entry < to; entry++) {
            sums[(int) (entries[entry] & COMMUNITY)] += ratio * Double.longBitsToDouble(entries[entry]);
        }
        return dot;
    }
}
