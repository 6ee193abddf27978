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
import bcsbm.inference.spectral.Bisection;
import bcsbm.inference.spectral.Views;
import bcsbm.partition.Partition;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;

/**
 * Draws partitions of many counts from the views. On each it doubles the count until merging undoes much of the doubling.
 * A thorough search then tries the counts next to the best one.
 */
final class CountSearch {
    private static final int FIRST_RUNG = 4;
    /** Up to this rung, one embedding serves all. */
    private static final int SHARED_RANK = 16;
    /** If merging leaves more than this share of a rung's communities, the next rung is tried. */
    private static final double CROWDED = 0.6;

    /** Refining costs each node the square of the count. Beyond this one, only what a view gives is refined. */
    private static final int MOST_REFINED = 128;

    static final int COARSE_ROUNDS = 4;
    private static final int FINE_ROUNDS = 8;
    private static final int MAX_STEPS = 3;

    /** From this rung on, a view must have done better than the modules to be doubled again. */
    private static final int COSTLY_RUNG = 32;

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
    CountSearch(
            List<Observations> weightings,
            Views views,
            MeanField meanField,
            Agglomeration agglomeration,
            int most,
            Sweep sweep,
            RandomStreams random) {
        this.data = meanField.data();
        this.weightings = weightings;
        this.views = views;
        this.meanField = meanField;
        this.most = most;
        this.sweep = sweep;
        this.random = random;
        this.agglomeration = agglomeration;
        this.whole = agglomeration.whole();
    }

    /** The same search by another criterion. */
    CountSearch by(Agglomeration criterion) {
        return new CountSearch(weightings, views, meanField, criterion, most, sweep, random);
    }

    /** The best of each view, beside the best that the modules have given. */
    List<Choice> climb(Choice modules) {
        return isThorough(SHARED_RANK)
                ? sweep.map(views.count(), view -> climb(view, FIRST_RUNG, modules))
                : List.of(frugal(modules));
    }

    /** The best that the counts near a partition's have. */
    Choice polish(Choice start) {
        if (start.count() == 1 || start.count() > MOST_REFINED) {
            return start;
        }
        return withoutWeights(affords(start.count()) ? thorough(start) : fewer(start));
    }

    /** Whether fresh starts of this count are cheap enough. */
    private boolean affords(int count) {
        return isThorough(Math.max(count, SHARED_RANK)) && count <= COSTLY_RUNG;
    }

    private boolean isThorough(int count) {
        return Effort.of(data, Math.min(most, count)) == Effort.THOROUGH;
    }

    /** Nodes that a few heavy links have pulled out of place can look like communities of their own. */
    Choice withoutWeights(Choice choice) {
        if (weightings.size() == 1 || choice.count() == 1 || choice.count() > MOST_REFINED) {
            return choice;
        }
        return choice.orBetter(
                agglomeration.of(meanField.on(weightings.get(1)).settle(choice.partition(), FINE_ROUNDS)));
    }

    /** A view's leading directions may all be taken by the largest communities, so each is also cut along its own links. */
    Choice bisected(Choice choice) {
        return !data.hasLinks() || choice.count() == 1 || !affords(choice.count())
                ? choice
                : choice.orBetter(settle(
                        Bisection.of(data.links().graph(), choice.partition(), random.bisection(0), sweep)
                                .compact(),
                        FINE_ROUNDS));
    }

    private Choice thorough(Choice start) {
        Choice best = start;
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
    private Choice frugal(Choice modules) {
        Choice best = modules;
        boolean sure = false;
        for (int view = 0; view < views.count(); view++) {
            Choice found = climb(view, sure ? 2 * best.count() : FIRST_RUNG, modules);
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
        return best;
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

    private Choice climb(int view, int firstRung, Choice modules) {
        Choice best = whole;
        for (int rung = firstRung; ; rung *= 2) {
            int count = Math.min(rung, most);
            int rank = Math.min(Math.max(rung, SHARED_RANK), most);
            Table points = views.points(view, count, rank);
            Partition start = start(view, points, count, random.rung(view, count));
            Choice found = settle(start, Effort.of(data, count) == Effort.FRUGAL ? COARSE_ROUNDS / 2 : COARSE_ROUNDS);
            best = best.orBetter(found);
            boolean beaten = rung >= COSTLY_RUNG
                    && modules.count() > count
                    && found.saving() <= modules.saving() * found.labelNats() / modules.labelNats();
            if (count == most || beaten || (rung > FIRST_RUNG && found.count() <= CROWDED * count)) {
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

    /** A partition after refining and merging, or nothing better than one community if it has too many for that. */
    Choice settle(Partition start) {
        return start.count() == 1 || start.count() > MOST_REFINED
                ? whole
                : settle(start, isThorough(start.count()) ? FINE_ROUNDS : COARSE_ROUNDS / 2);
    }

    private Choice settle(Partition start, int rounds) {
        return agglomeration.of(meanField.settle(start, rounds));
    }
}
