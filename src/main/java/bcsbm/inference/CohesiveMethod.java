package bcsbm.inference;

import bcsbm.BcsbmException;
import bcsbm.Wording;
import bcsbm.compute.Sweep;
import bcsbm.graph.AttributedGraph;
import bcsbm.inference.linkage.Levels;
import bcsbm.inference.linkage.Resizing;
import bcsbm.inference.multilevel.MultilevelSearch;
import bcsbm.inference.multilevel.Network;
import bcsbm.inference.multilevel.Objective;
import bcsbm.inference.multilevel.Rates;
import bcsbm.inference.multilevel.Shuffles;
import bcsbm.model.cohesive.CohesiveFit;
import bcsbm.model.cohesive.CohesiveRates;
import bcsbm.partition.Hierarchy;
import bcsbm.partition.Partition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds any number of communities that link inward, in levels, at a cost that grows with links and attributes alone. */
final class CohesiveMethod {

    /** An earlier result that hardly follows the links would only hold the search back. */
    private static final double LEAST_MODULARITY = 0.1;

    private final AttributedGraph graph;
    private final Seeds seeds;
    private final CohesiveSettings settings;
    private final Sweep sweep;
    private final MultilevelSearch search;

    /** The nodes of each seeded community as one unit, in the order of their ids, and then the other nodes alone. */
    private final Partition units;

    private final List<String> warnings = new ArrayList<>();

    CohesiveMethod(AttributedGraph graph, Seeds seeds, CohesiveSettings settings, Sweep sweep) {
        this.graph = graph;
        this.seeds = seeds;
        this.settings = settings;
        this.sweep = sweep;
        this.search = new MultilevelSearch(
                settings.resolution(),
                settings.restarts(),
                settings.maxIterations(),
                settings.tolerance(),
                new RandomStreams(settings.randomSeed()),
                sweep);
        int[] labels = new int[graph.nodeCount()];
        Arrays.setAll(
                labels,
                node -> seeds.community(node) == Seeds.FREE ? seeds.communityCount() + node : seeds.community(node));
        this.units = new Partition(labels, seeds.communityCount() + labels.length).compact();
    }

    CohesiveFit fit() {
        sweep.monitor().phase("local moves");
        Network network = network();
        MultilevelSearch.Result found = resume(network).orElseGet(() -> search.run(network, sweep.monitor()::progress));
        Rates rates = found.rates();
        Objective objective = new Objective(network, rates, 1, false);

        sweep.monitor().phase("levels");
        Partition resized = resize(network, found.partition(), objective);
        long[] ids = ids(network, resized);
        Partition ranks = Partition.ranking(ids.length, r -> (double) ids[r]);
        Partition partition = resized.then(ranks);
        Network communities = network.aggregate(partition, sweep);
        if (partition.count() > 1 && graph.links().linkCount() > 0 && isByChance(network, found.partition())) {
            warnings.add(Shuffles.WARNING);
        }
        Hierarchy hierarchy = new Hierarchy(Arrays.stream(ids).sorted().toArray(), Levels.of(communities, sweep));

        CohesiveRates fitted = new CohesiveRates(
                Arrays.stream(communities.volumes()).map(objective::boost).toArray(),
                rates.concentrations(),
                1 / network.dispersion(),
                settings.attributeWeight(),
                settings.anchor());
        return new CohesiveFit(
                graph,
                units.then(partition),
                hierarchy,
                fitted,
                objective.likelihood(communities),
                found.rounds(),
                found.converged(),
                warnings);
    }

    private boolean isByChance(Network network, Partition modules) {
        return new Shuffles(graph.links(), Observations.kindsOf(graph), search.at(1))
                .doAsWell(network.withoutAttributes().aggregate(modules, sweep).modularity());
    }

    private Network network() {
        Network network = Network.of(graph, settings.attributeWeight(), sweep);
        if (seeds.isEmpty()) {
            return network;
        }
        int[] seeded = new int[units.count()];
        Arrays.fill(seeded, 0, seeds.communityCount(), 1);
        return network.aggregate(units, sweep).withSeeds(seeded);
    }

