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
import bcsbm.inference.meanfield.MeanField;
import bcsbm.inference.spectral.Bisection;
import bcsbm.inference.spectral.Cuts;
import bcsbm.inference.spectral.Views;
import bcsbm.partition.Partition;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Improves on the best partition of a search for the count: by cutting its communities, and by trying the counts next to its own. */
final class CountSearch {
    /** Refining costs each node the square of the count. Beyond this one, only what a view gives is refined. */
    private static final int MOST_REFINED = 128;

    private static final int FINE_ROUNDS = 8;
    private static final int MAX_STEPS = 3;

    /** Fresh starts go up to this count. */
    static final int COSTLY_COUNT = 32;

    /** A cut of every community must add this share to the saving to be followed by another. */
    private static final double GROWTH = 0.05;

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

    /** The best that the counts near a partition's have. */
    Choice polish(Choice start) {
        if (start.count() == 1 || start.count() > MOST_REFINED) {
            return start;
        }
        return withoutWeights(affords(start.count()) ? thorough(start) : fewer(start));
    }

    /** Whether fresh starts of this count are cheap enough. */
    private boolean affords(int count) {
        return isThorough(Math.max(count, Effort.USUAL_COUNT)) && count <= COSTLY_COUNT;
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
                        Effort.isSmall(data) ? FINE_ROUNDS : Effort.THOROUGH.briefRounds));
    }

    /** Modules cut for as long as that pays, which makes up for the views that a {@link Climb} has given up for them. */
    Choice cut(Choice start) {
        Choice best = start;
        for (int turn = 0;
                turn < MAX_STEPS && best.count() > 1 && best.count() < most && !Effort.isSmall(data);
                turn++) {
            Choice cut = cut(data, best.partition(), agglomeration, turn, random, sweep);
            if (cut.saving() <= best.saving() || best.partition().refines(cut.partition())) {
                break;
            }
            double before = best.saving();
            best = cut.orBetter(settle(cut.partition()));
            if (best.saving() < (1 + GROWTH) * before) {
                break;
            }
        }
        return best;
    }

    /** What merging leaves of the {@link Cuts} by neighbours or, if those do not pay, of those by attributes. */
    static Choice cut(
            Observations data,
            Partition partition,
            Agglomeration agglomeration,
            int turn,
            RandomStreams random,
            Sweep sweep) {
        Choice cut = agglomeration.whole();
        if (data.hasLinks() && !data.links().layered()) {
            cut = agglomeration.of(Cuts.byNeighbours(data.links().graph(), partition, random.cut(0, turn), sweep));
        }
        return data.hasAttributes() && partition.refines(cut.partition())
                ? agglomeration.of(Cuts.byAttributes(data.attributes(), partition, random.cut(1, turn), sweep))
                : cut;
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

    /** Refines a fresh start on each view, and the best partition so far if it has this count. */
    private Choice tryCount(int count, Partition known) {
        int starts = views.count() + (count == known.count() ? 1 : 0);
        return sweep
                .map(starts, view -> settle(view == views.count() ? known : start(view, count), FINE_ROUNDS))
                .stream()
                .reduce(whole, Choice::orBetter);
    }

    private Partition start(int view, int count) {
        Table points = views.points(view, count);
        return DescriptionLength.shortest(
                data, views.starts(view, points, count, Seeds.NONE, random.nearbyCount(view, count)).stream(), sweep);
    }

    /** A partition after refining and merging, or nothing better than one community if it has too many for that. */
    Choice settle(Partition start) {
        return start.count() == 1 || start.count() > MOST_REFINED
                ? whole
                : settle(start, isThorough(start.count()) ? FINE_ROUNDS : Effort.FRUGAL.briefRounds);
    }

    private Choice settle(Partition start, int rounds) {
        return agglomeration.of(meanField.settle(start, rounds));
    }
}
