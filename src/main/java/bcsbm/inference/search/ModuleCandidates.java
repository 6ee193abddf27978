package bcsbm.inference.search;

import bcsbm.compute.Sweep;
import bcsbm.inference.linkage.Coarsening;
import bcsbm.inference.multilevel.Modules;
import bcsbm.inference.multilevel.Network;
import bcsbm.model.Agreement;
import bcsbm.partition.Partition;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Partitions of few communities that are made of the cohesive method's modules. */
final class ModuleCandidates {
    /** Up to this many communities are merged by description length, which costs their cube. */
    static final int MERGED = 64;

    private final Modules found;
    private final Partition modules;
    private final Network network;
    private final Sweep sweep;

    /** The nodes without links are one module. */
    ModuleCandidates(Modules found, Sweep sweep) {
        Network all = found.network();
        int[] labels = new int[all.unitCount()];
        Arrays.setAll(labels, r -> all.volumes()[r] > 0 ? r + 1 : 0);
        Partition linked = new Partition(labels, labels.length + 1).compact();
        this.modules = found.partition().then(linked);
        this.network = all.aggregate(linked, sweep);
        this.found = found;
        this.sweep = sweep;
    }

    /** To be merged to at most so many communities: the finest level that can be, and the best modules beside the rest. */
    List<Partition> starts(int most) {
        Partition level = level(Math.max(most, MERGED));
        Partition clearest = found.clearest(Math.max(most, MERGED));
        return clearest.count() == 1 || clearest.count() == modules.count() ? List.of(level) : List.of(level, clearest);
    }

    /** The modules cut by another partition, where each of the two may have seen what the other has not. */
    Optional<Partition> crossedWith(Partition other) {
        return count() > MERGED || count() == 1 || other.count() == 1 || other.count() > MERGED || other.isLike(modules)
                ? Optional.empty()
                : Optional.of(modules.meet(other)).filter(both -> both.count() <= MERGED);
    }

    double modularity() {
        return network.modularity();
    }

    /** Whether a partition has this share of the modules' modularity, or tells this share of what they do. */
    boolean followedBy(Partition partition, double share) {
        double shared =
                Agreement.of(partition.labels(), modules.labels()).nmi() * (entropy(partition) + entropy(modules)) / 2;
        return shared >= share * entropy(modules) || found.modularity(partition) >= share * modularity();
    }

    private static double entropy(Partition partition) {
        int nodes = partition.labels().length;
        return -Arrays.stream(partition.sizes())
                        .mapToDouble(size -> size > 0 ? size * Math.log((double) size / nodes) : 0)
                        .sum()
                / nodes;
    }

    /**
     * Whether the modules that are not detached are much finer than a partition's communities, and not only in the
     * largest, which may be a sparse rest that has modules by chance alone.
     */
    boolean areFinerThan(Partition partition) {
        int[] sizes = partition.sizes();
        int largest = Partition.order(sizes.length, r -> -sizes[r])[0];
        int[] inLargest = modules.sums(
                Arrays.stream(partition.labels()).map(r -> r == largest ? 1 : 0).toArray());
        int[] joined = IntStream.range(0, count()).filter(network::hasLinks).toArray();
        long elsewhere = Arrays.stream(joined)
                .filter(r -> 2 * inLargest[r] < network.sizes()[r])
                .count();
        return joined.length >= 2 * partition.count() && elsewhere > partition.count();
    }

    int count() {
        return modules.count();
    }

    /** The finest level of at most so many communities. */
    Partition level(int most) {
        return modules.count() <= most ? modules : modules.then(Coarsening.of(network, most, sweep));
    }
}
