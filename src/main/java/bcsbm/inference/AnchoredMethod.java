package bcsbm.inference;

import bcsbm.compute.Monitor;
import bcsbm.compute.Table;
import bcsbm.inference.FitSettings.Stage;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** The default method: finds a good partition, then runs the paper's EM anchored to it. */
final class AnchoredMethod {
    /** The share of a node that EM's start spreads over all communities, since a share of 0 could never grow. */
    private static final double SPREAD = 0.01;
    /** A group with less than this part of its due share of the seeds is a community that they do not know of. */
    private static final double UNSEEDED = 0.25;

    private AnchoredMethod() {}

    static Outcome fit(Problem problem, Consumer<String> warnings) {
        return anchoredEm(problem, anchor(problem, warnings));
    }

    private static Candidate anchor(Problem problem, Consumer<String> warnings) {
        Monitor monitor = problem.sweep.monitor();
        Views views = new Views(problem);
        int count = problem.settings.communityCount();
        Optional<Partition> known = Optional.empty();
        if (count == FitSettings.AUTO) {
            monitor.phase("count search");
            Partition found = CountSearch.choose(problem.withoutSeeds(), views);
            count = problem.seeds.communityCount() == 0 ? found.count() : countWithSeeds(problem, found);
            known = problem.seeds.communityCount() == 0 ? Optional.of(found) : known;
            warnOfCount(problem, count, warnings);
        }
        monitor.phase("candidates");
        return CandidateSearch.best(problem, views, count, known);
    }

    /** The seeded communities, and one for each group that holds next to no seeds. */
    private static int countWithSeeds(Problem problem, Partition groups) {
        int[] seeded = new int[groups.count()];
        for (int node = 0; node < problem.nodeCount; node++) {
            seeded[groups.labels()[node]] += problem.seeds.community(node) == Seeds.FREE ? 0 : 1;
        }
        int[] sizes = groups.sizes();
        double due = (double) problem.seeds.nodeCount() / problem.nodeCount;
        long unseeded = IntStream.range(0, sizes.length)
                .filter(r -> seeded[r] < UNSEEDED * due * sizes[r])
                .count();
        int fewest = problem.seeds.communityCount();
        int most = Math.min(problem.settings.maxCommunityCount(), problem.nodeCount);
        return (int) Math.max(fewest, Math.min(most, fewest + unseeded));
    }

    private static void warnOfCount(Problem problem, int count, Consumer<String> warnings) {
        if (count == problem.settings.maxCommunityCount()) {
            warnings.accept("The search for the number of communities ended at maxCommunityCount, " + count
                    + ". There may be more: raise it to see.");
        } else if (count == 1 && problem.nodeCount > 1) {
            warnings.accept("No split of the nodes stands out from chance, so there is one community."
                    + " Give a communityCount to split them all the same.");
        }
    }

    /** The paper's EM, started from a table of community probabilities and held near it. */
    static Outcome anchoredEm(Problem problem, Candidate winner) {
        Table anchor = winner.probabilities();
        problem.sweep.monitor().phase("EM");
        Em em = Em.run(problem, start(problem, winner), anchor, problem.sweep.monitor()::progress);
        if (!problem.settings.runs(Stage.EM)) {
            return new Outcome(problem, em, anchor::get);
        }
        double[] out = em.counts().nodeShares[0];
        double[] in = em.counts().nodeShares[problem.opposite(0)];
        int stride = em.counts().stride;
        return new Outcome(problem, em, (node, r) -> out[node * stride + r] + in[node * stride + r]);
    }

    private static Parameters start(Problem problem, Candidate winner) {
        Table anchor = winner.probabilities();
        int count = anchor.width();
        Parameters start = new Parameters(problem, count);
        problem.sweep.over(problem.nodeCount, (lane, from, to) -> {
            for (int side = 0; side < start.nodeShares.length; side++) {
                double[] shares = start.nodeShares[side];
                for (int node = from; node < to; node++) {
                    double evidence = problem.evidence(node, side);
                    for (int r = 0; r < count; r++) {
                        shares[node * start.stride + r] = evidence * (anchor.get(node, r) + SPREAD / count);
                    }
                }
            }
        });
        for (int r = 0; r < count; r++) {
            problem.sweep.monitor().checkCancelled();
            for (int s = 0; s < count; s++) {
                start.linkShares[r * start.stride + s] = winner.links()[r * count + s] + 0.5;
            }
            for (int k = 0; k < problem.attributeCount(); k++) {
                int at = k * start.stride + r;
                start.attributeRates[at] = problem.attributeWeights[k] * winner.attributes()[at];
            }
        }
        return start;
    }
}
