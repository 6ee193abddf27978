package bcsbm.inference;

import bcsbm.compute.Sweep;
import bcsbm.compute.Workers;
import bcsbm.graph.AttributedGraph;
import bcsbm.graph.NodeFeatures;
import bcsbm.model.Fit;
import bcsbm.model.cohesive.CohesiveFit;
import bcsbm.partition.Partition;
import java.util.function.Supplier;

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

    /** As above. It asks for the features at most once, and not at all if it can go on from an earlier result. */
    public static Fit fitOnDemand(
            AttributedGraph graph,
            Supplier<NodeFeatures> features,
            Seeds seeds,
            FitSettings settings,
            Workers workers) {
        Observations data = Observations.of(graph, settings.attributeWeight());
        Sweep sweep = new Sweep(workers, data.lanes(settings.communityCount()), Effort.isRoomy(settings, data));
        RandomStreams random = new RandomStreams(settings.randomSeed());
        FitMethod method =
                switch (settings.method()) {
                    case ANCHORED -> new AnchoredMethod(settings, sweep, random);
                    case PAPER -> new PaperMethod(settings, sweep, random);
                };
        return method.fit(data, features, seeds);
    }

    /** A few communities that the links alone show, or all nodes in one. */
    public static Partition linkCommunities(AttributedGraph graph, long randomSeed, Workers workers) {
        Observations data = Observations.of(graph, 0);
        FitSettings settings = FitSettings.defaults(FitSettings.Method.ANCHORED, FitSettings.AUTO);
        return new AnchoredMethod(
                        settings, new Sweep(workers, data.lanes(FitSettings.AUTO)), new RandomStreams(randomSeed))
                .probe(data);
    }

    /** As {@link #fit}, for cohesive communities in an undirected graph. No seeded community is beyond the size limit. */
    public static CohesiveFit fit(AttributedGraph graph, Seeds seeds, CohesiveSettings settings, Workers workers) {
        return new CohesiveMethod(graph, seeds, settings, Sweep.perThread(workers)).fit();
    }
}
