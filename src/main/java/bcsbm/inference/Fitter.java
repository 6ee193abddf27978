package bcsbm.inference;

import bcsbm.compute.Sweep;
import bcsbm.compute.Workers;
import bcsbm.graph.AttributedGraph;
import bcsbm.graph.NodeFeatures;
import bcsbm.model.Fit;
import bcsbm.model.cohesive.CohesiveFit;

/** Fits the block model to a graph. */
public final class Fitter {
    private Fitter() {}

    /**
     * Fits a graph of at least one node. The community count is at least the number of seeded communities. The result
     * depends on the arguments and not on the number of threads.
     */
    public static Fit fit(
            AttributedGraph graph, NodeFeatures features, Seeds seeds, FitSettings settings, Workers workers) {
        return fitOnDemand(graph, () -> features, seeds, settings, workers);
    }

    /** As above, for a caller that computes the features on demand. */
    public static Fit fitOnDemand(
            AttributedGraph graph, FitContext context, Seeds seeds, FitSettings settings, Workers workers) {
        Observations data = Observations.of(graph, settings.attributeWeight());
        Sweep sweep = new Sweep(
                workers,
                data.lanes(settings.communityCount()),
                FitMemory.isRoomy(settings, data.rowCount(), data.entryCount()));
        RandomStreams random = new RandomStreams(settings.randomSeed());
        FitMethod method =
                switch (settings.method()) {
                    case ANCHORED -> new AnchoredMethod(settings, sweep, random);
                    case PAPER -> new PaperMethod(settings, sweep, random);
                };
        return method.fit(data, context, seeds);
    }

    /** As {@link #fit}, for cohesive communities in an undirected graph. No seeded community is beyond the size limit. */
    public static CohesiveFit fit(AttributedGraph graph, Seeds seeds, CohesiveSettings settings, Workers workers) {
        return new CohesiveMethod(graph, seeds, settings, Sweep.perThread(workers)).fit();
    }
}
