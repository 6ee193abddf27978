package bcsbm.inference.linkage;

import bcsbm.compute.SparseSum;
import bcsbm.compute.Sweep;
import bcsbm.inference.multilevel.Network;
import bcsbm.inference.multilevel.Rows;
import bcsbm.inference.tree.Dendrogram;
import bcsbm.inference.tree.Style;
import bcsbm.inference.tree.Tree;
import bcsbm.partition.Partition;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Merges the units whose links most exceed what their volumes predict. Two that are each other's closest can be merged
 * at once, whatever happens elsewhere. A round merges all that nearly are, so that a star too takes few rounds.
 */
public final class AverageLinkage {
    /** A merge may be this many times less close than the closest that either side has. */
    private static final double SLACK = 1.5;

    private final Rule rule;
    private final Sweep sweep;
    private final int[] firsts;
    private final int[] seconds;
    private final double[] closeness;
    private final double[] bridges;
    private int mergeCount;
    private Network level;

    /** For each unit of the level, one of the first level's that it holds. */
    private int[] origins;

    /** By origin, the closeness of a group's last merge, which no later one of it is placed before. */
    private final double[] lastCloseness;

    /** Whether groups of these sizes may merge. */
    interface Rule {
        boolean allows(int firstSize, int secondSize);

        static Rule upTo(int most) {
            return (first, second) -> first <= most - second;
        }
    }

    private AverageLinkage(Network network, Rule rule, Sweep sweep) {
        int n = network.unitCount();
        this.rule = rule;
        this.sweep = sweep;
        this.firsts = new int[n];
        this.seconds = new int[n];
        this.closeness = new double[n];
        this.bridges = new double[n];
        this.level = network.withoutAttributes();
        this.origins = IntStream.range(0, n).toArray();
        this.lastCloseness = new double[n];
        Arrays.fill(lastCloseness, Double.POSITIVE_INFINITY);
    }

    /** The tree above a network of communities, in which no parent has more than {@code most} children. */
    public static Tree tree(Network communities, int most, Style style, Sweep sweep) {
        int count = communities.unitCount();
        Network links = communities.withoutAttributes().withSeeds(new int[count]);
        return new Tree(
                of(links, (first, second) -> true, sweep),
                IntStream.range(0, count)
                        .map(r -> links.hasLinks(r) ? links.sizes()[r] : 0)
                        .toArray(),
                groups -> links.aggregate(groups, sweep).modularity(),
                levels -> Packing.limited(levels, links, most, sweep),
                style);
    }

    /** Merges pieces within the communities of a fence, down to a count or as far as the rule allows. */
    static Partition within(Network network, Partition pieces, Partition fence, int count, Rule rule, Sweep sweep) {
        if (pieces.count() <= count) {
            return pieces;
        }
        Network fenced = network.withoutAttributes().aggregate(pieces, sweep).within(pieces.parentsIn(fence), sweep);
        return pieces.then(of(fenced, rule, sweep).cut(count));
    }

    /** Merges for as long as links, the seeds and the rule allow. */
    static Dendrogram of(Network network, Rule rule, Sweep sweep) {
        AverageLinkage linkage = new AverageLinkage(network, rule, sweep);
        boolean merged = true;
        while (merged) {
            merged = linkage.round();
        }
        int[] order = Partition.order(linkage.mergeCount, merge -> -linkage.closeness[merge]);
        return new Dendrogram(
                network.unitCount(),
                Arrays.stream(order).map(merge -> linkage.firsts[merge]).toArray(),
                Arrays.stream(order).map(merge -> linkage.seconds[merge]).toArray(),
                Arrays.stream(order)
                        .mapToDouble(merge -> linkage.closeness[merge])
                        .toArray(),
                Arrays.stream(order)
                        .mapToDouble(merge -> linkage.bridges[merge])
                        .toArray());
    }

    private boolean round() {
        Groups groups = new Groups();
        int[] linked = IntStream.range(0, level.unitCount())
                .filter(unit -> groups.closest[unit] > 0)
                .toArray();
        if (linked.length == 0) {
            return false;
        }
        SparseSum linksTo = new SparseSum(level.unitCount());
        int before = mergeCount;
        for (int i : Partition.order(linked.length, each -> -groups.closest[linked[each]])) {
            sweep.monitor().checkCancelled();
            groups.join(linked[i], linksTo);
        }
        Partition merged = new Partition(groups.labels, groups.labels.length).compact();
        int[] earlier = origins;
        origins = IntStream.range(0, earlier.length)
                .filter(unit -> groups.labels[unit] == unit)
                .map(unit -> earlier[unit])
                .toArray();
        level = level.aggregate(merged, sweep);
        return mergeCount > before;
    }

    /** The units of a level while they merge. A group goes by the unit that the others joined. */
    private final class Groups {
        private final int[] labels = IntStream.range(0, level.unitCount()).toArray();
        private final double[] volumes = level.volumes().clone();
        private final int[] sizes = level.sizes().clone();
        private final int[] seeds = level.seeds().clone();
        private final double[] closest = new double[labels.length];

        Groups() {
            Rows links = level.links();
            sweep.over(labels.length, (lane, from, to) -> {
                for (int unit = from; unit < to; unit++) {
                    for (int entry = links.start(unit), end = links.end(unit); entry < end; entry++) {
                        closest[unit] =
                                Math.max(closest[unit], closeness(unit, links.columns()[entry], links.value(entry)));
                    }
                }
            });
        }

        /** It is 0 for groups that must stay apart. */
        private double closeness(int first, int second, double links) {
            boolean allowed = (seeds[first] == 0 || seeds[second] == 0) && rule.allows(sizes[first], sizes[second]);
            return allowed ? links / (volumes[first] * volumes[second]) : 0;
        }

        void join(int unit, SparseSum linksTo) {
            if (sizes[unit] > level.sizes()[unit]) {
                return;
            }
            level.links().addTo(linksTo, unit, labels);
            int target = unit;
            double best = 0;
            for (int i = 0; i < linksTo.size(); i++) {
                double each = closeness(unit, linksTo.key(i), linksTo.get(linksTo.key(i)));
                target = each > best ? linksTo.key(i) : target;
                best = Math.max(best, each);
            }
            double bridge = linksTo.get(target);
            linksTo.clear();
            double ceiling = Math.max(closest[unit], closest[target]);
            if (SLACK * best >= ceiling) {
                labels[unit] = target;
                volumes[target] += volumes[unit];
                sizes[target] += sizes[unit];
                seeds[target] += seeds[unit];
                closest[target] = ceiling;
                note(origins[target], origins[unit], best, bridge);
            }
        }
    }

    private void note(int kept, int joining, double value, double bridge) {
        lastCloseness[kept] = Math.min(value, Math.min(lastCloseness[kept], lastCloseness[joining]));
        firsts[mergeCount] = kept;
        seconds[mergeCount] = joining;
        bridges[mergeCount] = bridge;
        closeness[mergeCount++] = lastCloseness[kept];
    }
}
