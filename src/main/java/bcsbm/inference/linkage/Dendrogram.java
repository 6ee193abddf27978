package bcsbm.inference.linkage;

import bcsbm.partition.DisjointSets;
import bcsbm.partition.Partition;

/**
 * Merges of linked units, the closest first. Whatever number of them is made, the groups are connected.
 *
 * @param firsts a unit of one side of each merge
 * @param closeness of each merge, falling: the links between its sides over the product of their volumes
 * @param links the link weight between the sides of each merge
 */
record Dendrogram(int unitCount, int[] firsts, int[] seconds, double[] closeness, double[] links) {
    int mergeCount() {
        return firsts.length;
    }

    /** The groups after merging down to this many, or as far as the merges go. */
    Partition cut(int count) {
        DisjointSets groups = new DisjointSets(unitCount);
        for (int merge = 0; merge < Math.min(mergeCount(), unitCount - count); merge++) {
            groups.join(firsts[merge], seconds[merge]);
        }
        return groups.toPartition();
    }
}
