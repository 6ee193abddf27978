package bcsbm.inference.tree;

import bcsbm.partition.DisjointSets;
import bcsbm.partition.Partition;

/**
 * Merges of units, the closest first.
 *
 * @param firsts a unit of one side of each merge
 * @param closeness of each merge, above 0 and never rising
 * @param evidence the count, of links or of nats, on which each closeness rests
 */
public record Dendrogram(int unitCount, int[] firsts, int[] seconds, double[] closeness, double[] evidence) {
    int mergeCount() {
        return firsts.length;
    }

    /** The groups after merging down to this many, or as far as the merges go. */
    public Partition cut(int count) {
        DisjointSets groups = new DisjointSets(unitCount);
        for (int merge = 0; merge < Math.min(mergeCount(), unitCount - count); merge++) {
            groups.join(firsts[merge], seconds[merge]);
        }
        return groups.toPartition();
    }
}
