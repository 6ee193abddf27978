package bcsbm.inference.start;

/**
 * The constants of the {@link Starts}.
 *
 * @param pieces the most communities of a fresh start, unless more are allowed in the answer, and the most that a cut adds. Merging them costs their cube.
 * @param leastExpected the communities that are expected before a better guess is known
 * @param oversplit a view is cut into this many times the communities that are expected, since merging finds better groups than
 *     k-means does
 * @param strays label propagation is a start only if less than this share of the nodes are outside its largest groups
 * @param moduleRounds the rounds of the search for modules. Later ones move few nodes, and each costs as much.
 * @param scattered under weights of a greater dispersion than this, the modules would be the few heavy links, and so ignore them
 * @param clearModularity the modularity from which the modules are clear
 * @param ignoring and a partition ignores them if it has less than this share of their modularity
 * @param distrusted the modules that a cut sets apart for their negative links
 */
record StartParameters(
        int pieces,
        int leastExpected,
        int oversplit,
        double strays,
        int moduleRounds,
        double scattered,
        double clearModularity,
        double ignoring,
        int distrusted) {
    static final StartParameters STARTS = new StartParameters(
            /* pieces= */ 64,
            /* leastExpected= */ 4,
            /* oversplit= */ 2,
            /* strays= */ 0.2,
            /* moduleRounds= */ 4,
            /* scattered= */ 10,
            /* clearModularity= */ 0.5,
            /* ignoring= */ 0.6,
            /* distrusted= */ 4);
}
