package bcsbm.inference.mdl;

import static bcsbm.inference.mdl.NuisanceParameters.NUISANCE;

import bcsbm.compute.Sweep;
import bcsbm.graph.SparseMatrix;
import bcsbm.inference.Observations;
import bcsbm.inference.ObservedAttributes;
import bcsbm.inference.Seeds;
import bcsbm.partition.Partition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A split that the attributes show and the links do not, and which may be no more than a footer, a language or a batch.
 * It is a nuisance if it cuts across groups that the links do see.
 *
 * @param sides each node's side of the split
 * @param attributes those that show it
 * @param recurs whether it splits several groups that the links see, each in the same way
 * @param touched the share of the nodes whose communities it splits
 */
public record Nuisance(Partition sides, BitSet attributes, boolean recurs, double touched) {
    public static final int MOST = NUISANCE.most();

    /**
     * The splits in a partition that the links cannot see, and that set enough nodes apart: at most two.
     *
     * @param mostLinkGain what the links gain from the partition that suits them best. Unless that is enough, they cannot judge.
     */
    public static List<Nuisance> in(Scored found, double mostLinkGain, Sweep sweep) {
        Observations data = found.reading();
        return data.hasAttributes() && found.count() > 1 && isEnough(mostLinkGain, data)
                ? Stream.concat(
                                withinGroups(data, found.partition(), sweep).stream(),
                                acrossGroups(data, found.partition(), sweep).stream())
                        .toList()
                : List.of();
    }

    /** One that has kept the search from finding groups, so that its sides are communities whose nodes link as any nodes do. */
    private static Optional<Nuisance> acrossGroups(Observations data, Partition partition, Sweep sweep) {
        DescriptionLength length = new DescriptionLength(data, partition, Seeds.NONE, sweep);
        double[] volumes = volumes(data, length.start());
        double total = Arrays.stream(volumes).sum();
        int[] sides = new int[volumes.length];
        // A side can be spread over several communities, which have like attributes and so are merged early.
        for (int step = 0; length.count() > 1; step++) {
            Partition merges = length.merges();
            double[] merged = merges.sums(volumes);
            for (int r = 0; r < sides.length; r++) {
                int own = merges.labels()[r];
                if (sides[r] == 0 && isUnseen(length.linkGainOf(own), 1, merged[own], total - merged[own])) {
                    sides[r] = 1 + step * sides.length + own;
                }
            }
            length.mergeCheapest(new Nats(0, 1, 0));
        }
        Partition split = length.start().then(new Partition(sides, sides.length * sides.length).compact());
        double apart = 1 - (double) Arrays.stream(split.sizes()).max().orElseThrow() / data.nodeCount();
        return apart < NUISANCE.leastShare()
                ? Optional.empty()
                : Optional.of(new Nuisance(split, showing(data.attributes(), split, sweep), false, apart));
    }

    /** One that divides groups which the search has found. It is taken from the group that it divides most. */
    private static Optional<Nuisance> withinGroups(Observations data, Partition partition, Sweep sweep) {
        int[] sizes = partition.sizes();
        List<List<Integer>> groups = unseen(data, partition, sweep);
        if (groups.stream().mapToInt(group -> minority(group, sizes)).sum()
                < NUISANCE.leastShare() * data.nodeCount()) {
            return Optional.empty();
        }
        AttributeLength attributes = new AttributeLength(data.attributes(), partition, sweep.monitor());
        List<Integer> largest = groups.stream()
                .max(Comparator.comparingInt(group -> minority(group, sizes)))
                .orElseThrow();
        List<double[]> directions = attributes.deviations(largest);
        double likeness = 0;
        int[] groupOf = Partition.singletons(sizes.length).labels();
        for (List<Integer> group : groups) {
            group.forEach(r -> groupOf[r] = group.get(0));
            List<double[]> deviations = group.equals(largest) ? List.of() : attributes.deviations(group);
            for (int i = 0; i < deviations.size(); i++) {
                likeness += sizes[group.get(i)] * (nearest(directions, deviations.get(i)) - NUISANCE.recurring());
            }
        }
        Partition sides = sidesOf(data.attributes().rows(), directions, partition.relabel(groupOf, groupOf.length));
        double touched =
                groups.stream().flatMap(List::stream).mapToDouble(r -> sizes[r]).sum() / data.nodeCount();
        return Optional.of(new Nuisance(sides, showing(data.attributes(), sides, sweep), likeness > 0, touched));
    }

