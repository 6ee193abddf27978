package bcsbm.inference.search;

import bcsbm.compute.Sweep;
import bcsbm.inference.Observations;
import bcsbm.inference.RandomStreams;
import bcsbm.inference.mdl.Agglomeration;
import bcsbm.inference.mdl.Agglomeration.Choice;
import bcsbm.inference.mdl.Criterion;
import bcsbm.inference.meanfield.Candidate;
import bcsbm.inference.meanfield.MeanField;
import bcsbm.inference.multilevel.Modules;
import bcsbm.partition.Partition;
import java.util.Arrays;
import java.util.Optional;
import java.util.SortedMap;

/**
 * Spares a graph the search if its communities are plain to see: label propagation finds them, refinement hardly moves
 * them, and neither merging any two nor cutting any one shortens the description.
 */
public final class Shortcut {
    /** The whole search costs a smaller graph next to nothing. */
    private static final int LEAST_NODES = 1000;

    /** The groups must keep this share of their nodes through merging and refinement. */
    private static final double KEPT = 0.8;

    /** And save this share of what the result does. */
    private static final double FORESEEN = 0.75;

    /** Label propagation joins two communities now and then, so a few cuts may pay before none does. */
    private static final int MOST_TURNS = 4;

    private static final int ROUNDS = 8;

    private final Observations data;
    private final Modules groups;
    private final MeanField meanField;
    private final Sweep sweep;
    private final RandomStreams random;

    /**
     * What was found.
     *
     * @param savings each count that was tried, and the most nats that it saved
     */
    public record Result(Candidate winner, SortedMap<Integer, Double> savings) {}

    public Shortcut(Modules modules, MeanField meanField, Sweep sweep, RandomStreams random) {
        this.data = meanField.data();
        this.groups = modules.roughly();
        this.meanField = meanField;
        this.sweep = sweep;
        this.random = random;
    }

    /** The graph's communities, if they are plain and their count is within the bounds. */
    public Optional<Result> find(int least, int most) {
        if (data.nodeCount() < LEAST_NODES
                || !data.hasLinks()
                || data.links().layered()
                || least > ModuleCandidates.MERGED
                || shareOfLargest(groups.partition(), most) < KEPT) {
            return Optional.empty();
        }
        Agglomeration plain = new Agglomeration(data.weightings(), 2 * ModuleCandidates.MERGED, sweep);
        Partition clearest = groups.clearest(ModuleCandidates.MERGED);
        Choice first = plain.of(clearest);
        Partition current = first.partition();
        // The nodes that no clear group has taken may be one community too many.
        for (int turn = 0; turn < MOST_TURNS && current.count() > 1 && current.count() <= most + 1; turn++) {
            Candidate refined = meanField.finish(current, ROUNDS);
            if (refined.partition().agreement(turn == 0 ? clearest : current) < KEPT) {
                break;
            }
            Choice cut = CountSearch.cut(data, refined.partition(), plain, turn, random, sweep);
            if (first.saving() < FORESEEN * cut.saving()) {
                break;
            }
            if (cut.count() == current.count() && refined.partition().refines(cut.partition())) {
                return cut.count() >= least && cut.count() <= most && stands(refined, plain)
                        ? Optional.of(new Result(refined, plain.savings()))
                        : Optional.empty();
            }
            current = cut.partition();
        }
        return Optional.empty();
    }

    /** Communities that are only told apart by which others they touch may be the parts of one. */
    private boolean stands(Candidate candidate, Agglomeration plain) {
        int count = candidate.partition().count();
        return candidate.filled() == count
                && plain.by(Criterion.PLAIN.inward()).of(candidate.partition()).count() == count;
    }

    /** The share of the nodes that so many of the communities hold at most. */
    private static double shareOfLargest(Partition partition, int count) {
        int[] sizes = partition.sizes();
        Arrays.sort(sizes);
        return (double) Arrays.stream(sizes, Math.max(0, sizes.length - count), sizes.length)
                        .sum()
                / partition.labels().length;
    }
}
