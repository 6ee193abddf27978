package bcsbm.inference.linkage;

import bcsbm.compute.Sweep;
import bcsbm.graph.SparseMatrix;
import bcsbm.inference.multilevel.Network;
import bcsbm.inference.multilevel.Rows;
import bcsbm.inference.multilevel.Vocabulary;
import bcsbm.partition.DisjointSets;
import bcsbm.partition.Partition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Gathers what is left over when a limit on size has split a community around a hub. The hub's piece is full, and its other
 * leaves have no link to each other. So small pieces stay together by the neighbour that they share, and by their attributes.
 */
final class Packing {
    private Packing() {}

    /**
     * Packs the pieces that are much smaller than the limit, or than {@code least}, into groups of up to {@code most} nodes.
     *
     * @param wholes the communities before they were split
     */
    static Partition ofSplit(Network network, Partition pieces, Partition wholes, int least, int most, Sweep sweep) {
        int[] homes = pieces.parentsIn(wholes).labels();
        int[] wholeSizes = wholes.sums(network.sizes());
        Network parts = network.aggregate(pieces, sweep);
        int[] sizes = parts.sizes();
        return of(
                network,
                pieces,
                parts,
                r -> wholeSizes[homes[r]] > most && (sizes[r] < least || sizes[r] <= Math.sqrt(most)),
                most);
    }

    /**
     * For communities that nodes have joined or left: cuts those that nothing holds together, and packs those that have no link
     * inside and are at most half full.
     */
    static Partition again(Network network, Partition communities, int most, Sweep sweep) {
        Partition pieces = heldTogether(network, communities);
        Network parts = network.aggregate(pieces, sweep);
        return of(network, pieces, parts, r -> parts.inner()[r] == 0 && 2 * parts.sizes()[r] <= most, most);
    }

    /** The pieces of the communities that links or shared neighbours connect. */
    private static Partition heldTogether(Network network, Partition partition) {
        Rows links = network.links();
        int[] labels = partition.labels();
        DisjointSets pieces = new DisjointSets(labels.length);
        int[] seenFrom = new int[partition.count()];
        int[] seen = new int[partition.count()];
        for (int unit = 0; unit < labels.length; unit++) {
            seenFrom[labels[unit]] = unit + 1;
            seen[labels[unit]] = unit;
            for (int entry = links.start(unit); entry < links.end(unit); entry++) {
                int other = links.columns()[entry];
                pieces.join(other, seenFrom[labels[other]] == unit + 1 ? seen[labels[other]] : other);
                seenFrom[labels[other]] = unit + 1;
                seen[labels[other]] = other;
            }
        }
        // Placing the units without links anew would reshuffle them, so each stays with a linked unit of its community.
        IntPredicate linked = unit -> links.start(unit) < links.end(unit);
        IntStream.range(0, labels.length).filter(linked).forEach(unit -> seen[labels[unit]] = unit);
        IntStream.range(0, labels.length)
                .filter(linked.negate())
                .forEach(unit -> pieces.join(unit, seen[labels[unit]]));
        return pieces.toPartition();
    }

    /** {@code parts} has a unit for each piece. */
    private static Partition of(Network network, Partition pieces, Network parts, IntPredicate loose, int most) {
        int[] small = IntStream.range(0, pieces.count())
                .filter(r -> loose.test(r) && parts.seeds()[r] == 0)
                .toArray();
        int[] hubs = hubs(network, pieces, small);
        DisjointSets packs = new DisjointSets(pieces.count());
        IntStream.range(0, small.length)
                .boxed()
                .collect(Collectors.groupingBy(i -> hubs[i], Collectors.mapping(i -> small[i], Collectors.toList())))
                .forEach((hub, leaves) -> pack(parts, hub < 0 ? List.of() : leaves, most, packs));
        return pieces.then(packs.toPartition());
    }

    /** For some pieces, the one of each piece's neighbouring units that has the most link weight in all, or -1. */
    private static int[] hubs(Network network, Partition pieces, int[] some) {
        Rows links = network.links();
        SparseMatrix members = pieces.members();
        return Arrays.stream(some)
                .map(r -> Arrays.stream(members.row(r))
                        .flatMap(unit -> Arrays.stream(links.columns(), links.start(unit), links.end(unit)))
                        .filter(other -> pieces.labels()[other] != r)
                        .reduce((first, second) ->
                                network.volumes()[second] > network.volumes()[first] ? second : first)
                        .orElse(-1))
                .toArray();
    }

    /** Fills packs of about one size, with the leaves in the order of their most telling attribute. */
    private static void pack(Network parts, List<Integer> leaves, int most, DisjointSets packs) {
        long nodes = leaves.stream().mapToLong(r -> parts.sizes()[r]).sum();
        double due = nodes / Math.ceil((double) nodes / most);
        int[] keys = keys(parts, leaves);
        int open = -1;
        int size = 0;
        long packed = 0;
        long full = 0;
        for (int i : Partition.order(keys.length, each -> keys[each])) {
            int leaf = leaves.get(i);
            if (open < 0 || packed >= full * due || size > most - parts.sizes()[leaf]) {
                full++;
                open = leaf;
                size = 0;
            }
            packs.join(leaf, open);
            size += parts.sizes()[leaf];
            packed += parts.sizes()[leaf];
        }
    }

    /** For each leaf, its attribute that says most about the leaves: one that is neither rare among them nor common. */
    private static int[] keys(Network parts, List<Integer> leaves) {
        Rows rows = parts.attributes();
        Vocabulary vocabulary = parts.vocabulary();
        Map<Integer, Long> holders = leaves.stream()
                .flatMap(r -> Arrays.stream(rows.columns(), rows.start(r), rows.end(r))
                        .boxed())
                .filter(column -> column < vocabulary.attributeCount())
                .collect(Collectors.groupingBy(column -> column, Collectors.counting()));
        ToDoubleFunction<Integer> merit = column -> {
            double count = holders.getOrDefault(column, 0L);
            return count * Math.log(Math.max(1, leaves.size() / Math.max(1, count)));
        };
        return leaves.stream()
                .mapToInt(r -> Arrays.stream(rows.columns(), rows.start(r), rows.end(r))
                        .boxed()
                        .max(Comparator.comparingDouble(merit))
                        .orElse(-1))
                .toArray();
    }

    /**
     * Nested levels of communities in which no parent has more than {@code most} children. A larger parent is split, and further
     * levels at the top bring its pieces together again.
     */
    static List<Partition> limited(List<Partition> levels, Network communities, int most, Sweep sweep) {
        List<Partition> limited = new ArrayList<>();
        Partition finer = Partition.singletons(communities.unitCount());
        for (int level = 0; !levels.isEmpty(); level++) {
            Partition wanted = levels.get(Math.min(level, levels.size() - 1));
            Partition parents = split(communities, finer, finer.parentsIn(wanted), most, sweep);
            if (parents.count() < finer.count()) {
                finer = finer.then(parents);
                limited.add(finer);
            } else if (level >= levels.size() - 1) {
                break;
            }
        }
        return limited;
    }

    private static Partition split(Network communities, Partition children, Partition parents, int most, Sweep sweep) {
        int[] counts = parents.sizes();
        if (Arrays.stream(counts).allMatch(count -> count <= most)) {
            return parents;
        }
        Network network = communities.aggregate(children, sweep).ofSingles();
        Partition units = parents.dissolve(r -> counts[r] > most);
        Partition pieces = AverageLinkage.within(network, units, parents, 1, AverageLinkage.Rule.upTo(most), sweep);
        return ofSplit(network, pieces, parents, 1, most, sweep);
    }
}
