package bcsbm.inference;

import bcsbm.compute.Sweep;
import bcsbm.compute.Workers;
import bcsbm.graph.AttributedGraph;
import bcsbm.graph.NodeFeatures;
import bcsbm.inference.tree.Style;
import bcsbm.model.Detection;
import bcsbm.model.Fit;
import bcsbm.model.block.BlockFit;
import bcsbm.model.cohesive.CohesiveFit;
import bcsbm.partition.Hierarchy;

/** Fits the block model to a graph. */
public final class Fitter {
    private Fitter() {}

    /**
     * Fits a block model to a graph of at least one node, with no more communities than the settings allow. The community count is
     * at least the number of seeded communities. The result depends on the arguments and not on the number of threads.
     */
    public static Fit fit(
            AttributedGraph graph, NodeFeatures features, Seeds seeds, FitSettings settings, Workers workers) {
        if (settings.method() == FitSettings.Method.PAPER) {
            return paper(graph, () -> features, seeds, settings, workers).fit();
        }
        BlockSearch search = new BlockSearch(graph, () -> features, seeds, settings, workers);
        return search.answer(search.run()).fit();
    }

    /** As above, under any method and with levels. The default may answer with the graph's many small groups. */
    public static Detection detect(
            AttributedGraph graph, FitContext context, Seeds given, MethodSettings any, Workers workers) {
        Seeds seeds = given.withContext(graph);
        if (!(any instanceof FitSettings settings)) {
            return fit(graph, seeds, (CohesiveSettings) any, workers);
        }
        return settings.method() == FitSettings.Method.PAPER
                ? paper(graph, context, seeds, settings, workers)
                : new AnchoredMethod(graph, context, seeds, settings, workers).fit();
    }

    private static BlockFit paper(
            AttributedGraph graph, FitContext context, Seeds seeds, FitSettings settings, Workers workers) {
        Observations data = Observations.of(graph, settings.attributeWeight());
        Fit fit = new PaperMethod(
                        settings, FitMemory.sweep(data, settings, workers), new RandomStreams(settings.randomSeed()))
                .fit(data, context, seeds);
        return new BlockFit(
                graph.layers(), fit, fit.partition(), Hierarchy.flat(fit.model().ids()), settings.attributeWeight(), 0);
    }

    /** As {@link #fit}, for cohesive communities. No seeded community is beyond the size limit. */
    public static CohesiveFit fit(AttributedGraph graph, Seeds seeds, CohesiveSettings settings, Workers workers) {
        return new CohesiveMethod(graph, seeds, settings, Style.FEW, Sweep.perThread(workers)).fit();
    }
}
