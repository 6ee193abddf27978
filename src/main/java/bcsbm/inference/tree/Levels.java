package bcsbm.inference.tree;

import bcsbm.partition.DisjointSets;
import bcsbm.partition.Partition;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;

/**
 * Chooses levels from a {@link Dendrogram} of communities: first where the next merge is much less close than the last, which
 * marks groups of groups, and then enough others to zoom out in steps. Levels are told apart by the entropy of their sizes, to
 * which a few tiny communities make no difference. Each is a partition of the finest communities.
 */
final class Levels {
    /** A fall in closeness by this factor marks a level of the graph's own. */
    private static final double CLEAR_GAP = 2;

    /** Its logarithm must also be this many standard errors, since small counts vary by chance. */
    private static final double CLEAR_ERRORS = 3;

    /** Such a level differs from every other by this share of the finest one's entropy. */
    private static final double CLEAR_DISTANCE = 0.05;

    private final Dendrogram merges;
    private final int[] sizes;
    private final double nodes;
    private final double step;

    /** The entropy of the groups' sizes after each number of merges. */
    private final double[] entropies;

    /** The numbers of merges after which a level is kept. */
    private final SortedSet<Integer> chosen = new TreeSet<>();

    /** The sizes are those of the communities, or 0 for one that no merge can reach. */
    Levels(Dendrogram merges, int[] sizes, Style style) {
        this.merges = merges;
        this.sizes = sizes;
        this.nodes = Arrays.stream(sizes).sum();
        this.step = Math.log(style.step);
        this.entropies = entropies();
        int last = merges.mergeCount();
        // To merge all that can be says nothing, unless that leaves several large pieces.
        boolean severalPieces = entropies[last] >= Math.log(2) / 2;
        for (int merge : Partition.order(severalPieces ? last : Math.max(0, last - 1), i -> -gap(i + 1))) {
            if (chosen.size() < style.most && isWanted(merge + 1)) {
                chosen.add(merge + 1);
            }
        }
    }

    /** Finest first. */
    List<Partition> chosen() {
        return chosen.stream().map(this::after).toList();
    }

    /** The chosen level that stands out and has about the sizes of another partition, if there is one. */
    Optional<Partition> clearNear(Partition other) {
        double entropy = entropy(other.sums(sizes));
        return chosen.stream()
                .filter(made -> isClear(made) && Math.abs(entropies[made] - entropy) < step / 2)
                .min(Comparator.comparingDouble(made -> Math.abs(entropies[made] - entropy)))
                .map(this::after);
    }

    /** Whether there is room for a level between two. */
    boolean areFarApart(Partition first, Partition second) {
        return Math.abs(entropy(first.sums(sizes)) - entropy(second.sums(sizes))) >= 2 * step;
    }

    private Partition after(int made) {
        return merges.cut(sizes.length - made);
    }

    private boolean isWanted(int made) {
        double distance = entropies[0] - entropies[made];
        for (int other : chosen) {
            distance = Math.min(distance, Math.abs(entropies[other] - entropies[made]));
        }
        return isClear(made)
                ? distance >= CLEAR_DISTANCE * entropies[0]
                : distance >= step && entropies[made] - entropies[merges.mergeCount()] >= step / 2;
    }

    /** How many times closer the last of so many merges is than the next. */
    private double gap(int made) {
        return merges.closeness()[made - 1] / (made < merges.mergeCount() ? merges.closeness()[made] : 0);
    }

    private boolean isClear(int made) {
        double[] evidence = merges.evidence();
        return made == evidence.length
                || (gap(made) >= CLEAR_GAP
                        && Math.log(gap(made))
                                >= CLEAR_ERRORS * Math.sqrt(1 / evidence[made - 1] + 1 / evidence[made]));
    }

    private double[] entropies() {
        double[] all = new double[merges.mergeCount() + 1];
        all[0] = entropy(sizes);
        DisjointSets groups = new DisjointSets(sizes.length);
        int[] merged = sizes.clone();
        for (int merge = 0; merge < merges.mergeCount(); merge++) {
            int first = merged[groups.find(merges.firsts()[merge])];
            int second = merged[groups.find(merges.seconds()[merge])];
            merged[groups.join(merges.firsts()[merge], merges.seconds()[merge])] = first + second;
            all[merge + 1] = all[merge] + term(first + second) - term(first) - term(second);
        }
        return all;
    }

    private double entropy(int[] groupSizes) {
        return Arrays.stream(groupSizes).mapToDouble(this::term).sum();
    }

    private double term(int size) {
        return size == 0 ? 0 : size / nodes * Math.log(nodes / size);
    }
}
