package bcsbm.inference.mdl;

import bcsbm.inference.Observations;
import bcsbm.partition.Partition;

/**
 * A partition without empty communities, as the {@link Objective} sees it. All lengths are in nats.
 *
 * @param missing the communities that it lacks of the fewest allowed
 * @param value the objective
 * @param reading the one of the graph's {@link Observations#readings} that gives that value, after {@link Shrinkage}
 * @param saving how much shorter the whole description is than with one community, before any price
 * @param labels the length of the partition itself
 * @param linkGain how much shorter the description of the links is
 * @param attributeGain and that of the attributes
 */
public record Scored(
        Partition partition,
        int missing,
        double value,
        Observations reading,
        double saving,
        double labels,
        double linkGain,
        double attributeGain) {
    public int count() {
        return partition.count();
    }

    /** With a share of its value taken off, if that is above 0. */
    public Scored less(double share) {
        return new Scored(
                partition,
                missing,
                value - Math.max(0, value) * share,
                reading,
                saving,
                labels,
                linkGain,
                attributeGain);
    }

    public boolean beats(Scored other) {
        return missing == other.missing ? value > other.value : missing < other.missing;
    }

    /** This one on a tie. */
    public Scored orBetter(Scored other) {
        return other.beats(this) ? other : this;
    }
}
