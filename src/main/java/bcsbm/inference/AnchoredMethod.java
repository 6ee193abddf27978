package bcsbm.inference;

import bcsbm.compute.Sweep;
import bcsbm.compute.Workers;
import bcsbm.graph.AttributedGraph;
import bcsbm.inference.search.SmallGroups;
import bcsbm.inference.start.Modules;
import bcsbm.inference.tree.Style;
import bcsbm.model.Detection;
import bcsbm.model.cohesive.CohesiveFit;

/**
 * The default method. It answers with the graph's modules if it consists of many small groups, and else with a block model. The
 * bound on that model's count is doubled for as long as it holds the answer back.
 */
record AnchoredMethod(AttributedGraph graph, FitContext context, Seeds seeds, FitSettings settings, Workers workers) {
    Detection fit() {
        BlockSearch search = new BlockSearch(graph, context, seeds, settings, workers);
        boolean auto = settings.communityCount() == FitSettings.AUTO;
        SmallGroups groups =
                search.smallGroups(auto && !context.isUnbounded() ? settings.maxCommunityCount() : Integer.MAX_VALUE);
        if ((auto || settings.communityCount() > CohesiveFit.DENSE_LIMIT) && groups.areClear()) {
            return fit(groups);
        }
        BlockSearch.Found found = search.run();
        for (boolean again = auto; again; ) {
            if (groups.beat(found.result(), search.holdsBack(found))) {
                return fit(groups);
            }
            again = search.holdsBack(found) && search.widens();
            found = again ? search.runOn(found) : found;
        }
        return search.withLevels(search.answer(found));
    }

    private CohesiveFit fit(SmallGroups groups) {
        Modules modules = groups.modules();
        workers.monitor().log("the modules: count " + modules.partition().count() + ", kept");
        CohesiveSettings own = CohesiveSettings.defaults(
                settings.communityCount(), settings.attributeWeight(), settings.anchor(), settings.randomSeed());
        CohesiveMethod method = new CohesiveMethod(graph, seeds, own, Style.HALVING, Sweep.perThread(workers));
        // The modules have not heeded any seeds, nor always the earlier result.
        return seeds.isEmpty() && (modules.resume() || !SmallGroups.areMany(groups.earlier()))
                ? method.fit(modules.result())
                : method.fit();
    }
}
