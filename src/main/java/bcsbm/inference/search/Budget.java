package bcsbm.inference.search;

import static bcsbm.inference.search.SearchParameters.SEARCH;

import bcsbm.compute.Monitor;
import bcsbm.inference.Observations;
import bcsbm.inference.mdl.Constraints;
import java.util.concurrent.atomic.AtomicLong;

/**
 * The work that a search may do, and has done. It counts multiplications and not time, so that a result is the same on every
 * machine. The share that is used is the search's progress.
 */
final class Budget {
    private final Observations data;
    private final Monitor monitor;
    private final double total;
    private final AtomicLong spent = new AtomicLong();

    Budget(Observations data, Constraints constraints, int restarts, Monitor monitor) {
        this.data = data;
        this.monitor = monitor;
        int count = constraints.countIsFree() ? SEARCH.usualCount() : constraints.most() + SEARCH.overhead();
        this.total = restarts * (SEARCH.spareWork() + SEARCH.budgetRounds() * round(count));
    }

    /** The work of a round of mean field with so many communities. */
    private double round(int count) {
        return (count + SEARCH.overhead()) * (data.entryCount() + (double) data.rowCount() * count);
    }

    /** Whether mean field can have more than its fewest rounds with so many communities. */
    boolean affords(int count) {
        return rounds(count) > SEARCH.fewestRounds();
    }

    private int rounds(int count) {
        return afforded(count, (int)
                Math.max(SEARCH.fewestRounds(), Math.min(SEARCH.mostRounds(), SEARCH.moveWork() / round(count))));
    }

    /**
     * As many of some rounds as are worth their work. With more pairs of communities than the graph has entries, most rates rest on
     * no link, and moves get a fixed amount of it, which may be too little for one round.
     */
    int afforded(int count, int rounds) {
        return (double) count * count <= data.entryCount()
                ? rounds
                : (int) Math.min(rounds, SEARCH.fewestRounds() * SEARCH.moveWork() / round(count));
    }

    /** Pays for a run of mean field with so many communities, and gives its rounds. */
    int spendOnMoves(int count) {
        spend(rounds(count) * round(count));
        return rounds(count);
    }

    void spendOnStart(int count) {
        spend(SEARCH.startRounds() * round(Math.min(SEARCH.usualCount(), count)));
    }

    private void spend(double work) {
        monitor.progress(spent.addAndGet((long) work) / total);
    }

    double spent() {
        return spent.get();
    }

    /** It passes 1 when the last steps cost more than was left. */
    double used() {
        return spent.get() / total;
    }
}
