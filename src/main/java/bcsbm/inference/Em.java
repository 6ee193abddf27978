package bcsbm.inference;

import bcsbm.compute.Table;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The end of a run of EM steps.
 *
 * @param counts the expected counts of the last step, not normalised
 * @param logLikelihood J of the parameters that gave those counts
 */
record Em(Parameters counts, double logLikelihood, int iterations, boolean converged) {

    /** Steps from {@code start}, which it overwrites, until the objective settles or the iterations run out. */
    static Em run(Problem problem, Parameters start, @Nullable Table anchor, DoubleConsumer progress) {
        FitSettings settings = problem.settings;
        EmStep step = new EmStep(problem, start.count, anchor);
        Parameters current = start;
        Parameters next = new Parameters(problem, start.count);
        double previous = Double.NEGATIVE_INFINITY;
        for (int iteration = 1; ; iteration++) {
            confineSeeds(problem, current);
            current.normalise();
            EmStep.Objective objective = step.count(current, next);
            double change = Math.abs(objective.total() - previous);
            boolean converged = change == 0 || change < settings.tolerance() * Math.abs(objective.total());
            if (converged || iteration >= settings.maxIterations()) {
                return new Em(next, objective.likelihood(), iteration, converged);
            }
            progress.accept((double) iteration / settings.maxIterations());
            previous = objective.total();
            Parameters spare = current;
            current = next;
            next = spare;
        }
    }

    /** A seeded node has no share in any community but its own. */
    private static void confineSeeds(Problem problem, Parameters parameters) {
        for (int node = 0; problem.seeds.communityCount() > 0 && node < problem.nodeCount; node++) {
            int seed = problem.seeds.community(node);
            for (int r = 0; seed != Seeds.FREE && r < parameters.count; r++) {
                for (double[] shares : parameters.nodeShares) {
                    shares[node * parameters.stride + r] *= r == seed ? 1 : 0;
                }
            }
        }
    }
}
