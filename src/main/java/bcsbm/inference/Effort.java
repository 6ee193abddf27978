package bcsbm.inference;

/** How hard to search, by the size of the graph alone. */
public enum Effort {
    /** Every start is refined. */
    THOROUGH(40, 1e-3),
    /** Each view's starts are compared by description length, and one of them is refined. */
    FRUGAL(20, 5e-3);

    /** The multiplications in a pass over the graph up to which the search is thorough. */
    private static final double THOROUGH_WORK = 2e7;
    /** A smaller graph gets as many times the effort as it fits into this, since its answers vary most. */
    private static final double TINY_WORK = 5e5;

    private static final int MOST_REPEATS = 3;

    /** The most rounds of mean field. */
    public final int rounds;
    /** The mean distance between the nodes' probabilities and their posteriors at which mean field ends. */
    public final double settled;

    Effort(int rounds, double settled) {
        this.settled = settled;
        this.rounds = rounds;
    }

    public static Effort of(Observations data, int communities) {
        return of(data.nodeCount() + data.links().extraRows(), data.entryCount(), communities);
    }

    static Effort of(long nodeCount, long entryCount, int communities) {
        return work(nodeCount, entryCount, communities) <= THOROUGH_WORK ? THOROUGH : FRUGAL;
    }

    /** By how much to multiply the starts, and the rounds that each is given to prove itself. */
    public static int repeats(Observations data, int communities) {
        double times = TINY_WORK / work(data.nodeCount() + data.links().extraRows(), data.entryCount(), communities);
        return (int) Math.max(1, Math.min(MOST_REPEATS, times));
    }

    private static double work(long nodeCount, long entryCount, int communities) {
        return communities * (entryCount + (double) nodeCount * communities);
    }
}
