package bcsbm.pipeline;

import bcsbm.attribute.AttributeEncoding;
import bcsbm.compute.Monitor;
import bcsbm.config.FitConfig;
import bcsbm.config.OutputConfig;
import bcsbm.diagnostics.Modularity;
import bcsbm.diagnostics.Stability;
import bcsbm.graph.AttributedGraph;
import bcsbm.graph.Kinds;
import bcsbm.graph.SparseVector;
import bcsbm.io.Presence;
import bcsbm.model.Detection;
import bcsbm.model.FittedNode;
import bcsbm.model.LastingModel;
import bcsbm.model.cohesive.CohesiveFit;
import bcsbm.pipeline.result.Drift;
import bcsbm.pipeline.result.Shares;
import bcsbm.store.NodeSet;
import bcsbm.store.Selection;
import bcsbm.store.Weighting;
import bcsbm.store.model.ModelWriter;
import bcsbm.store.write.NodeWriter.Column;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A fit with the graph that it was made from.
 *
 * @param config with what the graph has settled
 * @param nodes without those that were skipped
 * @param readKinds of all nodes that were read
 * @param presence to be asked before the job ends
 * @param weighting with the units that the graph has settled
 * @param stability null without further fits
 * @param heldBytes the heap that the graph and the result take
 */
public record FitRun(
        FitConfig config,
        NodeSet nodes,
        Kinds readKinds,
        Supplier<Presence> presence,
        AttributedGraph graph,
        Weighting weighting,
        AttributeEncoding encoding,
        int betweennessSources,
        Detection detection,
        int unplacedCount,
        List<Part> parts,
        Drift drift,

        @Nullable Stability stability,
        long heldBytes,
        long preProcessingMillis,
        long computeMillis) {
    /**
     * A property's part in a fit.
     *
     * @param weight that of each of its attributes, before {@code attributeWeight}
     * @param agreement see {@link bcsbm.relevance.Following#of}
     */
    public record Part(String property, double weight, double agreement) {}

    /** Every value used. Passed back in, it repeats the fit. */
    public Map<String, @Nullable Object> configuration() {
        return config.toMap(betweennessSources);
    }

    /** Counts what it takes to describe the communities, or to store them. */
    public LastingModel describe(Monitor monitor) {
        monitor.phase("describing communities");
        return detection.describe(graph, encoding::caption, monitor);
    }

    public FittedNode node(int node) {
        SparseVector membership = detection.membership(node);
        return FittedNode.of(
                graph,
                node,
                detection instanceof CohesiveFit
                        ? membership.top(config.output().keptShares())
                        : membership);
    }

    /** Whether a node gets a result, and is not only context. */
    public boolean isSelected(int node) {
        return !graph.layers().kinds().isContext(node);
    }

    /** This passes over the links, on the threads of a job. */
    public double modularity(Job job) {
        return Modularity.of(graph.links(), detection.partition(), job.workers());
    }

    public Shares shares(int node) {
        return Shares.of(
                detection.membership(node),
                detection.hierarchy().ids(0),
                config.output().membershipTopK());
    }

    /** What {@code fit} writes to the nodes that were read. Those that were skipped lose what an earlier fit wrote. */
    List<Column> columns(NodeSet read) {
        return Column.replacing(columns(), nodes, read).stream()
                .map(column -> column.only(node -> !readKinds.isContext(node)))
                .toList();
    }

    /** The community of each node of a larger set, or -1 if it was not fitted. */
    IntToLongFunction communityIds(NodeSet read) {
        IntUnaryOperator own = nodes.numbersOf(read);
        return node -> own.applyAsInt(node) == NodeSet.ABSENT ? -1 : detection.communityId(own.applyAsInt(node));
    }

    private List<Column> columns() {
        OutputConfig output = config.output();
        List<Column> columns = new ArrayList<>(List.of(new Column(output.writeProperty(), detection::communityId)));
        String membership = output.membershipProperty();
        if (membership != null) {
            columns.add(new Column(membership, node -> shares(node).values()));
            if (output.membershipTopK() != OutputConfig.DENSE) {
                columns.add(new Column(
                        OutputConfig.idsProperty(membership),
                        node -> Objects.requireNonNull(shares(node).ids())));
            }
        }
        if (output.hierarchyProperty() != null) {
            columns.add(new Column(output.hierarchyProperty(), detection::path));
        }
        if (output.stabilityProperty() != null) {
            columns.add(new Column(output.stabilityProperty(), Objects.requireNonNull(stability)::ofNode));
        }
        return columns;
    }

    ModelWriter.Content model(String name, NodeSet read, Job job) {
        IntUnaryOperator own = nodes.numbersOf(read);
        LastingModel model = describe(job);
        Selection selection = config.graph().selection().with(weighting);
        return new ModelWriter.Content(
                name,
                config.startProperty() != null,
                configuration(),
                selection,
                encoding,
                graph.layers().linkCount(),
                detection.blocks().structure(),
                model,
                Inspection.toStore(job, this, model),
                node -> own.applyAsInt(node) == NodeSet.ABSENT ? -1 : detection.community(own.applyAsInt(node)),
                node -> node(own.applyAsInt(node)));
    }
}
