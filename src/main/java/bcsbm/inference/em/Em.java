package bcsbm.inference.em;

import bcsbm.compute.Sweep;
import bcsbm.inference.Observations;
import bcsbm.inference.Seeds;
import bcsbm.inference.meanfield.MeanField;
import bcsbm.model.Memberships;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** Repeats {@link EmStep} until the objective changes by less than {@code tolerance} of itself, or the steps run out. */
public record Em(Observations data, Seeds seeds, int maxIterations, double tolerance, Sweep sweep) {
    /**
     * The end of a run.
     *
     * @param counts the expected counts of the last step, not normalised
     * @param logLikelihood J of the parameters that gave those counts
     */
    public record Result(Parameters counts, double logLikelihood, int iterations, boolean converged) {}

    /** The heap that a step's lists of few shares take. */
    public static long listBytes(long rows) {
        return rows * Integer.BYTES * Support.SLOTS;
    }

    /** Steps from {@code start}, which it overwrites. Without an anchor, the steps are the paper's. */
    public Result run(Parameters start, @Nullable Anchor anchor, DoubleConsumer progress) {
        EmStep step = new EmStep(data, start.count, anchor, sweep);
        Parameters current = start;
        Parameters next = new Parameters(data, start.count);
        double previous = Double.NEGATIVE_INFINITY;
        for (int iteration = 1; ; iteration++) {
            confineSeeds(current);
            current.normalise(sweep);
            EmStep.Objective objective = step.count(current, next);
            double change = Math.abs(objective.total() - previous);
            boolean converged = change == 0 || change < tolerance * Math.abs(objective.total());
            if (converged || iteration >= maxIterations) {
                return new Result(next, objective.likelihood(), iteration, converged);
            }
            progress.accept((double) iteration / maxIterations);
            previous = objective.total();
            Parameters spare = current;
            current = next;
            next = spare;
        }
    }

    /** Steps from a posterior's probabilities, and is held near them. Any firmness above 0 keeps the nodes' communities. */
    public Outcome anchored(MeanField.Posterior posterior, double firmness) {
        double pseudoCounts = Memberships.PSEUDO_COUNTS * firmness;
        Anchor anchor = new Anchor(posterior.probabilities(), pseudoCounts, Memberships.toll(pseudoCounts));
        Result result = run(StartingCounts.near(posterior, data, sweep), anchor, sweep.monitor()::progress);
        MembershipWeights votes = (node, r) -> posterior.partition().labels()[node] == r ? 1 : 0;
        MembershipWeights weights = MembershipWeights.byCounts(result.counts());
        return new Outcome(data, seeds, result, firmness > 0 ? votes : weights, weights, sweep);
    }

    /** A seeded node has no share in any community but its own. */
    private void confineSeeds(Parameters parameters) {
        for (int node = 0; !seeds.isEmpty() && node < data.nodeCount(); node++) {
            int seed = seeds.community(node);
            for (int r = 0; seed != Seeds.FREE && r < parameters.count; r++) {
                for (double[] shares : parameters.nodeShares) {
                    shares[node * parameters.stride + r] *= r == seed ? 1 : 0;
                }
            }
        }
    }
}
