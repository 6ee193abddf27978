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
import java.util.ArrayList;
import java.util.List;

/**
 * Draws partitions of many counts from the views. On each it doubles the count until merging undoes much of the doubling.
 * Unless the graph is small, it also gives up on a view that falls behind the modules, or gains little.
 *
 * @param modules the best that those have given
 */
record Climb(
        Views views,
        MeanField meanField,
        Agglomeration agglomeration,
        Choice modules,
        int most,
        Sweep sweep,
        RandomStreams random) {
    private static final int FIRST_RUNG = 4;

    /** If merging leaves more than this share of a rung's communities, the next rung is tried. */
    private static final double CROWDED = 0.6;

    /** From this rung on, a view must have done better than the modules to be doubled again. */
    private static final int COSTLY_RUNG = 32;

    /** A new embedding is worth it if the last doubling has added this share to the saving. */
    private static final double GROWTH = 0.1;

    /** A view rivals the modules if it saves this share of what they do with as many communities. */
    private static final double RIVAL = 0.95;

    /** The best of each view that was tried. The smoothed views see what the modules do, so they wait for a rival to those. */
    List<Choice> ofViews() {
        Observations data = meanField.data();
        if (Effort.of(data, Math.min(most, Effort.USUAL_COUNT)) == Effort.FRUGAL) {
            return frugal();
        }
        int first = Effort.isSmall(data) ? views.count() : views.plainCount();
        List<Choice> pool = new ArrayList<>(sweep.map(first, view -> of(view, firstRung())));
        if (first < views.count() && pool.stream().anyMatch(this::rivals)) {
            pool.addAll(sweep.map(views.count() - first, i -> of(first + i, firstRung())));
        }
        return pool;
    }

    /**
     * Goes from view to view until two give the same partition, or the links confirm what the attributes gave. The
     * links get their turn even then, since they may split those groups further.
     */
    private List<Choice> frugal() {
        List<Choice> pool = new ArrayList<>();
        Choice best = modules;
        boolean sure = false;
        boolean rivalled = false;
        for (int view = 0; view < (rivalled ? views.count() : views.plainCount()); view++) {
            Choice found = of(view, sure ? 2 * best.count() : firstRung());
            views.forgetAll();
            boolean rival = rivals(found);
            rivalled |= rival;
            if (rival && found.count() > 1 && !(sure && found.count() <= best.count())) {
                Candidate refined = meanField.refine(found.partition(), Seeds.NONE, Effort.FRUGAL.rounds);
                Choice settled = agglomeration.of(refined.partition());
                sure |= views.seesLinks(view)
                        ? best.partition().isLike(settled.partition())
                        : CandidateSearch.confirmed(found.partition(), refined);
                found = found.orBetter(settled);
            }
            pool.add(found);
            best = best.orBetter(found);
            if (sure && views.seesLinks(view)) {
                break;
            }
            sweep.monitor().progress((view + 1.0) / views.count());
        }
        return pool;
    }

    /** The next rung is always tried, so only a small graph spends time on the lowest. */
    private int firstRung() {
        return Effort.isSmall(meanField.data()) ? FIRST_RUNG : 2 * FIRST_RUNG;
    }

    private Choice of(int view, int firstRung) {
        Observations data = meanField.data();
        Choice best = agglomeration.whole();
        for (int rung = firstRung; ; rung *= 2) {
            int count = Math.min(rung, most);
            Table points = views.points(view, count, Math.min(Math.max(rung, Effort.USUAL_COUNT), most));
            Partition start = DescriptionLength.shortest(
                    data, views.starts(view, points, count, Seeds.NONE, random.rung(view, count)).stream(), sweep);
            Choice found = agglomeration.of(meanField.settle(start, Effort.of(data, count).briefRounds));
            double before = best.saving();
            best = best.orBetter(found);
            if (count == most || (rung > FIRST_RUNG && ends(view, rung, found, before))) {
                return best;
            }
        }
    }

    /** Whether a view is done with after a rung, where the lower ones have saved {@code before} at most. */
    private boolean ends(int view, int rung, Choice found, double before) {
        if (found.count() <= CROWDED * rung || isBeaten(found, rung)) {
            return true;
        }
        if (Effort.isSmall(meanField.data())) {
            return false;
        }
        boolean stalled = rung >= Effort.USUAL_COUNT && found.saving() <= (1 + GROWTH) * before;
        return stalled || !(views.seesOutward(view) || rivals(found));
    }

    private boolean isBeaten(Choice found, int rung) {
        return rung >= COSTLY_RUNG
                && modules.count() > rung
                && found.saving() <= modules.saving() * found.labelNats() / modules.labelNats();
    }

    private boolean rivals(Choice found) {
        double par = modules.count() <= found.count()
                ? modules.saving()
                : agglomeration.saving(agglomeration.mergedTo(modules.partition(), found.count()));
        return found.saving() >= RIVAL * par;
    }
}
