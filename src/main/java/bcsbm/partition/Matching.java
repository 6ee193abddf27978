package bcsbm.partition;

import bcsbm.compute.SparseSum;
import bcsbm.graph.SparseMatrix;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Pairs the communities of one partition with those of another. */
public final class Matching {
    /** A community continues an earlier one only if it has this share of that one's nodes, or gets half of its own from it. */
    private static final double HEIR = 0.1;

    private Matching() {}

    /** For each community, the earlier one that it continues, largest overlap first, or -1. A label may be -1 for none. */
    public static int[] continuations(int[] labels, int count, int[] earlier, int earlierCount) {
        int[] sizes = new int[count];
        int[] earlierSizes = new int[earlierCount];
        Map<Long, Integer> overlaps = new HashMap<>();
        for (int node = 0; node < labels.length; node++) {
            if (labels[node] >= 0) {
                sizes[labels[node]]++;
                if (earlier[node] >= 0) {
                    earlierSizes[earlier[node]]++;
                    overlaps.merge((long) labels[node] * earlierCount + earlier[node], 1, Integer::sum);
                }
            }
        }
        int[] continued = new int[count];
        Arrays.fill(continued, -1);
        BitSet taken = new BitSet();
        overlaps.entrySet().stream()
                .sorted(Map.Entry.<Long, Integer>comparingByValue()
                        .reversed()
                        .thenComparing(Map.Entry.comparingByKey()))
                .forEachOrdered(overlap -> {
                    int own = (int) (overlap.getKey() / earlierCount);
                    int other = (int) (overlap.getKey() % earlierCount);
                    boolean heir =
                            overlap.getValue() >= HEIR * earlierSizes[other] || 2 * overlap.getValue() >= sizes[own];
                    if (heir && continued[own] < 0 && !taken.get(other)) {
                        continued[own] = other;
                        taken.set(other);
                    }
                });
        return continued;
    }

    /** For each community, the label that has the most weight among its nodes, or -1 if all are -1. */
    public static int[] commonest(Partition partition, int[] labels, IntToDoubleFunction weights) {
        SparseMatrix members = partition.members();
        SparseSum votes = new SparseSum(Arrays.stream(labels).max().orElse(0) + 1);
        int[] commonest = new int[partition.count()];
        for (int r = 0; r < commonest.length; r++) {
            for (int node : members.row(r)) {
                if (labels[node] >= 0) {
                    votes.add(labels[node], weights.applyAsDouble(node));
                }
            }
            commonest[r] = votes.size() == 0 ? -1 : votes.drain().argmax();
        }
        return commonest;
    }

    /** A distinct column for each row of a table of overlaps, largest overlap first. It needs no more rows than columns. */
    public static int[] greedy(double[] overlap, int rows, int columns) {
        int[] partner = new int[rows];
        Arrays.fill(partner, -1);
        boolean[] taken = new boolean[columns];
        IntStream.range(0, rows * columns)
                .filter(pair -> overlap[pair] > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(pair -> -overlap[pair]))
                .forEachOrdered(pair -> {
                    if (partner[pair / columns] < 0 && !taken[pair % columns]) {
                        partner[pair / columns] = pair % columns;
                        taken[pair % columns] = true;
                    }
                });
        int free = 0;
        for (int row = 0; row < rows; row++) {
            while (partner[row] < 0 && taken[free]) {
                free++;
            }
            partner[row] = partner[row] < 0 ? free++ : partner[row];
        }
        return partner;
    }

    /** The nodes whose community continues the one that they had. */
    public static long kept(Partition partition, int[] earlier, int earlierCount) {
        int[] continued = continuations(partition.labels(), partition.count(), earlier, earlierCount);
        return IntStream.range(0, earlier.length)
                .filter(node -> earlier[node] >= 0 && continued[partition.labels()[node]] == earlier[node])
                .count();
    }
}