    /** Goes on from an earlier result, if there is one that still fits the graph. */
    private Optional<MultilevelSearch.Result> resume(Network network) {
        Seeds earlier = seeds.earlier();
        if (earlier.communityCount() < 2 || !earlier.covers(graph.nodeCount())) {
            return Optional.empty();
        }
        int[] places = IntStream.range(0, units.count())
                .map(unit -> earlier.communityCount() + unit)
                .toArray();
        for (int node = 0; node < graph.nodeCount(); node++) {
            if (earlier.community(node) != Seeds.FREE && seeds.community(node) == Seeds.FREE) {
                places[units.labels()[node]] = earlier.community(node);
            }
        }
        Partition start = new Partition(places, earlier.communityCount() + places.length).compact();
        if (network.withoutAttributes().aggregate(start, sweep).modularity() < LEAST_MODULARITY) {
            return Optional.empty();
        }
        return Optional.of(search.resume(network, start))
                .filter(found -> earlier.continuesIn(units.then(found.partition())));
    }

    private Partition resize(Network network, Partition found, Objective objective) {
        Resizing resizing =
                new Resizing(network, search, objective, settings.minCommunitySize(), settings.maxCommunitySize());
        Partition partition = resizing.toSizes(found);
        boolean auto = settings.communityCount() == FitSettings.AUTO;
        int count = auto ? Math.min(partition.count(), settings.maxCommunityCount()) : settings.communityCount();
        if (auto && count < partition.count()) {
            warnings.add("There are " + partition.count() + " communities, which were merged to maxCommunityCount, "
                    + count + ". Raise it to see them.");
        }
        if (count != partition.count()) {
            partition = resizing.toCount(partition, count, nodes -> {
                if (nodes > 0) {
                    warnings.add(
                            "To reach " + count + " communities, " + Wording.count(nodes, "node")
                                    + " joined communities to which they have no link. Leave out the count to keep them apart.");
                }
            });
        }
        if (count != partition.count()) {
            throw new BcsbmException((auto ? "maxCommunityCount" : "communityCount") + " is " + count
                    + ", but the seeds and the limits on a community's size led to " + partition.count()
                    + " communities. Change the count, or loosen minCommunitySize, maxCommunitySize or the seeds.");
        }
        warnOfSizes(partition.sums(network.sizes()));
        return partition;
    }

    private void warnOfSizes(int[] sizes) {
        long alone = IntStream.range(0, graph.nodeCount())
                .filter(node -> graph.links().strength(node) == 0
                        && seeds.community(node) == Seeds.FREE
                        && settings.attributeWeight() > 0
                        && graph.attributes().rows().rowLength(node) > 0)
                .count();
        long small = Arrays.stream(sizes)
                .filter(size -> size < settings.minCommunitySize())
                .count();
        if (graph.links().linkCount() == 0 && graph.nodeCount() > 1) {
            warnings.add("There are no links, and method 'cohesive' forms communities along links."
                    + " Method 'anchored' finds them from attributes alone.");
        } else if (small > 0) {
            warnings.add(
                    "Communities below minCommunitySize: " + small + ". They have no neighbour that they may join.");
        } else if (alone > 0
                && Arrays.stream(sizes).filter(size -> size == 1).count() >= alone
                && graph.nodeCount() > 1) {
            warnings.add("Nodes that have no link, and are each a community of their own: " + alone + ".");
        }
    }

    /** The id of each community. */
    private long[] ids(Network network, Partition partition) {
        int[] firstUnit = new int[partition.count()];
        for (int unit = network.unitCount() - 1; unit >= 0; unit--) {
            firstUnit[partition.labels()[unit]] = unit;
        }
        Partition seededFirst = Partition.ranking(firstUnit.length, r -> firstUnit[r]);
        Partition homes = units.then(partition).then(seededFirst);
        long[] ids =
                seeds.idsFor(homes.labels(), homes.selectedSizes(graph.layers().kinds()), r -> true);
        return Arrays.stream(seededFirst.labels()).mapToLong(rank -> ids[rank]).toArray();
    }
}