    /**
     * Whether a search without the split bears out that it is a nuisance. The links must see that search's answer well, and
     * the split must either recur, or have hidden something from them that pays for half of its labels.
     */
    public boolean isBorneOut(Scored before, Scored after) {
        return after.value() > 0
                && isEnough(after.linkGain(), after.reading())
                && (recurs || after.linkGain() - before.linkGain() > touched * after.labels() / 2);
    }

    private static boolean isEnough(double linkGain, Observations data) {
        return linkGain > NUISANCE.seen() * data.links().layers().linkCount();
    }

    /** The groups of several communities of which the links tell no two apart, each with its largest first. */
    private static List<List<Integer>> unseen(Observations data, Partition partition, Sweep sweep) {
        LinkLength links = new LinkLength(data.links(), partition, sweep);
        double[] volumes = volumes(data, partition);
        int[] sizes = partition.sizes();
        BiPredicate<Integer, Integer> alike = (r, s) -> isUnseen(
                links.mergeCost(r, s) + links.partnerCost(Math.max(r, s), Math.min(r, s)),
                sizes.length,
                volumes[r],
                volumes[s]);
        List<List<Integer>> groups = new ArrayList<>();
        for (int r : Partition.order(sizes.length, each -> -sizes[each])) {
            groups.stream()
                    .filter(group -> group.stream().allMatch(s -> alike.test(r, s)))
                    .findFirst()
                    .ifPresentOrElse(group -> group.add(r), () -> groups.add(new ArrayList<>(List.of(r))));
        }
        return groups.stream().filter(group -> group.size() > 1).toList();
    }

    /** Whether the links gain next to nothing by telling two sets of nodes apart, which have these sums of degrees. */
    private static boolean isUnseen(double gain, int freedom, double first, double second) {
        // By chance alone, they gain half a χ² variable.
        double chance = freedom / 2.0 + NUISANCE.errors() * Math.sqrt(freedom / 2.0);
        return first * second > 0 && gain - chance < NUISANCE.unseen() * first * second / (first + second);
    }

    private static double[] volumes(Observations data, Partition partition) {
        return partition.sums(IntStream.range(0, data.nodeCount())
                .mapToDouble(data.links()::strength)
                .toArray());
    }

    /** The nodes of a group that are outside its largest community. */
    private static int minority(List<Integer> group, int[] sizes) {
        return group.stream().skip(1).mapToInt(r -> sizes[r]).sum();
    }

    /** The largest cosine between a unit vector and one of several. */
    private static double nearest(List<double[]> directions, double[] own) {
        return directions.stream()
                .mapToDouble(other -> IntStream.range(0, own.length)
                        .mapToDouble(k -> own[k] * other[k])
                        .sum())
                .max()
                .orElseThrow();
    }

    /** For each node, the direction in which its attributes differ most from those of its group. */
    private static Partition sidesOf(SparseMatrix rows, List<double[]> directions, Partition groups) {
        int[] sizes = groups.sizes();
        int[] labels = new int[rows.rowCount()];
        double[] leads = new double[labels.length];
        for (int side = 0; side < directions.size(); side++) {
            double[] direction = directions.get(side);
            double[] scores = new double[labels.length];
            Arrays.setAll(scores, node -> Arrays.stream(rows.row(node))
                    .mapToDouble(k -> direction[k])
                    .sum());
            double[] sums = groups.sums(scores);
            for (int node = 0; node < labels.length; node++) {
                double lead = scores[node] - sums[groups.labels()[node]] / sizes[groups.labels()[node]];
                labels[node] = lead > leads[node] ? side : labels[node];
                leads[node] = Math.max(lead, leads[node]);
            }
        }
        return new Partition(labels, directions.size());
    }

    /** The attributes whose rates differ between the sides, of the properties that have a fair share of all the difference. */
    private static BitSet showing(ObservedAttributes attributes, Partition sides, Sweep sweep) {
        double[] surplus =
                new AttributeLength(attributes, sides, sweep.monitor()).differences(NUISANCE.attributeCost());
        double[] sums = new Partition(attributes.properties(), attributes.propertyCount()).sums(surplus);
        double least = NUISANCE.propertyShare() * Arrays.stream(sums).max().orElse(0);
        BitSet showing = new BitSet();
        IntStream.range(0, surplus.length)
                .filter(k -> surplus[k] > 0 && sums[attributes.properties()[k]] > least)
                .forEach(showing::set);
        return showing;
    }
}
