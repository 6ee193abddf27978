package bcsbm.partition;

import bcsbm.compute.SparseSum;
import bcsbm.graph.Graph;
import bcsbm.graph.Kinds;
import bcsbm.graph.SparseMatrix;
import bcsbm.graph.SparseVector;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;

/**
 * Where the context nodes of a refit begin. No fit writes a community to them, and without one the links through them would say
 * nothing for the earlier result.
 *
 * @param nodes the context nodes that have no earlier community
 * @param labels for each of those, the community to which it has most links beyond that community's share of all, or -1
 */
public record Guesses(BitSet nodes, int[] labels) {
    public static final Guesses NONE = new Guesses(new BitSet(), new int[0]);

    /** {@code known} has each node's earlier community out of so many, or -1. */
    public static Guesses of(Graph links, Kinds kinds, int[] known, int count) {
        BitSet nodes = new BitSet();
        double[] volumes = new double[count];
        for (int node = 0; node < known.length; node++) {
            nodes.set(node, known[node] < 0 && kinds.isContext(node));
            if (known[node] >= 0) {
                volumes[known[node]] += links.strength(node);
            }
        }
        double total = Arrays.stream(volumes).sum();
        SparseSum sum = new SparseSum(count);
        int[] labels = new int[nodes.length()];
        nodes.stream().forEach(node -> {
            for (SparseMatrix side : links.sides()) {
                for (int entry = side.offsets()[node]; entry < side.offsets()[node + 1]; entry++) {
                    if (known[side.columns()[entry]] >= 0) {
                        sum.add(known[side.columns()[entry]], side.weight(entry));
                    }
                }
            }
            SparseVector votes = sum.drain();
            double share = votes.sum() / total;
            labels[node] = Arrays.stream(votes.positions())
                    .boxed()
                    .max(Comparator.comparingDouble(r -> votes.get(r) - share * volumes[r]))
                    .orElse(-1);
        });
        return new Guesses(nodes, labels);
    }
}
