package bcsbm.inference.multilevel;

import bcsbm.compute.Sweep;
import bcsbm.graph.AttributeMatrix;
import bcsbm.graph.AttributedGraph;
import bcsbm.graph.Graph;
import bcsbm.inference.Observations;
import bcsbm.inference.ObservedAttributes;
import bcsbm.inference.RandomStreams;
import bcsbm.partition.Partition;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What the cohesive method finds in a fit's graph. It is searched for when first needed. */
public final class Modules {
    /** Under weights of a greater dispersion, the modules would be the few heavy links. */
    private static final double SCATTERED = 10;

    private final Observations data;
    private final Graph links;
    private final MultilevelSearch search;
    private @Nullable Partition partition;

    public Modules(Observations data, RandomStreams random, Sweep sweep) {
        this.data = data;
        Graph given = data.links().graph();
        this.links = given.dispersion() > SCATTERED ? given.unweighted() : given;
        this.search = new MultilevelSearch(1, 1, MultilevelSearch.ROUNDS, MultilevelSearch.TOLERANCE, random, sweep);
    }

    /** A node without links is alone. */
    public synchronized Partition partition() {
        if (partition == null) {
            ObservedAttributes attributes = data.attributes();
            AttributeMatrix matrix = new AttributeMatrix(attributes.rows(), attributes.weights(), attributes.starts());
            partition = search.run(Network.of(new AttributedGraph(links, matrix), attributes.weight(), search.sweep()))
                    .partition();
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
