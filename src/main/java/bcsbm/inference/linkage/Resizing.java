package bcsbm.inference.linkage;

import bcsbm.compute.Sweep;
import bcsbm.inference.multilevel.MultilevelSearch;
import bcsbm.inference.multilevel.Network;
import bcsbm.inference.multilevel.Objective;
import bcsbm.partition.Partition;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Brings the communities of a search within limits on their size and count. To split, it searches a community again at
 * a higher resolution, and merges the pieces for as long as the limits allow.
 *
 * @param objective without the prior on sizes, under which forced merges would all go to the largest community
 * @param least the fewest nodes of a community
 * @param most the most nodes of a community; no unit has more
 */
public record Resizing(Network network, MultilevelSearch search, Objective objective, int least, int most) {
    /** By how much to raise the resolution on each attempt at splitting. After the last, every unit is a piece. */
    private static final double[] FINER = {4, 64};

    /** A detached part of the graph is a crumb if it is this many times smaller than the mean community asked for. */
    private static final int CRUMB = 4;

    /** Each round of mending reads the whole graph. */
    private static final int MENDING_ROUNDS = 8;

    /** Applies the size limits, and then gives nodes without links to the communities that their attributes favour. */
    public Partition toSizes(Partition found) {
        Partition sized = absorbSmall(found, Integer.MAX_VALUE);
        Partition pieces = sized;
        for (int attempt = 0; !admits(pieces); attempt++) {
            int[] sizes = sizesOf(pieces);
            pieces = split(pieces, r -> sizes[r] > most, attempt);
        }
        if (pieces.count() == sized.count()) {
            return placeUnlinked(sized);
        }
        Partition linked = mendSmall(absorbSmall(merge(wholes(pieces, sized), sized, 1), most));
        return rested(placeUnlinked(Packing.ofSplit(network, linked, sized, least, most, sweep())));
    }

    /** Whether no community is too large. */
    public boolean admits(Partition partition) {
        return Arrays.stream(sizesOf(partition)).allMatch(size -> size <= most);
    }

    /**
     * Where communities that keep to the most nodes come to rest. To merge and split them anew would reshuffle many, so a refit only
     * moves single nodes to where there is room. A first fit ends here too, so that a refit of the same graph moves none.
     */
    public Partition rested(Partition start) {
        Partition partition = start;
        for (int round = 0; round < MENDING_ROUNDS; round++) {
            Partition moved = search.settle(network, partition, most);
            Partition next = placeUnlinked(mendSmall(absorbSmall(Packing.again(network, moved, most, sweep()), most)));
            if (next.groupsAs(partition)) {
                break;
            }
            partition = next;
        }
        return partition;
    }

    /** Moves single units for the communities that are too small and fit into no neighbour. */
    private Partition mendSmall(Partition start) {
        Partition partition = start;
        long before = Long.MAX_VALUE;
        for (int round = 0; round < MENDING_ROUNDS; round++) {
            long small = Arrays.stream(sizesOf(partition))
                    .filter(size -> size < least)
                    .count();
            if (small == 0 || small >= before) {
                break;
            }
            before = small;
            partition = absorbSmall(rebalance(Dispersal.of(network, partition, least, most, sweep().monitor())), most);
        }
        return partition;
    }

    /** Merges or splits to this count, or as near as the seeds and the size limits allow. */
    public Partition toCount(Partition partition, int count, IntConsumer unlinkedNodes) {
        // Splitting can overshoot, by setting free nodes that only their attributes had placed.
        Partition enough = partition.count() < count ? splitUp(partition, count) : partition;
        return enough.count() > count ? mergeDown(enough, count, unlinkedNodes) : enough;
    }

    private Partition splitUp(Partition partition, int count) {
        Partition pieces = partition;
        Partition usable = partition;
        for (int attempt = 0; attempt <= FINER.length && usable.count() < count; attempt++) {
            pieces = split(pieces, r -> true, attempt);
            usable = wholes(pieces, partition);
        }
        return rebalance(merge(usable, partition, count));
    }

    private int[] sizesOf(Partition partition) {
        return partition.sums(network.sizes());
    }

    private Sweep sweep() {
        return search.sweep();
    }

    private Partition absorbSmall(Partition partition, int cap) {
        return least == 1
                ? partition
                : partition.then(
                        new Absorption(objective, cap, sweep()).toSize(network.aggregate(partition, sweep()), least));
    }

    private Partition absorb(Partition partition, Partition fence, int count) {
        Network fenced = network.aggregate(partition, sweep()).within(partition.parentsIn(fence), sweep());
        return partition.then(new Absorption(objective, most, sweep()).toCount(fenced, count));
    }

