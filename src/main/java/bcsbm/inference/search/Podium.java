package bcsbm.inference.search;

import bcsbm.compute.Table;
import bcsbm.inference.meanfield.Candidate;
import bcsbm.partition.Matching;
import bcsbm.partition.Partition;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The best few candidates of a search. On a small graph several optima lie within a few nats, and which scores highest is
 * chance, so they vote.
 */
public final class Podium {
    public static final int PLACES = 5;

    /** A candidate that is more nats than this behind the best has no vote. */
    private static final double NEAR = 40;

    private List<Candidate> leaders = List.of();

    Podium() {}

    /** Takes in some candidates, and returns the best of those. */
    Candidate enter(List<Candidate> entrants) {
        List<Candidate> all = Stream.concat(leaders.stream(), entrants.stream())
                .sorted(Candidate.BEST_FIRST)
                .toList();
        Candidate first = all.get(0);
        leaders = all.stream()
                .filter(each -> each.filled() == first.filled() && each.score() >= first.score() - NEAR)
                .limit(PLACES)
                .toList();
        return Collections.min(entrants, Candidate.BEST_FIRST);
    }

    /** The mean of their probabilities, each numbered like the best, unless all have the same partition. */
    Optional<Table> vote() {
        Partition best = leaders.get(0).partition();

        if (leaders.stream().allMatch(each -> each.partition().agreement(best) == 1)) {
            return Optional.empty();
        }
        int count = best.count();

        Table mean = new Table(best.labels().length, count);
        for (Candidate leader : leaders) {
            double[] overlap = new double[count * count];
            for (int node = 0; node < mean.rows(); node++) {
                overlap[leader.partition().labels()[node] * count + best.labels()[node]]++;
            }
            int[] numbers = Matching.greedy(overlap, count, count);
            for (int node = 0; node < mean.rows(); node++) {
                for (int r = 0; r < count; r++) {
                    mean.set(
                            node,
                            numbers[r],
                            mean.get(node, numbers[r]) + leader.probabilities().get(node, r) / leaders.size());
                }
            }
        }
        return Optional.of(mean);
    }
}
