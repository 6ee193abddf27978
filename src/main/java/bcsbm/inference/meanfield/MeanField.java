package bcsbm.inference.meanfield;

import static bcsbm.inference.meanfield.MeanFieldParameters.MEAN_FIELD;

import bcsbm.compute.Sweep;
import bcsbm.compute.Table;
import bcsbm.inference.Observations;
import bcsbm.inference.Seeds;
import bcsbm.partition.BlockCounts;
import bcsbm.partition.Partition;
import java.util.List;

/**
 * Mean-field updates of the block model with one community per node. A node's attributes, links and role each speak
 * for the communities whose other nodes are like it.
 */
public record MeanField(Observations data, Echoes echoes, Roles roles, Sweep sweep) {

    /**
     * A partition with its nodes' probabilities, and the sums that follow from those.
     *
     * @param links for each layer, the expected link weight from each community to each
     * @param attributes a row per attribute: the expected nodes of each community that have it, with the prior added
     */
    public record Posterior(Table probabilities, Partition partition, List<BlockCounts> links, double[] attributes) {}

    /** The same updates, by another reading of the same graph. */
    public MeanField on(Observations other) {
        return new MeanField(other, other.links().equals(data.links()) ? echoes : Echoes.of(other), roles, sweep);
    }

    /** The updates of a refit, which has no features. */
    public MeanField withoutRoles() {
        return new MeanField(data, echoes, Roles.none(data.kinds()), sweep);
    }

    /**
     * Where a partition comes to rest, or is when the rounds run out. Seeded nodes stay where they are, and a node leaves its
     * community of an earlier result only for one that suits it better by {@code inertia} nats.
     */
    public Partition settle(Partition start, Seeds seeds, Seeds earlier, double inertia, int maxRounds) {
        Passes passes = new Passes(this, seeds.pinned(start), seeds, earlier.placesIn(start), inertia);
        return (seeds.isEmpty() && earlier.isEmpty() ? passes.blurred(MEAN_FIELD.blur()) : passes)
                .settle(maxRounds)
                .aligned()
                .partition();
    }

    /** A partition that is final, with every node certain of its community. */
    public Posterior certain(Partition partition, Seeds seeds) {
        return after(0, partition, seeds);
    }

    /** A partition that is final, with the probabilities that a few rounds give its nodes. */
    public Posterior softened(Partition partition, Seeds seeds) {
        return after(MEAN_FIELD.softening(), partition, seeds);
    }

    private Posterior after(int rounds, Partition partition, Seeds seeds) {
        Partition pinned = seeds.pinned(partition);
        return new Passes(this, pinned, seeds, new int[0], 0).settle(rounds).posterior(pinned);
    }
}
