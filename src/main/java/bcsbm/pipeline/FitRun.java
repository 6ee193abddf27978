package bcsbm.pipeline;

import bcsbm.attribute.AttributeEncoding;
import bcsbm.compute.Monitor;
import bcsbm.config.FitConfig;
import bcsbm.graph.AttributedGraph;
import bcsbm.inference.FitSettings;
import bcsbm.model.Fit;
import bcsbm.model.FittedNode;
import bcsbm.model.LastingModel;
import bcsbm.store.NodeSet;
import bcsbm.store.Selection;
import bcsbm.store.model.ModelWriter;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A fit with the graph that it was made from.
 *
 * @param config with what the graph has settled
 */
public record FitRun(
        FitConfig config,
        NodeSet nodes,
        AttributedGraph graph,
        AttributeEncoding encoding,
        int betweennessSources,
        Fit fit,
        long preProcessingMillis,
        long computeMillis) {
    /** Every value used. Passed back in, it repeats the fit. */
    public Map<String, @Nullable Object> configuration() {
        return config.toMap(betweennessSources);
    }

    /** Counts what it takes to describe the communities, or to store them. */
    public LastingModel describe(Monitor monitor) {
        monitor.phase("describing communities");
        FitSettings settings = config.settings();
        double anchor = settings.method() == FitSettings.Method.PAPER ? 0 : settings.anchor();
        return LastingModel.of(graph, fit, encoding::name, settings.attributeWeight(), anchor, monitor);
    }

    public FittedNode node(int node) {
        return FittedNode.of(graph.links(), fit.memberships(), node);
    }

    ModelWriter.Content model(String name, Monitor monitor) {
        Selection selection = config.graph().selection();
        return new ModelWriter.Content(
                name, configuration(), selection, encoding, fit.model().structure(), describe(monitor), this::node);
    }
}
