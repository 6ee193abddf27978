package bcsbm.inference;

import bcsbm.compute.Workers;
import bcsbm.graph.AttributedGraph;
import bcsbm.graph.NodeFeatures;
import bcsbm.model.Fit;
import java.util.ArrayList;
import java.util.List;

/** Fits the block model to a graph. */
public final class Fitter {
    private Fitter() {}

    /**
     * Fits a graph of at least one node. The community count is at least the number of seeded communities. The result
     * depends on the arguments and not on the number of threads.
     */
    public static Fit fit(
            AttributedGraph graph, NodeFeatures features, Seeds seeds, FitSettings settings, Workers workers) {
        List<String> warnings = new ArrayList<>();
        Problem problem = Problem.of(graph, features, seeds, settings, workers);
        Outcome outcome = settings.method() == FitSettings.Method.PAPER
                ? PaperMethod.fit(problem)
                : AnchoredMethod.fit(problem, warnings::add);
        return outcome.toFit(graph.attributes().attributeCount(), warnings);
    }
}
