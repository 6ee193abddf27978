package bcsbm.bench;

import bcsbm.testing.DataSet;
import java.util.List;
import java.util.function.Predicate;

/**
 * A row of the accuracy table.
 *
 * @param key its name on the command line
 * @param group a name for it and its like on the command line
 * @param runs how many seeds it gets unless told otherwise
 * @param variants settings to try with every seed; the one with the best mean {@link Outcome#merit} is reported
 */
record Contender(String key, String group, String title, int runs, Predicate<DataSet> applies, List<Variant> variants) {

    /** One way to find communities in the loaded set. */
    interface Variant {
        Outcome run(Arena arena, long seed);
    }

    /** The scores of one run. */
    record Outcome(double nmi, double pairwiseF, long communityCount, double merit) {
        Outcome withMerit(double other) {
            return new Outcome(nmi, pairwiseF, communityCount, other);
        }
    }
}
