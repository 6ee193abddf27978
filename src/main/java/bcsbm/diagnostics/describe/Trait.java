package bcsbm.diagnostics.describe;

import bcsbm.Caption;
import java.util.Comparator;
import java.util.Optional;

/**
 * An attribute that sets a community apart.
 *
 * @param label that of the nodes which can have it, or empty if all can
 * @param count the community's nodes that have it
 * @param support their share of the community's nodes that can
 * @param lift that share, over the attribute's share of all nodes that can
 * @param telling whether it says enough alone to be in a name
 */
public record Trait(String attribute, String label, long count, double support, double lift, boolean telling) {
    /** Support times the logarithm of lift: neither a rare curiosity nor a word that everybody uses comes first. */
    static final Comparator<Trait> STRONGEST_FIRST = Comparator.<Trait>comparingDouble(trait -> -trait.strength())
            .thenComparing(Trait::attribute)
            .thenComparing(Trait::label);

    /** A trait is at least this many times as common in its community as among the other nodes. */
    private static final double CONTRAST = 1.5;
    /** The G statistic that chance exceeds one time in twenty. */
    private static final double CHANCE = 3.84;

    double strength() {
        return support * Math.log(lift);
    }

    /** The attribute as a trait of a community, unless it is about as common elsewhere or may stand out by chance. */
    static Optional<Trait> of(
            long count, long size, long holders, long nodes, Caption caption, String label, int attributeCount) {
        double support = (double) count / size;
        long others = nodes - size;
        if (count < 2 || others == 0 || support * others < CONTRAST * (holders - count)) {
            return Optional.empty();
        }
        double overall = (double) holders / nodes;
        double statistic = 2 * (deviance(count, size, overall) + deviance(holders - count, others, overall));
        // The more attributes there are, the further the luckiest of them strays.
        return statistic < Math.max(CHANCE, 2 * Math.log(attributeCount))
                ? Optional.empty()
                : Optional.of(new Trait(
                        caption.text(),
                        label,
                        count,
                        support,
                        support / overall,
                        caption.role() != Caption.Role.LIKENESS && caption.role() != Caption.Role.NUMERAL));
    }

    private static double deviance(long hits, long trials, double chance) {
        long misses = trials - hits;
        return (hits == 0 ? 0 : hits * Math.log(hits / (trials * chance)))
                + (misses == 0 ? 0 : misses * Math.log(misses / (trials * (1 - chance))));
    }
}
