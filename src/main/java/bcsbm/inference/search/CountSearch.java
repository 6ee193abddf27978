package bcsbm.inference.search;

import bcsbm.compute.Sweep;
import bcsbm.compute.Table;
import bcsbm.inference.Effort;
import bcsbm.inference.Observations;
import bcsbm.inference.RandomStreams;
import bcsbm.inference.Seeds;
import bcsbm.inference.mdl.Agglomeration;
import bcsbm.inference.mdl.Agglomeration.Choice;
import bcsbm.inference.mdl.DescriptionLength;
import bcsbm.inference.meanfield.Candidate;
import bcsbm.inference.meanfield.MeanField;
import bcsbm.inference.spectral.Views;
import bcsbm.partition.Partition;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Chooses the number of communities by description length. On each view it doubles the count until merging undoes much
 * of the doubling. A thorough search then tries the counts next to the best one.
 */
public final class CountSearch {
    private static final int FIRST_RUNG = 4;
    /** Up to this rung, one embedding serves all. */
    private static final int SHARED_RANK = 16;
    /** If merging leaves more than this share of a rung's communities, the next rung is tried. */
    private static final double CROWDED = 0.6;

    private static final int COARSE_ROUNDS = 4;
    private static final int FINE_ROUNDS = 8;
    private static final int MAX_STEPS = 3;

    /** A group with less than this part of its due share of the seeds is a community that they do not know of. */
    private static final double UNSEEDED = 0.25;

    private final Observations data;
    private final List<Observations> weightings;
    private final Views views;
    private final MeanField meanField;
    private final int most;
    private final Sweep sweep;
    private final RandomStreams random;
    private final Agglomeration agglomeration;
    private final Choice whole;

    /** A search from 1 to {@code most} communities, in which every node is free. */
    public CountSearch(
            Observations data, Views views, MeanField meanField, int most, Sweep sweep, RandomStreams random) {
        this.data = data;
        this.weightings = data.weightings();
        this.views = views;
        this.meanField = meanField;
        this.most = most;
        this.sweep = sweep;
        this.random = random;
        this.agglomeration = new Agglomeration(weightings, most, sweep);
        this.whole = agglomeration.whole();
    }

    /** The partition with the shortest description that the search meets. */
    public Partition best() {
        if (most == 1) {
            return whole.partition();
        }
        Choice best = Effort.of(data, Math.min(most, SHARED_RANK)) == Effort.THOROUGH ? thorough() : frugal();
        return best.orBetter(withoutWeights(best)).partition();
    }

    /** The seeded communities, and one for each group that holds next to no seeds: without seeds, for every group. */
    public static int countWith(Seeds seeds, Partition groups, int most) {
        if (seeds.isEmpty()) {
            return groups.count();
        }
        int[] labels = groups.labels();
        int[] seeded = new int[groups.count()];
        for (int node = 0; node < labels.length; node++) {
            seeded[labels[node]] += seeds.community(node) == Seeds.FREE ? 0 : 1;
        }
        int[] sizes = groups.sizes();
        double due = (double) seeds.nodeCount() / labels.length;
        long unseeded = IntStream.range(0, sizes.length)
                .filter(r -> seeded[r] < UNSEEDED * due * sizes[r])
                .count();
        return (int) Math.max(seeds.communityCount(), Math.min(most, seeds.communityCount() + unseeded));
    }

    /** Nodes that a few heavy links have pulled out of place can look like communities of their own. */
    private Choice withoutWeights(Choice choice) {
        if (weightings.size() == 1 || choice.count() == 1) {
            return choice;
        }
        return agglomeration.of(meanField.on(weightings.get(1)).settle(choice.partition(), FINE_ROUNDS));
    }

    private Choice thorough() {
        Choice best = sweep.map(views.count(), view -> climb(view, FIRST_RUNG)).stream()
                .reduce(whole, Choice::orBetter);
        if (Effort.of(data, best.count()) == Effort.FRUGAL) {
            return fewer(best);
        }
        Set<Integer> tried = new HashSet<>(Set.of(1));
        for (int step = 0; step < MAX_STEPS; step++) {
            sweep.monitor().progress((step + 1.0) / (MAX_STEPS + 1));
            Choice centre = best;
            for (int count = centre.count(); count <= Math.min(most, centre.count() + 1); count++) {
                best = tried.add(count) ? best.orBetter(tryCount(count, centre.partition())) : best;
            }
            best = best.orBetter(oneFewer(centre));
            if (best.count() == centre.count()) {
                break;
            }
        }
        return best;
    }

    /**
     * Goes from view to view until two give the same partition, or the links confirm what the attributes gave. The
     * links get their turn even then, since they may split those groups further.
     */
    private Choice frugal() {
        Choice best = whole;
        boolean sure = false;
        for (int view = 0; view < views.count(); view++) {
            Choice found = climb(view, sure ? 2 * best.count() : FIRST_RUNG);
            views.forgetAll();
            if (found.count() > 1 && !(sure && found.count() <= best.count())) {
                Candidate refined = meanField.refine(found.partition(), Seeds.NONE, Effort.FRUGAL.rounds);
                Choice settled = agglomeration.of(refined.partition());
                sure |= views.seesLinks(view)
                        ? best.partition().isLike(settled.partition())
                        : CandidateSearch.confirmed(found.partition(), refined);
                best = best.orBetter(found).orBetter(settled);
            }
            if (sure && views.seesLinks(view)) {
                break;
            }
            sweep.monitor().progress((view + 1.0) / views.count());
        }
        return fewer(best);
    }

    private Choice fewer(Choice start) {
        Choice best = start;
        for (int step = 0, count = Integer.MAX_VALUE; step < MAX_STEPS && best.count() < count; step++) {
            count = best.count();
            best = best.orBetter(oneFewer(best));
        }
        return best;
    }

    /** A merge that does not pay at once may do so when the nodes have moved. */
    private Choice oneFewer(Choice choice) {
        return choice.count() <= 2
                ? whole
                : settle(
                        new DescriptionLength(data, choice.partition(), sweep).mergedTo(choice.count() - 1),
                        FINE_ROUNDS);
    }

    private Choice climb(int view, int firstRung) {
        Choice best = whole;
        for (int rung = firstRung; ; rung *= 2) {
            int count = Math.min(rung, most);
            int rank = Math.min(Math.max(rung, SHARED_RANK), most);
            Table points = views.points(view, count, rank);
            Partition start = start(view, points, count, random.rung(view, count));
            Choice found = settle(start, Effort.of(data, count) == Effort.FRUGAL ? COARSE_ROUNDS / 2 : COARSE_ROUNDS);
            best = best.orBetter(found);
            if (count == most || (rung > FIRST_RUNG && found.count() <= CROWDED * count)) {
                return best;
            }
        }
    }

    /** Refines a fresh start on each view, and the best partition so far if it has this count. */
    private Choice tryCount(int count, Partition known) {
        int starts = views.count() + (count == known.count() ? 1 : 0);
        return sweep
                .map(starts, view -> settle(view == views.count() ? known : start(view, count), FINE_ROUNDS))
                .stream()
                .reduce(whole, Choice::orBetter);
    }

    private Partition start(int view, int count) {
        return start(view, views.points(view, count), count, random.nearbyCount(view, count));
    }

    private Partition start(int view, Table points, int count, SplittableRandom numbers) {
        return DescriptionLength.shortest(data, views.starts(view, points, count, Seeds.NONE, numbers).stream(), sweep);
    }

    private Choice settle(Partition start, int rounds) {
        return agglomeration.of(meanField.settle(start, rounds));
    }
}