    private Partition rebalance(Partition partition) {
        return least == 1 ? partition : Rebalancing.of(network, partition, least, most, sweep().monitor());
    }

    private Partition placeUnlinked(Partition partition) {
        double[] volumes = partition.sums(network.volumes());
        int[] seeds = partition.sums(network.seeds());
        IntPredicate unlinked = r -> volumes[r] == 0 && seeds[r] == 0;
        int[] strays = IntStream.range(0, volumes.length).filter(unlinked).toArray();
        if (strays.length == 0 || network.attributes().entryCount() == 0) {
            return partition;
        }
        int[] hosts =
                IntStream.range(0, volumes.length).filter(unlinked.negate()).toArray();
        return partition.then(new Strays(network.aggregate(partition, sweep()), most)
                .placeByAttributes(strays, hosts, true, objective, sweep())
                .toPartition());
    }

    private Partition split(Partition partition, IntPredicate chosen, int attempt) {
        Partition units = partition.dissolve(chosen);
        if (attempt >= FINER.length) {
            return units;
        }
        Network fenced = network.aggregate(units, sweep()).within(units.parentsIn(partition), sweep());
        return units.then(search.at(Math.max(1, search.resolution()) * FINER[attempt])
                .run(fenced)
                .partition());
    }

    /** Merges pieces that are too small, within their communities. */
    private Partition wholes(Partition pieces, Partition fence) {
        return merge(pieces, fence, 1, (first, second) -> Math.min(first, second) < least && first <= most - second);
    }

    private Partition merge(Partition pieces, Partition fence, int count) {
        return merge(pieces, fence, count, AverageLinkage.Rule.upTo(most));
    }

    private Partition merge(Partition pieces, Partition fence, int count, AverageLinkage.Rule rule) {
        return AverageLinkage.within(network, pieces, fence, count, rule, sweep());
    }

    /** Crumbs use up none of the count, or a few detached pairs would have all real communities merged. */
    private Partition mergeDown(Partition partition, int count, IntConsumer unlinkedNodes) {
        Partition parts = network.pieces(Partition.whole(network.unitCount()));
        int[] partSizes = sizesOf(parts);
        int[] partSeeds = parts.sums(network.seeds());
        int nodes = network.nodeCount();
        boolean[] crumbs = new boolean[network.unitCount()];
        for (int unit = 0; unit < crumbs.length; unit++) {
            int part = parts.labels()[unit];
            crumbs[unit] = partSeeds[part] == 0 && (long) partSizes[part] * count * CRUMB < nodes;
        }
        Partition swept = absorb(partition, fence(partition, crumbs, true), count);
        Partition merged = absorb(swept, fence(swept, crumbs, false), count + countOf(onlyOf(swept, crumbs)));
        if (merged.count() <= count) {
            return merged;
        }
        Network communities = network.aggregate(merged, sweep());
        boolean[] isCrumb = onlyOf(merged, crumbs);
        int[] order = Partition.order(
                merged.count(),
                r -> -communities.sizes()[r] - (double) nodes * (communities.seeds()[r] + (isCrumb[r] ? 0 : 1)));
        int[] hosts = Arrays.copyOf(order, count);
        int[] strays = Arrays.copyOfRange(order, count, order.length);
        Partition placed = new Strays(communities, most)
                .placeByAttributes(strays, hosts, false, objective, sweep())
                .placeAnywhere(strays, hosts)
                .toPartition();
        int[] joined = placed.sizes();
        unlinkedNodes.accept(Arrays.stream(strays)
                .filter(r -> joined[placed.labels()[r]] > 1)
                .map(r -> communities.sizes()[r])
                .sum());
        return merged.then(placed);
    }

    /** By community, whether all its units are marked. */
    private static boolean[] onlyOf(Partition partition, boolean[] marked) {
        boolean[] only = new boolean[partition.count()];
        Arrays.fill(only, true);
        for (int unit = 0; unit < marked.length; unit++) {
            only[partition.labels()[unit]] &= marked[unit];
        }
        return only;
    }

    private static int countOf(boolean[] flags) {
        return (int) IntStream.range(0, flags.length).filter(i -> flags[i]).count();
    }

    /** A fence that holds the communities of crumbs, or else all the others, and has each of the rest apart. */
    private static Partition fence(Partition partition, boolean[] crumbs, boolean ofCrumbs) {
        boolean[] isCrumb = onlyOf(partition, crumbs);
        int count = partition.count();
        return partition.relabel(
                IntStream.range(0, count)
                        .map(r -> isCrumb[r] == ofCrumbs ? count : r)
                        .toArray(),
                count + 1);
    }
}
