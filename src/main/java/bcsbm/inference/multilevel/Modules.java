package bcsbm.inference.multilevel;

import bcsbm.compute.Sweep;
import bcsbm.graph.AttributeMatrix;
import bcsbm.graph.AttributedGraph;
import bcsbm.graph.Graph;
import bcsbm.inference.Effort;
import bcsbm.inference.Observations;
import bcsbm.inference.ObservedAttributes;
import bcsbm.inference.RandomStreams;
import bcsbm.partition.Partition;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What the cohesive method finds in a fit's graph. It is searched for when first needed. */
public final class Modules {
    /** Under weights of a greater dispersion, the modules would be the few heavy links. */
    private static final double SCATTERED = 10;

    /** The rounds of the search in a graph that is not small. Later ones move few nodes, and each costs as much. */
    private static final int FEW_ROUNDS = 4;

    private final Graph links;
    private final MultilevelSearch search;
    private final Supplier<Partition> finder;
    private @Nullable Partition partition;

    public Modules(Observations data, RandomStreams random, Sweep lanes) {
        Sweep sweep = lanes.perThread();
        Graph given = data.links().graph();
        ObservedAttributes attributes = data.attributes();
        AttributeMatrix matrix = new AttributeMatrix(attributes.rows(), attributes.weights(), attributes.starts());
        this.links = given.dispersion() > SCATTERED ? given.unweighted() : given;
        this.search = new MultilevelSearch(
                1,
                1,
                Effort.isSmall(data) ? MultilevelSearch.ROUNDS : FEW_ROUNDS,
                MultilevelSearch.TOLERANCE,
                random,
                sweep);
        this.finder = () -> search.run(Network.of(new AttributedGraph(links, matrix), attributes.weight(), sweep))
                .partition();
    }

    private Modules(Graph links, MultilevelSearch search) {
        this.links = links;
        this.search = search;
        this.finder = () -> LabelPropagation.of(network(links), search.random().propagation(), search.sweep());
    }

    /** What {@link LabelPropagation} finds in their place. */
    public Modules roughly() {
        return new Modules(links, search);
    }

    /** A node without links is alone. */
    public synchronized Partition partition() {
        if (partition == null) {
            partition = finder.get();
        }
        return partition;
    }

    /** The modules of some links alone. */
    public Scored of(Graph other) {
        Network network = network(other);
        MultilevelSearch.Result result = search.run(network);
        Network modules = network.aggregate(result.partition(), search.sweep());
        return new Scored(modules.modularity(), new Objective(network, result.rates(), 1, true).of(modules));
    }

    /** {@code objective} is the cohesive method's, in nats. */
    public record Scored(double modularity, double objective) {}

    /** That of any partition of the graph. */
    public double modularity(Partition other) {
        return network(links).aggregate(other, search.sweep()).modularity();
    }

    /** The modules whose links pay for naming their nodes, and all other nodes together, in at most so many communities. */
    public Partition clearest(int most) {
        Network network = network(links);
        double[] inner = network.innerOf(partition(), search.sweep());
        double[] volumes = partition().sums(network.volumes());
        int[] sizes = partition().sizes();
        double volume = Arrays.stream(volumes).sum();
        int nodes = links.nodeCount();
        double[] gains = new double[sizes.length];
        Arrays.setAll(gains, r -> {
            double inside = 2 * inner[r];
            double own = volumes[r];
            double fit = fit(inside, own * own / volume)
                    + 2 * fit(own - inside, own * (volume - own) / volume)
                    + fit(volume - 2 * own + inside, (volume - own) * (volume - own) / volume);
            return fit / 2 / network.dispersion() + fit(sizes[r], nodes) + fit(nodes - sizes[r], nodes);
        });
        int[] ranks = Partition.ranking(gains.length, r -> -gains[r]).labels();
        int[] labels = new int[gains.length];
        Arrays.setAll(labels, r -> gains[r] > 0 ? Math.min(ranks[r], most - 1) : most - 1);
        return partition().relabel(labels, most).compact();
    }

    private static double fit(double seen, double due) {
        return seen > 0 && due > 0 ? seen * Math.log(seen / due) : 0;
    }

    /** A unit for each module, without attributes. */
    public Network network() {
        return network(links).aggregate(partition(), search.sweep());
    }

    private Network network(Graph graph) {
        return Network.of(graph, search.sweep());
    }

    /** Those of more than one node. */
    public int count() {
        return (int) Arrays.stream(partition().sizes()).filter(size -> size > 1).count();
    }
}
