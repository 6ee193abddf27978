package bcsbm.inference;

import bcsbm.BcsbmException;
import bcsbm.Wording;
import bcsbm.compute.Sweep;
import bcsbm.graph.AttributedGraph;
import bcsbm.inference.linkage.AverageLinkage;
import bcsbm.inference.linkage.Resizing;
import bcsbm.inference.multilevel.MultilevelSearch;
import bcsbm.inference.multilevel.Network;
import bcsbm.inference.multilevel.Objective;
import bcsbm.inference.multilevel.Rates;
import bcsbm.inference.multilevel.Shuffles;
import bcsbm.inference.tree.Style;
import bcsbm.model.Detection;
import bcsbm.model.cohesive.CohesiveFit;
import bcsbm.model.cohesive.CohesiveRates;
import bcsbm.partition.Hierarchy;
import bcsbm.partition.Partition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds any number of communities that link inward, in levels, at a cost that grows with links and attributes alone. */
final class CohesiveMethod {

    private final AttributedGraph graph;
    private final Seeds seeds;
    private final CohesiveSettings settings;
    private final Style style;
    private final Sweep sweep;
    private final MultilevelSearch search;

    /** The nodes of each seeded community as one unit, in the order of their ids, and then the other nodes alone. */
    private final Partition units;

    private final List<String> warnings = new ArrayList<>();

    CohesiveMethod(AttributedGraph graph, Seeds seeds, CohesiveSettings settings, Style style, Sweep sweep) {
        this.style = style;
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
        this.units = seeds.isEmpty() ? Partition.singletons(graph.nodeCount()) : seeds.withNewcomersAlone();
    }

    CohesiveFit fit() {
        sweep.monitor().phase("local moves");
        Network network = network();
        return fit(network, resume(network).orElseGet(() -> search.run(network, sweep.monitor()::progress)));
    }

    /** With the modules that have been found already. There are no seeds. */
    CohesiveFit fit(MultilevelSearch.Result modules) {
        return fit(network(), modules);
    }

    private CohesiveFit fit(Network network, MultilevelSearch.Result found) {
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
        Partition homes = units.then(partition);
        warnOfSizes(homes);
        Hierarchy hierarchy = AverageLinkage.tree(communities, settings.maxCommunitySize(), style, sweep)
                .above(homes, Arrays.stream(ids).sorted().toArray(), seeds.earlier());

        CohesiveRates fitted = new CohesiveRates(
                Arrays.stream(communities.volumes()).map(objective::boost).toArray(),
                rates.concentrations(),
                1 / network.dispersion(),
                settings.attributeWeight(),
                settings.anchor());
        return new CohesiveFit(
                graph,
                homes,
                hierarchy,
                fitted,
                new Detection.Course(
                        objective.likelihood(communities),
                        found.rounds(),
                        found.converged(),
                        List.copyOf(warnings),
                        Collections.emptySortedMap()));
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
        return start().flatMap(start -> {
                    int[] placed = units.sums(seeds.earlier().placed());
                    return search.resume(network, start.compact(), unit -> placed[unit] == 0);
                })
                .filter(found -> seeds.earlier().continuesIn(units.then(found.partition())));
    }

    /** The earlier result on the units, with the new ones alone and numbered after its communities. */
    private Optional<Partition> start() {
        Seeds earlier = seeds.earlier();
        if (earlier.communityCount() < 2 || !earlier.covers(graph.nodeCount())) {
            return Optional.empty();
        }
        int[] places = IntStream.range(0, units.count())
                .map(unit -> earlier.communityCount() + unit)
                .toArray();
        for (int node = 0; node < graph.nodeCount(); node++) {
            if (earlier.start(node) != Seeds.FREE && seeds.community(node) == Seeds.FREE) {
                places[units.labels()[node]] = earlier.start(node);
            }
        }
        return Optional.of(new Partition(places, earlier.communityCount() + places.length));
    }

    /** The new units of a start are together where they are most of a community that was found. */
    private Partition withNewGroups(Partition start, Partition found) {
        int known = seeds.earlier().communityCount();
        int[] labels = start.labels().clone();
        int[] leads =
                found.sums(Arrays.stream(labels).map(r -> r < known ? -1 : 1).toArray());
        Arrays.setAll(
                labels,
                unit -> labels[unit] >= known && leads[found.labels()[unit]] > 0
                        ? start.count() + found.labels()[unit]
                        : labels[unit]);
        return new Partition(labels, start.count() + found.count()).compact();
    }

    private Partition resize(Network network, Partition found, Objective objective) {
        Resizing resizing =
                new Resizing(network, search, objective, settings.minCommunitySize(), settings.maxCommunitySize());
        Optional<Partition> underLimit = resizing.admits(found) ? Optional.empty() : start();
        Partition partition = underLimit
                .map(start -> withNewGroups(start, found))
                .map(start -> resizing.admits(start) ? resizing.rested(start) : resizing.toSizes(start))
                .filter(rested -> seeds.earlier().continuesIn(units.then(rested)))
                .orElseGet(() -> resizing.toSizes(found));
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

        return partition;
    }

    private void warnOfSizes(Partition homes) {
        int[] sizes = homes.sizes();
        long alone = IntStream.range(0, graph.nodeCount())
                .filter(node -> sizes[homes.labels()[node]] == 1
                        && graph.links().strength(node) == 0
                        && seeds.community(node) == Seeds.FREE
                        && settings.attributeWeight() > 0
                        && graph.attributes().rows().rowLength(node) > 0)
                .count();
        long small = Arrays.stream(sizes)
                .filter(size -> size < settings.minCommunitySize())
                .count();
        if (graph.links().linkCount() == 0 && graph.nodeCount() > 1) {
            warnings.add("There are no " + (graph.layers().linkCount() > 0 ? "positive " : "")
                    + "links, and method 'cohesive' forms communities along links."
                    + " Method 'anchored' finds them from attributes alone.");
        } else if (small > 0) {
            warnings.add(
                    "Communities below minCommunitySize: " + small + ". They have no neighbour that they may join.");
        } else if (alone > 0 && graph.nodeCount() > 1) {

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
