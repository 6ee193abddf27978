package bcsbm.model;

import bcsbm.partition.Partition;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The outcome of fitting a graph.
 *
 * @param logLikelihood the objective J of the final parameters, without priors
 * @param iterations the EM steps of the run that was kept
 * @param warnings plain sentences for the user
 * @param countSearch each count that was tried, and the most nats that it saved; empty if the count was given
 */
public record Fit(
        BlockModel model,
        Memberships memberships,
        double logLikelihood,
        int iterations,
        boolean converged,
        List<String> warnings,
        SortedMap<Integer, Double> countSearch) {

    public Fit {
        warnings = List.copyOf(warnings);
        countSearch = Collections.unmodifiableSortedMap(new TreeMap<>(countSearch));
    }

    public Partition partition() {
        return new Partition(memberships.communities(), model.communityCount());
    }

    public long communityId(int node) {
        return model.id(memberships.community(node));
    }
}
