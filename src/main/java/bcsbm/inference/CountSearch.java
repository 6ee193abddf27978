package bcsbm.inference;

import bcsbm.compute.Table;
import bcsbm.inference.Pruning.Choice;
import java.util.HashSet;
import java.util.Set;

/**
 * Chooses the number of communities by description length. On each view it doubles the count until merging undoes much
 * of the doubling. A thorough search then tries the counts next to the best one.
 */
final class CountSearch {
    private static final int FIRST_RUNG = 4;
    /** Up to this rung, one embedding serves all. */
    private static final int SHARED_RANK = 16;
    /** If merging leaves more than this share of a rung's communities, the next rung is tried. */
    private static final double CROWDED = 0.6;

    private static final int COARSE_ROUNDS = 4;
    private static final int FINE_ROUNDS = 8;
    private static final int MAX_STEPS = 3;

    private final Problem problem;
    private final Views views;
    private final int most;
    private final Pruning pruning;
    private final Choice whole;

    private CountSearch(Problem problem, Views views) {
        this.problem = problem;
        this.views = views;
        this.most = Math.min(problem.settings.maxCommunityCount(), problem.nodeCount);
        this.pruning = new Pruning(problem);
        this.whole = pruning.whole();
    }

    /** The partition with the shortest description that the search meets. The problem has no seeds. */
    static Partition choose(Problem problem, Views views) {
        CountSearch search = new CountSearch(problem, views);
        if (search.most == 1) {
            return search.whole.partition();
        }
        boolean thorough = Effort.of(problem, Math.min(search.most, SHARED_RANK)) == Effort.THOROUGH;
        Choice best = thorough ? search.thorough() : search.frugal();
        return best.orBetter(search.unweighted(best)).partition();
    }

    /** Nodes that a few heavy links have pulled out of place can look like communities of their own. */
    private Choice unweighted(Choice choice) {
        if (problem.links.out().weights() == null || choice.count() == 1) {
            return choice;
        }
        return pruning.of(Refinement.of(problem.withoutWeights(), choice.partition(), FINE_ROUNDS)
                .partition());
    }

    private Choice thorough() {
        Choice best = problem.sweep.map(views.count(), view -> climb(view, FIRST_RUNG)).stream()
                .reduce(whole, Choice::orBetter);
        Set<Integer> tried = new HashSet<>(Set.of(1));
        for (int step = 0; step < MAX_STEPS; step++) {
            problem.sweep.monitor().progress((step + 1.0) / (MAX_STEPS + 1));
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
                Candidate refined = Refinement.of(problem, found.partition(), Effort.FRUGAL.rounds);
                Choice settled = pruning.of(refined.partition());
                sure |= views.seesLinks(view)
                        ? best.partition().isLike(settled.partition())
                        : CandidateSearch.confirmed(found.partition(), refined);
                best = best.orBetter(found).orBetter(settled);
            }
            if (sure && views.seesLinks(view)) {
                break;
            }
            problem.sweep.monitor().progress((view + 1.0) / views.count());
        }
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
                : settle(Regrouping.merge(problem, choice.partition(), choice.count() - 1), FINE_ROUNDS);
    }

    private Choice climb(int view, int firstRung) {
        Choice best = whole;
        for (int rung = firstRung; ; rung *= 2) {
            int count = Math.min(rung, most);
            int rank = Math.min(Math.max(rung, SHARED_RANK), most);
            Table points = views.embedding(view, rank).points(count, problem.sweep);
            Partition start = KMeans.cluster(points, count, problem.random(-3, view, count), problem.sweep);
            Choice found =
                    settle(start, Effort.of(problem, count) == Effort.FRUGAL ? COARSE_ROUNDS / 2 : COARSE_ROUNDS);
            best = best.orBetter(found);
            if (count == most || (rung > FIRST_RUNG && found.count() <= CROWDED * count)) {
                return best;
            }
        }
    }

    /** Refines a fresh start on each view, and the best partition so far if it has this count. */
    private Choice tryCount(int count, Partition known) {
        int starts = views.count() + (count == known.count() ? 1 : 0);
        return problem
                .sweep
                .map(starts, view -> settle(view == views.count() ? known : start(view, count), FINE_ROUNDS))
                .stream()
                .reduce(whole, Choice::orBetter);
    }

    private Partition start(int view, int count) {
        return KMeans.cluster(views.points(view, count), count, problem.random(-4, view, count), problem.sweep);
    }

    private Choice settle(Partition start, int rounds) {
        return pruning.of(Refinement.of(problem, start, rounds).partition());
    }
}
