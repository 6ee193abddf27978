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
    private static final int ROUNDS = 10;
    private static final double TOLERANCE = 0.01;

    /** Under weights of a greater dispersion, the modules would be the few heavy links. */
    private static final double SCATTERED = 10;

    private final Observations data;
    private final MultilevelSearch search;
    private @Nullable Partition partition;

    public Modules(Observations data, RandomStreams random, Sweep sweep) {
        this.data = data;
        this.search = new MultilevelSearch(1, 1, ROUNDS, TOLERANCE, random, sweep);
    }

    /** A node without links is alone. */
    public synchronized Partition partition() {
        if (partition == null) {
            ObservedAttributes attributes = data.attributes();
            AttributeMatrix matrix = new AttributeMatrix(attributes.rows(), attributes.weights(), attributes.starts());
            partition = search.run(
                            Network.of(new AttributedGraph(links(), matrix), attributes.weight(), search.sweep()))
                    .partition();
        }
        return partition;
    }

    /** The modules of some links alone. */
    public Scored of(Graph links) {
        Network network = network(links);
        MultilevelSearch.Result result = search.run(network);
        Network modules = network.aggregate(result.partition(), search.sweep());
        return new Scored(modules.modularity(), new Objective(network, result.rates(), 1, true).of(modules));
    }

    /** {@code objective} is the cohesive method's, in nats. */
    public record Scored(double modularity, double objective) {}

    /** That of any partition of the graph. */
    public double modularity(Partition other) {
        return network(links()).aggregate(other, search.sweep()).modularity();
    }

    /** A unit for each module, without attributes. */
    public Network network() {
        return network(links()).aggregate(partition(), search.sweep());
    }

    private Graph links() {
        Graph links = data.links().graph();
        return links.dispersion() > SCATTERED ? links.unweighted() : links;
    }

    private Network network(Graph links) {
        return Network.of(links, search.sweep());
    }

    /** Those of more than one node. */
    public int count() {
        return (int) Arrays.stream(partition().sizes()).filter(size -> size > 1).count();
    }
}
