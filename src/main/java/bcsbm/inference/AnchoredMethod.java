package bcsbm.inference;

import bcsbm.compute.Table;
import bcsbm.inference.FitSettings.Stage;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The default method: finds a good partition, then runs the paper's EM anchored to it. */
final class AnchoredMethod {
    private AnchoredMethod() {}

    static List<Refinement.Result> candidates(Problem problem, Roles roles, int count) {
        Embeddings embeddings = new Embeddings(problem);
        List<Refinement.Result> all = new ArrayList<>();
        for (int v = 0; v < embeddings.count(); v++) {
            int view = v;
            Table points = embeddings.compute(view, count).points(count, problem.sweep);
            all.addAll(problem.sweep.map(problem.settings.restarts(), i -> {
                Partition start =
                        new Partition(KMeans.cluster(points, count, problem.random(view, i), problem.sweep), count);
                return new Refinement(problem, roles, Refinement.lean(problem, start.alignedTo(problem.seeds), 0.9))
                        .run(Refinement.MAX_ROUNDS);
            }));
        }
        if (all.isEmpty()) {
            all.add(new Refinement(
                            problem,
                            roles,
                            Refinement.lean(problem, new Partition(new int[problem.nodeCount], count), 1))
                    .run(0));
        }
        return all;
    }

    static Outcome fit(Problem problem) {
        Roles roles = problem.settings.runs(Stage.ROLES) ? Roles.of(problem.features) : Roles.NONE;
        problem.sweep.monitor().phase("candidates");
        int count = problem.settings.communityCount();
        if (count == FitSettings.AUTO) {
            count = CountSearch.choose(problem, roles);
        }
        Table anchor = candidates(problem, roles, count).stream()
                .max(Comparator.comparingDouble(Refinement.Result::score))
                .orElseThrow()
                .probabilities();
        return anchoredEm(problem, anchor);
    }

    /** The paper's EM, started from a table of community probabilities and held near it. */
    static Outcome anchoredEm(Problem problem, Table anchor) {
        problem.sweep.monitor().phase("EM");
        Em em = Em.run(problem, start(problem, anchor), anchor, problem.sweep.monitor()::progress);
        double[][] counts = em.counts().nodeShares;
        int stride = em.counts().stride;
        return new Outcome(
                problem,
                em,
                (node, r) -> counts[0][node * stride + r] + counts[problem.opposite(0)][node * stride + r]);
    }

    private static Parameters start(Problem problem, Table anchor) {
        int count = anchor.width();
        Tally tally = new Tally(problem, Roles.NONE, count);
        tally.count(anchor);
        Parameters start = new Parameters(problem, count);
        problem.sweep.over(problem.nodeCount, (lane, from, to) -> {
            for (int side = 0; side < start.nodeShares.length; side++) {
                for (int node = from; node < to; node++) {
                    double evidence = problem.evidence(node, side);
                    for (int r = 0; r < count; r++) {
                        start.nodeShares[side][node * start.stride + r] =
                                evidence * (anchor.get(node, r) + Tune2.SPREAD / count);
                    }
                }
            }
        });
        for (int r = 0; r < count; r++) {
            for (int s = 0; s < count; s++) {
                start.linkShares[r * start.stride + s] = tally.links[r * count + s] + 0.5;
            }
            for (int k = 0; k < problem.attributeCount(); k++) {
                int at = k * start.stride + r;
                start.attributeRates[at] = problem.attributeWeights[k] * (tally.attributes[at] + 0.5);
            }
        }
        return start;
    }

    private static final class Tune2 {
        static final double SPREAD = Tune.d("spread", 0.01);
    }
}
