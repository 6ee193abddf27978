package bcsbm.inference.search;

import static bcsbm.inference.search.SearchParameters.SEARCH;

import bcsbm.compute.Sweep;
import bcsbm.inference.Observations;
import bcsbm.inference.Seeds;
import bcsbm.inference.mdl.Constraints;
import bcsbm.inference.mdl.Objective;
import bcsbm.inference.mdl.Scored;
import bcsbm.inference.start.Modules;
import bcsbm.partition.Partition;

/**
 * Judges, by the {@link Objective}, whether a graph consists of more small groups than the {@link Search} has room for. Its
 * {@link Modules} are then the answer as they are. Moving their nodes would take a table of nodes by communities.
 *
 * @param earlier the result that a refit goes on from, or {@link Seeds#NONE}
 * @param most the most communities that the call allows
 */
public record SmallGroups(Observations data, Modules modules, Seeds seeds, Seeds earlier, int most, Sweep sweep) {
    /** Whether an earlier result may have been such an answer. */
    public static boolean areMany(Seeds result) {
        return result.communityCount() > SEARCH.fewCommunities();
    }

    /** Whether no search is needed: the links alone bear the modules out, and their best groups are mere bags of them. */
    public boolean areClear() {
        boolean few = earlier.isEmpty() ? modules.areFew() : !areMany(earlier);
        if (few || !areAllowed()) {
            return false;
        }

        Scored own = worth(modules.partition(), modules.gains());
        if (own.linkGain() < SEARCH.borneOut() * own.labels()) {
            return false;
        }
        Partition groups = modules.level(SEARCH.fewCommunities());
        Scored rival = worth(groups, modules.gains(groups));
        return own.beats(rival) && areBags(rival, own);
    }

    /**
     * Whether they are better than what a search has found, which may have been {@code heldBack} by its bound. Linked nodes often
     * repeat each other's words, so against topics the modules get no more credit for the attributes than those do.
     */
    public boolean beat(Search.Result found, boolean heldBack) {
        if (!(modules.known() || heldBack) || !areAllowed()) {
            return false;
        }
        Scored best = found.best();
        Scored own = worth(modules.partition(), modules.gains());
        Modules.Gains modest =
                new Modules.Gains(modules.gains().links(), Math.min(own.attributeGain(), best.attributeGain()));
        return found.byShuffles() || (areBags(best, own) ? own : worth(own.partition(), modest)).beats(best);
    }

    /**
     * Whether nothing speaks for some larger communities. Topics explain more for each nat of their labels than the modules within
     * them do. Arbitrary bags of modules do not.
     */
    private static boolean areBags(Scored larger, Scored own) {
        return larger.count() == 1
                || 1 + own.saving() / own.labels() >= SEARCH.evenReturn() * (1 + larger.saving() / larger.labels());
    }

    private Scored worth(Partition partition, Modules.Gains gains) {
        return new Objective(data, new Constraints(1, most, Seeds.NONE, earlier), sweep)
                .worth(partition, gains.links(), gains.attributes());
    }

    /** Seeds that span modules ask for larger communities. */
    private boolean areAllowed() {
        return most > SEARCH.fewCommunities()
                && data.hasLinks()
                && modules.count() > SEARCH.fewCommunities()
                && modules.partition().count() <= most
                && seeds.movedIn(modules.partition()) < 0.5;
    }
}
