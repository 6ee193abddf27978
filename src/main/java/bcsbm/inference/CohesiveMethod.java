package bcsbm.inference;

import bcsbm.BcsbmException;
import bcsbm.Wording;
import bcsbm.compute.Sweep;
import bcsbm.graph.AttributedGraph;
import bcsbm.graph.Graph;
import bcsbm.inference.linkage.Levels;
import bcsbm.inference.linkage.Resizing;
import bcsbm.inference.multilevel.MultilevelSearch;
import bcsbm.inference.multilevel.Network;
import bcsbm.inference.multilevel.Objective;
import bcsbm.inference.multilevel.Rates;
import bcsbm.model.cohesive.CohesiveFit;
import bcsbm.model.cohesive.CohesiveRates;
import bcsbm.partition.Hierarchy;
import bcsbm.partition.Partition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Finds any number of communities that link inward, in levels, at a cost that grows with links and attributes alone. */
final class CohesiveMethod {
    /** Weights of a greater dispersion are also tried damped, to at most this. */
    private static final double MILD = 1.25;

    /** Damped weights are used if their communities save this many times the nats: the user's own come first. */
    private static final double DAMPING_MARGIN = 3;

    private final AttributedGraph graph;
    private final Seeds seeds;
    private final CohesiveSettings settings;
    private final Sweep sweep;
    private final MultilevelSearch search;

    /** The nodes of each seeded community as one unit, in the order of their ids, and then the other nodes alone. */
    private final Partition units;

    private final List<String> warnings = new ArrayList<>();

    /** A search on links whose weights were raised to a power. */
    private record Attempt(Graph links, double power, Network network, MultilevelSearch.Result result) {}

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
        Attempt found = bestWeighting();
        Network network = found.network();
        Rates rates = found.result().rates();
        Objective objective = new Objective(network, rates, 1, false);

        sweep.monitor().phase("levels");
        Partition resized = resize(network, found.result().partition(), objective);
        long[] ids = ids(network, resized);
        Partition ranks = Partition.ranking(ids.length, r -> (double) ids[r]);
        Partition partition = resized.then(ranks);
        Network communities = network.aggregate(partition, sweep);
        Hierarchy hierarchy = new Hierarchy(Arrays.stream(ids).sorted().toArray(), Levels.of(communities, sweep));

        double unit = Math.pow(graph.links().weightUnit(), found.power())
                / found.links().weightUnit();
        CohesiveRates fitted = new CohesiveRates(
                Arrays.stream(communities.volumes()).map(objective::boost).toArray(),
                rates.concentrations(),
                found.power(),
                unit / network.dispersion(),
                settings.attributeWeight(),
                settings.anchor());
        return new CohesiveFit(
                graph,
                units.then(partition),
                hierarchy,
                fitted,
                objective.likelihood(communities),
                found.result().rounds(),
                found.result().converged(),
                warnings);
    }

    /** Scattered weights make a few links outvote the rest, so that a graph can show less structure with them. */
    private Attempt bestWeighting() {
        Attempt given = attempt(graph.links(), 1);
        if (given.network().dispersion() <= MILD) {
            return given;
        }
        Graph links = graph.links();
        double power = 1;
        for (; links.dispersion() > MILD; power /= 2) {
            links = links.damped();
        }
        Attempt damped = attempt(links, power);
        if (saving(damped) <= DAMPING_MARGIN * Math.max(0, saving(given))) {
            return given;
        }
        warnings.add(
                "A few heavy links would outvote the rest and hide the communities, so the weights were raised to the"
                        + " power " + Wording.number(power)
                        + ". To choose the scale yourself, give weights that vary less.");
        return damped;
    }

    private Attempt attempt(Graph links, double power) {
        Network network = Network.of(new AttributedGraph(links, graph.attributes()), settings.attributeWeight(), sweep);
        if (!seeds.isEmpty()) {
            int[] seeded = new int[units.count()];
            Arrays.fill(seeded, 0, seeds.communityCount(), 1);
            network = network.aggregate(units, sweep).withSeeds(seeded);
        }
        return new Attempt(links, power, network, search.run(network));
    }

    /** The nats that an attempt's communities save on the links over one community. */
    private double saving(Attempt attempt) {
        Network links = attempt.network().withoutAttributes();
        Objective objective = new Objective(links, attempt.result().rates(), 1, true);
        Network communities = links.aggregate(attempt.result().partition(), sweep);
        return objective.of(communities)
                - objective.of(communities.aggregate(Partition.whole(communities.unitCount()), sweep));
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
        warnOfSizes(partition.sums(network.sizes()), partition.sums(network.volumes()));
        return partition;
    }

    private void warnOfSizes(int[] sizes, double[] volumes) {
        long alone = IntStream.range(0, sizes.length)
                .filter(r -> sizes[r] == 1 && volumes[r] == 0)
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
        long[] ids = seeds.idsFor(
                units.then(partition)
                        .then(seededFirst)
                        .selectedSizes(graph.layers().kinds()),
                r -> true);
        return Arrays.stream(seededFirst.labels()).mapToLong(rank -> ids[rank]).toArray();
    }
}
