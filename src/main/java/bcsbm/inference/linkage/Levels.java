package bcsbm.inference.linkage;

import bcsbm.compute.Sweep;
import bcsbm.inference.multilevel.Network;
import bcsbm.partition.DisjointSets;
import bcsbm.partition.Partition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Chooses coarser levels from the merges of {@link AverageLinkage}: first where the next merge is much less close than
 * the last, which marks groups of groups, and then enough others to zoom out in steps. Levels are told apart by the
 * entropy of their sizes, to which a few tiny communities make no difference. Those that no merge reaches are left out.
 */
public final class Levels {
    /** The most levels beside the finest. */
    public static final int MOST = 5;

    /** A fall in closeness by this factor marks a level of the graph's own. */
    private static final double CLEAR_GAP = 2;

    /** Its logarithm must also be this many standard errors, since counts of a few links vary by chance. */
    private static final double CLEAR_ERRORS = 3;

    /** Such a level differs from every other by this share of the finest one's entropy. */
    private static final double CLEAR_DISTANCE = 0.05;

    /** Any other has communities that are this many times larger or smaller than those of every other level. */
    private static final double STEP = 3;

    private Levels() {}

    /** For a network of the finest communities: each level's parents on the next, which are numbered largest first. */
    public static List<Partition> of(Network communities, Sweep sweep) {
        int count = communities.unitCount();
        Dendrogram merges = AverageLinkage.of(communities.withSeeds(new int[count]), (first, second) -> true, sweep);
        List<Partition> parents = new ArrayList<>();
        Partition finer = Partition.singletons(count);
        int[] linkedSizes = IntStream.range(0, count)
                .map(r -> communities.hasLinks(r) ? communities.sizes()[r] : 0)
                .toArray();
        for (int made : choose(merges, linkedSizes)) {
            Partition groups = merges.cut(count - made);
            int[] sizes = groups.sums(communities.sizes());
            Partition level = groups.then(Partition.ranking(sizes.length, r -> -sizes[r]));
            parents.add(finer.parentsIn(level));
            finer = level;
        }
        return parents;
    }

    /** The numbers of merges after which to keep a level, ascending. */
    private static SortedSet<Integer> choose(Dendrogram merges, int[] sizes) {
        int last = merges.mergeCount();
        double[] entropies = entropies(merges, sizes);
        double[] gaps = new double[last];
        Arrays.setAll(gaps, i -> merges.closeness()[i] / (i + 1 < last ? merges.closeness()[i + 1] : 0));
        // To merge all that can be says nothing, unless that leaves several large pieces.
        boolean severalPieces = entropies[last] >= Math.log(2) / 2;
        SortedSet<Integer> chosen = new TreeSet<>();
        for (int merge : Partition.order(severalPieces ? last : Math.max(0, last - 1), i -> -gaps[i])) {
            double entropy = entropies[merge + 1];
            double distance = entropies[0] - entropy;
            for (int other : chosen) {
                distance = Math.min(distance, Math.abs(entropies[other] - entropy));
            }
            boolean wanted = isClear(gaps[merge], merges.links(), merge)
                    ? distance >= CLEAR_DISTANCE * entropies[0]
                    : distance >= Math.log(STEP) && entropy - entropies[last] >= Math.log(STEP) / 2;
            if (wanted && chosen.size() < MOST) {
                chosen.add(merge + 1);
            }
        }
        return chosen;
    }

    private static boolean isClear(double gap, double[] links, int merge) {
        return merge + 1 == links.length
                || (gap >= CLEAR_GAP
                        && Math.log(gap) >= CLEAR_ERRORS * Math.sqrt(1 / links[merge] + 1 / links[merge + 1]));
    }

    /** The entropy of the groups' sizes after each number of merges. */
    private static double[] entropies(Dendrogram merges, int[] sizes) {
        double nodes = Arrays.stream(sizes).sum();
        IntToDoubleFunction term = size -> size == 0 ? 0 : size / nodes * Math.log(nodes / size);
        double[] entropies = new double[merges.mergeCount() + 1];
        entropies[0] = Arrays.stream(sizes).mapToDouble(term).sum();
        DisjointSets groups = new DisjointSets(sizes.length);
        int[] merged = sizes.clone();
        for (int merge = 0; merge < merges.mergeCount(); merge++) {
            int first = merged[groups.find(merges.firsts()[merge])];
            int second = merged[groups.find(merges.seconds()[merge])];
            merged[groups.join(merges.firsts()[merge], merges.seconds()[merge])] = first + second;
            entropies[merge + 1] = entropies[merge]
                    + term.applyAsDouble(first + second)
                    - term.applyAsDouble(first)
                    - term.applyAsDouble(second);
        }
        return entropies;
    }
}
