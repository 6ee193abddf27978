package bcsbm.inference;

import bcsbm.compute.Table;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Chooses the number of communities by description length. On each view it doubles the count until merging undoes much
 * of the doubling; then it tries the counts next to the best one.
 */
final class CountSearch {
    /** Each further community must save this many nats, so that a near tie goes to the smaller count. */
    private static final double MARGIN = 1;

    private static final int FIRST_RUNG = 4;
    /** Up to this rung, one embedding serves all. */
    private static final int SHARED_RANK = 16;

    private static final int COARSE_ROUNDS = Tune.i("coarse", 5);
    private static final int FINE_ROUNDS = Tune.i("fine", 15);
    private static final int MAX_STEPS = 4;

    private final Problem problem;
    private final Views views;
    private final int most;
    private Choice best;

    private record Choice(Partition partition, double nats) {
        int count() {
            return partition.count();
        }

        Choice orBetter(Choice other) {
            return other.nats < nats ? other : this;
        }
    }

    private CountSearch(Problem problem, Views views) {
        this.problem = problem;
        this.views = views;
        this.most = Math.min(problem.settings.maxCommunityCount(), problem.nodeCount);
        this.best = choice(problem, new Partition(new int[problem.nodeCount], 1));
    }

    /** The partition with the shortest description that the search meets. The problem has no seeds. */
    static Partition choose(Problem problem, Views views) {
        CountSearch search = new CountSearch(problem, views);
        if (search.most > 1 && !search.coarse()) {
            search.fine();
        }
        return search.best.partition();
    }

    /** Returns whether the best partition is beyond doubt. */
    private boolean coarse() {
        if (Effort.of(problem, SHARED_RANK) == Effort.THOROUGH) {
            for (Choice choice : problem.sweep.map(views.count(), this::climb)) {
                best = best.orBetter(choice);
            }
            return false;
        }
        for (int view = 0; view < views.count(); view++) {
            Choice found = climb(view);
            Candidate refined = Refinement.of(problem, found.partition(), Effort.FRUGAL.rounds);
            boolean seenBefore = best.count() == found.count() && best.partition().agreement(refined.partition()) > 0.98;
            best = best.orBetter(found).orBetter(choice(problem, refined.partition()));
            if ((seenBefore && found.count() > 1) || (!views.seesLinks(view) && found.count() > 1 && CandidateSearch.confirmed(found.partition(), refined))) {
                return true;
            }
            views.forget(view);
            problem.sweep.monitor().progress((view + 1.0) / (views.count() + 1));
        }
        return true;
    }

    private Choice climb(int view) {
        Choice found = best.count() == 1 ? best : choice(problem, new Partition(new int[problem.nodeCount], 1));
        for (int rung = FIRST_RUNG; ; rung *= 2) {
            int count = Math.min(rung, most);
            Table points = views.embedding(view, Math.min(Math.max(rung, SHARED_RANK), most)).points(count, problem.sweep);
            Partition start = KMeans.cluster(points, count, problem.random(-3, view, count), problem.sweep);
            boolean frugal = Effort.of(problem, count) == Effort.FRUGAL;
            Choice merged = mergedWhileShorter(Refinement.of(problem, start, frugal ? 2 : COARSE_ROUNDS).partition());
            boolean grew = merged.nats() < found.nats();
            found = found.orBetter(merged);
            if (count == most || (rung > FIRST_RUNG && (!grew || merged.count() <= 0.6 * count))) {
                return found;
            }
        }
    }

    private Choice mergedWhileShorter(Partition partition) {
        DescriptionLength length = new DescriptionLength(problem, partition);
        Partition shortest = length.partition();
        double least = nats(length);
        for (boolean shorter = true; shorter && length.count() > 1; ) {
            length.mergeCheapest();
            shorter = nats(length) < least;
            if (shorter) {
                least = nats(length);
                shortest = length.partition();
            }
        }
        return new Choice(shortest, least);
    }

    private void fine() {
        Set<Integer> tried = new HashSet<>(Set.of(1));
        for (int step = 0; step < MAX_STEPS; step++) {
            Choice centre = best;
            for (int count : new int[] {centre.count(), centre.count() - 1, centre.count() + 1}) {
                if (count >= 1 && count <= most && tried.add(count)) {
                    tryCount(count, centre.partition());
                }
            }
            problem.sweep.monitor().progress((step + 2.0) / (MAX_STEPS + 1));
            if (best.count() == centre.count()) {
                return;
            }
        }
    }

    /** Refines a fresh start on each view, and the best partition so far if it can be merged to this count. */
    private void tryCount(int count, Partition known) {
        int starts = views.count() + (count <= known.count() ? 1 : 0);
        for (Choice choice : problem.sweep.map(starts, view -> {
            Partition start = view == views.count()
                    ? Regrouping.merge(problem, known, count)
                    : KMeans.cluster(views.points(view, count), count, problem.random(-4, view, count), problem.sweep);
            return mergedWhileShorter(Refinement.of(problem, start, FINE_ROUNDS).partition());
        })) {
            best = best.orBetter(choice);
        }
    }

    private static Choice choice(Problem problem, Partition partition) {
        return new Choice(partition.compact(), nats(new DescriptionLength(problem, partition)));
    }

    private static double nats(DescriptionLength length) {
        return length.nats() + MARGIN * length.count();
    }
}
