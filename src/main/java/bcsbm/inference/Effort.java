package bcsbm.inference;

/** How hard to search, by the size of the graph alone. */
public enum Effort {
    /** Every start is refined. */
    THOROUGH(40, 4, 1e-3),
    /** Each view's starts are compared by description length, and one of them is refined. */
    FRUGAL(20, 2, 5e-3);

    /** The communities with which a search for the count does most of its work. Up to here, one embedding serves all. */
    public static final int USUAL_COUNT = 16;

    /** The multiplications in a pass over the graph up to which the search is thorough. */
    private static final double THOROUGH_WORK = 2e7;
    /** A smaller graph gets as many times the effort as it fits into this, since its answers vary most. */
    private static final double TINY_WORK = 5e5;

    private static final int MOST_REPEATS = 3;

    /** The communities that a thorough search of a small graph can afford. */
    private static final int SMALL_AT = 32;

    /** The most rounds of mean field. */
    public final int rounds;

    /** The rounds that show whether a start is worth more. */
    public final int briefRounds;
    /** The mean distance between the nodes' probabilities and their posteriors at which mean field ends. */
    public final double settled;

    Effort(int rounds, int briefRounds, double settled) {
        this.briefRounds = briefRounds;
        this.settled = settled;
        this.rounds = rounds;
    }

    public static Effort of(Observations data, int communities) {
        return of(data.nodeCount() + data.links().extraRows(), data.entryCount(), communities);
    }

    static Effort of(long nodeCount, long entryCount, int communities) {
        return work(nodeCount, entryCount, communities) <= THOROUGH_WORK ? THOROUGH : FRUGAL;
    }

    /** Whether a fit's tables are small enough to work on several candidates at once. */
    static boolean isRoomy(FitSettings settings, Observations data) {
        return isRoomy(settings, data.nodeCount() + data.links().extraRows(), data.entryCount());
    }

    static boolean isRoomy(FitSettings settings, long nodeCount, long entryCount) {
        int most = settings.mostCommunities(nodeCount);
        int usual = settings.communityCount() == FitSettings.AUTO ? Math.min(USUAL_COUNT, most) : most;
        return settings.method() == FitSettings.Method.ANCHORED && of(nodeCount, entryCount, usual) == THOROUGH;
    }

    /** Whether a graph is so small that a search for its count can afford to try everything. */
    public static boolean isSmall(Observations data) {
        return of(data, SMALL_AT) == THOROUGH;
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
