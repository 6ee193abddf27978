package bcsbm.inference.start;

import static bcsbm.inference.start.StartParameters.STARTS;

import bcsbm.compute.Sweep;
import bcsbm.graph.AttributeMatrix;
import bcsbm.graph.AttributedGraph;
import bcsbm.graph.Graph;
import bcsbm.inference.Observations;
import bcsbm.inference.ObservedAttributes;
import bcsbm.inference.RandomStreams;
import bcsbm.inference.Seeds;
import bcsbm.inference.linkage.Coarsening;
import bcsbm.inference.multilevel.LabelPropagation;
import bcsbm.inference.multilevel.MultilevelSearch;
import bcsbm.inference.multilevel.Network;
import bcsbm.inference.multilevel.Objective;
import bcsbm.inference.multilevel.Rates;
import bcsbm.inference.multilevel.Shuffles;
import bcsbm.partition.Partition;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The groups that link inward, as the cohesive method finds them in a fit's graph. They are searched for when first needed. */
public final class Modules {
    private final Observations data;
    private final Graph links;
    private final Sweep sweep;
    private final MultilevelSearch search;
    private final Shuffles shuffles;
    private final Seeds earlier;
    private MultilevelSearch.@Nullable Result result;
    private Gains gains = new Gains(0, 0);
    private @Nullable Partition propagated;

    /** The nats that a partition saves in stating the links and the attributes, under the cohesive model. */
    public record Gains(double links, double attributes) {}

    /** The search goes on from an earlier result, if that is not empty and still fits the graph. */
    public Modules(Observations data, Seeds earlier, RandomStreams random, Sweep lanes) {
        Graph given = data.links().graph();
        this.data = data;
        this.earlier = earlier;
        this.links = given.dispersion() > STARTS.scattered() ? given.unweighted() : given;
        this.sweep = lanes.perThread();
        this.search = new MultilevelSearch(1, 1, STARTS.moduleRounds(), MultilevelSearch.TOLERANCE, random, sweep);
        this.shuffles = new Shuffles(given, data.kinds(), search);
    }

    /** A node without links is alone. */
    public Partition partition() {
        return result().partition();
    }

    public synchronized Gains gains() {
        result();
        return gains;
    }

    public synchronized MultilevelSearch.Result result() {
        if (result == null) {
            Network network = network();
            Optional<MultilevelSearch.Result> resumed = resume()
                    ? search.resume(
                            network, earlier.withNewcomersAlone(), node -> earlier.community(node) == Seeds.FREE)
                    : Optional.empty();
            result = resumed.filter(found -> earlier.continuesIn(found.partition()))
                    .orElseGet(() -> search.run(network));
            gains = gains(network, result.partition(), result.rates());
        }
        return result;
    }

    public Gains gains(Partition other) {
        Network network = network();
        return gains(network, other, Rates.of(network, other, sweep));
    }

    private Gains gains(Network network, Partition partition, Rates rates) {
        Objective objective = new Objective(network, rates, 1, false);
        Network groups = network.aggregate(partition, sweep);
        double linkGain = objective.likelihood(groups.withoutAttributes());
        return new Gains(linkGain, objective.likelihood(groups) - linkGain);
    }

    private Network network() {
        ObservedAttributes attributes = data.attributes();
        AttributeMatrix matrix = new AttributeMatrix(attributes.rows(), attributes.weights(), attributes.starts());
        return Network.of(new AttributedGraph(links, matrix), attributes.weight(), sweep);
    }

    /** Whether label propagation shows, at a fraction of their cost, that a few groups hold most nodes. */
    public boolean areFew() {
        return data.hasLinks() && propagated(STARTS.pieces()).isPresent();
    }

    /** Whether they go on from an earlier result. */
    public boolean resume() {
        return !earlier.isEmpty();
    }

    /** Whether they have been searched for. */
    public synchronized boolean known() {
        return result != null;
    }

    /** Those of more than one node. */
    public int count() {
        return (int) Arrays.stream(partition().sizes()).filter(size -> size > 1).count();
    }

    /** The modules merged by average linkage to at most so many. The nodes without links are one. */
    public Partition level(int most) {
        Network network = Network.of(links, sweep);
        double[] volumes = partition().sums(network.volumes());
        int[] labels = new int[volumes.length];
        Arrays.setAll(labels, r -> volumes[r] > 0 ? r + 1 : 0);
        Partition linked = partition().relabel(labels, labels.length + 1).compact();
        return linked.count() <= most
                ? linked
                : linked.then(Coarsening.of(network.aggregate(linked, sweep), most, sweep));
    }

    /** What {@link LabelPropagation} finds in their place, if so many of its groups hold most nodes. The others are one more. */
    synchronized Optional<Partition> propagated(int most) {
        if (propagated == null) {
            propagated = LabelPropagation.of(
                    Network.of(links, sweep), search.random().propagation(), sweep);
        }
        Partition groups = propagated;
        int[] sizes = groups.sizes();
        int[] ranks = Partition.ranking(sizes.length, r -> -sizes[r]).labels();
        int[] labels = new int[sizes.length];
        Arrays.setAll(labels, r -> sizes[r] > 1 ? Math.min(ranks[r], most) : most);
        Partition largest = groups.relabel(labels, most + 1);
        return largest.sizes()[most] < STARTS.strays() * links.nodeCount() ? Optional.of(largest) : Optional.empty();
    }

    /** Whether the modules are clear, and a partition shows little of them. */
    public boolean areIgnoredBy(Partition other) {
        double own = data.hasLinks() ? modularity(partition()) : 0;
        return own >= STARTS.clearModularity() && modularity(other) < STARTS.ignoring() * own;
    }

    /**
     * See {@link Shuffles#excess}. It is above 0 where the graph falls apart, so that no piece has half of the linked nodes,
     * unless it has layers: a type that leads from many nodes to one makes such pieces by itself.
     */
    public double excess() {
        Network network = Network.of(links, sweep);
        int[] pieces = Arrays.stream(
                        network.pieces(Partition.whole(links.nodeCount())).sizes())
                .filter(size -> size > 1)
                .toArray();
        boolean apart = !data.links().layered()
                && 2 * Arrays.stream(pieces).max().orElse(0)
                        < Arrays.stream(pieces).sum();
        return Math.max(shuffles.excess(), apart ? 1 : 0);
    }

    /** Whether a random graph has modules as good. There must be links. */
    public boolean areByChance() {
        return shuffles.doAsWell(modularity(partition()));
    }

    private double modularity(Partition other) {
        return Network.of(links, sweep).aggregate(other, sweep).modularity();
    }
}
