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
import bcsbm.partition.Partition;

/** Fits the block model to a graph. */
public final class Fitter {
    private Fitter() {}

    /**
     * Fits a graph of at least one node. The community count is at least the number of seeded communities. The result
     * depends on the arguments and not on the number of threads.
     */
    public static Fit fit(
            AttributedGraph graph, NodeFeatures features, Seeds seeds, FitSettings settings, Workers workers) {
        Observations data = Observations.of(graph, settings.attributeWeight());
        Sweep sweep = sweep(data, settings, workers);
        RandomStreams random = new RandomStreams(settings.randomSeed());
        return settings.method() == FitSettings.Method.PAPER
                ? new PaperMethod(settings, sweep, random).fit(data, () -> features, seeds)
                : new AnchoredMethod(graph, data, () -> features, seeds, settings, sweep)
                        .blocks()
                        .fit();
    }

    /** As above, under any method and with levels. The default may answer with the graph's many small groups. */
    public static Detection detect(
            AttributedGraph graph, FitContext context, Seeds seeds, MethodSettings any, Workers workers) {
        if (!(any instanceof FitSettings settings)) {
            return fit(graph, seeds, (CohesiveSettings) any, workers);
        }
        if (settings.method() == FitSettings.Method.PAPER) {
            Fit fit = fit(graph, context.features(), seeds, settings, workers);
            Partition partition =
                    new Partition(fit.memberships().communities(), fit.model().communityCount());
            return new BlockFit(
                    graph.layers(), fit, partition, Hierarchy.flat(fit.model().ids()), settings.attributeWeight(), 0);
        }
        Observations data = Observations.of(graph, settings.attributeWeight());
        return new AnchoredMethod(graph, data, context, seeds, settings, sweep(data, settings, workers)).fit();
    }

    private static Sweep sweep(Observations data, FitSettings settings, Workers workers) {
        return new Sweep(
                workers,
                data.lanes(settings.communityCount()),
                FitMemory.isRoomy(settings, data.rowCount(), data.entryCount()));
    }

    /** As {@link #fit}, for cohesive communities . No seeded community is beyond the size limit. */
    public static CohesiveFit fit(AttributedGraph graph, Seeds seeds, CohesiveSettings settings, Workers workers) {
        return new CohesiveMethod(graph, seeds, settings, Style.FEW, Sweep.perThread(workers)).fit();
    }
}
