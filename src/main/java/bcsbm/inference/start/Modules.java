package bcsbm.inference.start;

import static bcsbm.inference.start.StartParameters.STARTS;

import bcsbm.compute.Sweep;
import bcsbm.graph.AttributeMatrix;
import bcsbm.graph.AttributedGraph;
import bcsbm.graph.Graph;
import bcsbm.inference.Observations;
import bcsbm.inference.ObservedAttributes;
import bcsbm.inference.RandomStreams;
import bcsbm.inference.linkage.Coarsening;
import bcsbm.inference.multilevel.LabelPropagation;
import bcsbm.inference.multilevel.MultilevelSearch;
import bcsbm.inference.multilevel.Network;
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
    private @Nullable Partition partition;

    public Modules(Observations data, RandomStreams random, Sweep lanes) {
        Graph given = data.links().graph();
        this.data = data;
        this.links = given.dispersion() > STARTS.scattered() ? given.unweighted() : given;
        this.sweep = lanes.perThread();
        this.search = new MultilevelSearch(1, 1, STARTS.moduleRounds(), MultilevelSearch.TOLERANCE, random, sweep);
        this.shuffles = new Shuffles(given, data.kinds(), search);
    }

    /** A node without links is alone. */
    public synchronized Partition partition() {
        if (partition == null) {
            ObservedAttributes attributes = data.attributes();
            AttributeMatrix matrix = new AttributeMatrix(attributes.rows(), attributes.weights(), attributes.starts());
            partition = search.run(Network.of(new AttributedGraph(links, matrix), attributes.weight(), sweep))
                    .partition();
        }
        return partition;
    }

    /** Whether they have been searched for. */
    public synchronized boolean known() {
        return partition != null;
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
    Optional<Partition> propagated(int most) {
        Partition groups =
                LabelPropagation.of(Network.of(links, sweep), search.random().propagation(), sweep);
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

    /** See {@link Shuffles#excess}. */
    public double excess() {
        return shuffles.excess();
    }

    /** Whether a random graph has modules as good. There must be links. */
    public boolean areByChance() {
        return shuffles.doAsWell(modularity(partition()));
    }

    private double modularity(Partition other) {
        return Network.of(links, sweep).aggregate(other, sweep).modularity();
    }
}
