package bcsbm.inference.search;

import bcsbm.compute.Sweep;
import bcsbm.compute.Table;
import bcsbm.inference.Effort;
import bcsbm.inference.Observations;
import bcsbm.inference.RandomStreams;
import bcsbm.inference.mdl.DescriptionLength;
import bcsbm.inference.meanfield.Candidate;
import bcsbm.inference.meanfield.MeanField;
import bcsbm.inference.spectral.KMeans;
import bcsbm.partition.Partition;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;

/**
 * Splits every community in two, and merges the halves back by description length. Moving nodes one by one cannot
 * repair a partition that has two groups in one community and one group in two; this can.
 */
record SplitMerge(Observations data, MeanField meanField, Sweep sweep, RandomStreams random) {
    /** Merging costs the fourth power of the count, and is left out beyond this one. */
    private static final int MAX_COUNT = 64;

    private static final int MAX_ATTEMPTS = 3;

    /** The rounds in which the halves find their feet, in a thorough search. */
    private static final int SPLIT_ROUNDS = 5;

    /**
     * Regroups a candidate for as long as that changes it.
     *
     * @param points of consecutive views, each of which gives one regrouping
     * @param contest refines the regroupings that are new, and gives the best
     */
    Candidate improve(
            Candidate candidate, List<Table> points, int firstView, Function<List<Partition>, Candidate> contest) {
        Candidate best = candidate;
        for (int attempt = 0; attempt < MAX_ATTEMPTS && best.partition().count() <= MAX_COUNT; attempt++) {
            Partition current = best.partition();
            int turn = attempt;
            List<Partition> regrouped =
                    sweep.map(points.size(), i -> regroup(current, points.get(i), random.split(firstView + i, turn)));
            List<Partition> starts =
                    regrouped.stream().filter(start -> !start.isLike(current)).toList();
            best = starts.isEmpty() ? best : best.orBetter(contest.apply(starts));
            if (best.partition().isLike(current)) {
                break;
            }
        }
        return best;
    }

    private Partition regroup(Partition partition, Table points, SplittableRandom numbers) {
        Partition halves = split(partition, points, numbers);
        if (Effort.of(data, partition.count()) == Effort.THOROUGH) {
            halves = meanField.settle(halves, SPLIT_ROUNDS);
        }
        return new DescriptionLength(data, halves, sweep).mergedTo(partition.count());
    }

    /** The nodes as they are, with communities that are empty filled by halves of others. */
    Partition filledUp(Partition partition, Table points, int view) {
        return new DescriptionLength(data, split(partition, points, random.split(view, 0)), sweep)
                .mergedTo(partition.count());
    }

    /** Twice the communities: each is cut by k-means on its nodes' points. */
    Partition split(Partition partition, Table points, SplittableRandom numbers) {
        int count = partition.count();
        int[] halves = KMeans.within(partition, points, 2, numbers, sweep).labels();
        Arrays.setAll(halves, node -> partition.labels()[node] + halves[node] * count);
        return new Partition(halves, 2 * count);
    }
}
