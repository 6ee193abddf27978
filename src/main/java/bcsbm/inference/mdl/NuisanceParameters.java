package bcsbm.inference.mdl;

/**
 * The constants of the test for a {@link Nuisance}.
 *
 * @param most the nuisances that are looked for, one behind the other
 * @param errors the standard errors of chance that are taken off what the links lose when two communities merge
 * @param unseen the links cannot see a split if the rest is below this many nats a link. The weakest splits of real classes
 *     have three times as much.
 * @param leastShare the share of the nodes that such splits must set apart to be worth another search
 * @param recurring the mean cosine between the ways in which several groups are split, from which that is one and the same way
 * @param seen the nats a link that the links must gain from the answer without the nuisance. Links that see less of it are in
 *     no position to judge.
 * @param attributeCost the nats that a rate for one more side must save, for an attribute to show the split
 * @param propertyShare a property holds the nuisance if it shows this share of what the property that shows it most does
 */
record NuisanceParameters(
        int most,
        double errors,
        double unseen,
        double leastShare,
        double recurring,
        double seen,
        double attributeCost,
        double propertyShare) {
    static final NuisanceParameters NUISANCE = new NuisanceParameters(
            /* most= */ 3,
            /* errors= */ 3,
            /* unseen= */ 0.01,
            /* leastShare= */ 0.05,
            /* recurring= */ 0.2,
            /* seen= */ 0.3,
            /* attributeCost= */ 2,
            /* propertyShare= */ 0.25);
}
