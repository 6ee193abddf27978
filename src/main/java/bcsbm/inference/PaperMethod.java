package bcsbm.inference;

import bcsbm.compute.Sweep;
import bcsbm.graph.NodeFeatures;
import bcsbm.inference.em.Em;
import bcsbm.inference.em.MembershipWeights;
import bcsbm.inference.em.Outcome;
import bcsbm.inference.em.RandomRestarts;
import bcsbm.inference.em.StartingCounts;
import bcsbm.model.Fit;
import java.util.List;
import java.util.TreeMap;

/** The method of Wang, Dai, Guo and Wang: EM from random starts, under three schemes for the link shares. */
record PaperMethod(FitSettings settings, Sweep sweep, RandomStreams random) {
    Fit fit(Observations data, FitContext context, Seeds seeds) {
        NodeFeatures features = context.features();
        int count = settings.communityCount();

        sweep.monitor().phase("EM");
        Em em = new Em(data, seeds, settings.maxIterations(), settings.tolerance(), sweep);
        Em.Result best = new RandomRestarts(em, settings.linkStart(), settings.restarts(), sweep, random)
                .best((scheme, numbers) ->
                        StartingCounts.random(scheme, count, data, features, numbers, sweep.monitor()));

        if (data.links().graph().directed() && !data.hasAttributes() && seeds.isEmpty()) {
            best.counts().alignSides(sweep.monitor());
        }

        MembershipWeights weights = MembershipWeights.byLinkShares(
                best.counts(), data.links().layers().linkCount() > 0);
        return new Outcome(data, seeds, best, weights, weights, sweep).toFit(count, List.of(), new TreeMap<>());
    }
}
