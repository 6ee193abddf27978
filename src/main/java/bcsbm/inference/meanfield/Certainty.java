package bcsbm.inference.meanfield;

import bcsbm.compute.Kernels;
import bcsbm.compute.Prefetch;
import bcsbm.compute.Table;
import bcsbm.graph.SparseMatrix;
import java.util.Arrays;

/** The nodes whose probabilities are all in one community. Their links and attributes cost one number each, and not a row. */
final class Certainty {
    /** In place of a community. */
    static final int UNCERTAIN = -1;

    private final int[] communities;

    /** No node is known to be certain. */
    Certainty(int nodeCount) {
        this.communities = new int[nodeCount];
        clear();
    }

    void clear() {
        Arrays.fill(communities, UNCERTAIN);
    }

    int of(int node) {
        return communities[node];
    }

    void set(int node, int community) {
        communities[node] = community;
    }

    /** Sets rows {@code from} to {@code to - 1} of {@code sums} to those of the links times the probabilities. */
    void sumNeighbours(SparseMatrix links, Table probabilities, int from, int to, Table sums) {
        int[] offsets = links.offsets();
        int[] columns = links.columns();
        float[] given = links.weights();
        float[] values = sums.values();
        int stride = sums.stride();
        float[] certain = new float[stride + 1];
        int[] counts = new int[stride + 1];
        int[] others = new int[0];
        float[] weights = new float[0];
        int[] ends = new int[Prefetch.NODES + 1];
        for (int first = from; first < to; first += Prefetch.NODES) {
            int last = Math.min(to, first + Prefetch.NODES);
            int entries = offsets[last] - offsets[first];
            if (entries > others.length) {
                others = new int[entries + entries / 2];
                weights = new float[others.length];
            }
            // A loop that only loads keeps many cache misses in flight.
            for (int i = 0, entry = offsets[first]; i < entries; i++) {
                others[i] = communities[columns[entry + i]];
            }
            int size = 0;
            for (int row = first, i = 0; row < last; row++) {
                int end = offsets[row + 1];
                if (given != null) {
                    Arrays.fill(certain, 0);
                    for (int entry = offsets[row]; entry < end; entry++) {
                        int community = others[i++];
                        certain[community - UNCERTAIN] += given[entry];
                        others[size] = columns[entry];
                        weights[size] = given[entry];
                        size += community >>> 31;
                    }
                    System.arraycopy(certain, -UNCERTAIN, values, row * stride, stride);
                } else if (offsets[row] < end) {
                    // Whole numbers add up in less time, which here is spent waiting for the last sum.
                    for (int entry = offsets[row]; entry < end; entry++) {
                        int community = others[i++];
                        counts[community - UNCERTAIN]++;
                        others[size] = columns[entry];
                        size += community >>> 31;
                    }
                    for (int r = 0; r < stride; r++) {
                        values[row * stride + r] = counts[r - UNCERTAIN];
                        counts[r - UNCERTAIN] = 0;
                    }
                }
                ends[row - first + 1] = size;
            }
            Prefetch.rows(probabilities.values(), stride, others, 0, size);
            for (int row = first; row < last; row++) {
                int start = ends[row - first];
                int end = ends[row - first + 1];
                if (start < end) {
                    Kernels.ACTIVE.sumRows(
                            probabilities.values(),
                            stride,
                            others,
                            start,
                            end,
                            given == null ? null : weights,
                            start,
                            values,
                            row * stride);
                }
            }
        }
    }
}
