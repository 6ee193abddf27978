package bcsbm.model;

import java.util.List;

/**
 * The outcome of fitting a graph.
 *
 * @param logLikelihood the objective J of the final parameters, without priors
 * @param iterations the EM steps of the run that was kept
 * @param warnings plain sentences for the user
 */
public record Fit(
        BlockModel model,
        Memberships memberships,
        double logLikelihood,
        int iterations,
        boolean converged,
        List<String> warnings) {

    public Fit {
        warnings = List.copyOf(warnings);
    }

    public long communityId(int node) {
        return model.id(memberships.community(node));
    }
}
