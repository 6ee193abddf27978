package bcsbm.inference;

import bcsbm.compute.Table;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Splits every community in two, and merges the halves back by description length. Moving nodes one by one cannot
 * repair a partition that has two groups in one community and one group in two; this can.
 */
final class Regrouping {
    /** Merging costs the fourth power of the count, and is left out beyond this one. */
    static final int MAX_COUNT = 64;

    private Regrouping() {}

    /** Twice the communities: each is cut by k-means on its nodes' points. */
    static Partition split(Problem problem, Partition partition, Table points, SplittableRandom random) {
        int[] sizes = partition.sizes();
        int[][] members = new int[sizes.length][];
        Arrays.setAll(members, r -> new int[sizes[r]]);
        for (int node = problem.nodeCount - 1; node >= 0; node--) {
            int r = partition.labels()[node];
            members[r][--sizes[r]] = node;
        }
        int[] halves = new int[problem.nodeCount];
        for (int r = 0; r < members.length; r++) {
            if (members[r].length > 0) {
                int[] sides = KMeans.cluster(points.select(members[r]), 2, random, problem.sweep)
                        .labels();
                for (int i = 0; i < sides.length; i++) {
                    halves[members[r][i]] = r + sides[i] * members.length;
                }
            }
        }
        return new Partition(halves, 2 * members.length);
    }

    static Partition merge(Problem problem, Partition partition, int count) {
        DescriptionLength length = new DescriptionLength(problem, partition);
        while (length.count() > count) {
            length.mergeCheapest();
        }
        return new Partition(length.partition().labels(), count);
    }
}
