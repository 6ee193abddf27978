package bcsbm.relevance;

/**
 * The constants by which properties are weighed.
 *
 * @param agreeing without links, properties that agree are all there is to find, and together they may count for this much
 * @param telling a property earns its whole weight if the ends of this share of the links agree in it, beyond chance
 * @param determines one property determines another if nodes that agree in it agree in the other this often, beyond chance
 * @param fewest fewer nodes than this show nothing of that, and neither do fewer that differ from the others
 */
record RelevanceParameters(double agreeing, double telling, double determines, int fewest) {
    static final RelevanceParameters RELEVANCE =
            new RelevanceParameters(/* agreeing= */ 2, /* telling= */ 0.25, /* determines= */ 0.75, /* fewest= */ 10);
}
