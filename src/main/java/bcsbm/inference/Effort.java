package bcsbm.inference;

/** How hard to search, by the size of the problem alone. */
enum Effort {
    /** Every start is refined. */
    THOROUGH(40),
    /** Each view's starts are compared by description length, and one of them is refined. */
    FRUGAL(20);

    /** The multiplications in a pass over the graph up to which the search is thorough. */
    static final double THOROUGH_WORK = Tune.d("thorough", 2e7);

    /** The most rounds of refinement. */
    final int rounds;

    Effort(int rounds) {
        this.rounds = rounds;
    }

    static Effort of(Problem problem, int communities) {
        return Problem.work(problem.nodeCount, problem.entryCount(), communities) <= THOROUGH_WORK ? THOROUGH : FRUGAL;
    }
}
