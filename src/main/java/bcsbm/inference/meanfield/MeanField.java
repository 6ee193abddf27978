package bcsbm.inference.meanfield;

import bcsbm.compute.Sweep;
import bcsbm.compute.Table;
import bcsbm.inference.Effort;
import bcsbm.inference.Observations;
import bcsbm.inference.Seeds;
import bcsbm.inference.links.Echoes;
import bcsbm.partition.Matching;
import bcsbm.partition.Partition;

/**
 * Mean-field updates of the block model with one community per node. A node's attributes, links and role each speak
 * for the communities whose other nodes are like it.
 */
public record MeanField(Observations data, Echoes echoes, Roles roles, Sweep sweep) {
    /** The probability that a node starts with in its own community, beside an even share of the rest. */
    private static final double CONFIDENCE = 0.9;

    private static final int NEWCOMER_ROUNDS = 2;

    /** The same updates, by other observations of the same nodes. */
    public MeanField on(Observations other) {
        return new MeanField(other, Echoes.of(other), roles, sweep);
    }

    /** Updates in which every link votes. A tree-like graph hardly moves under them, and in layers roles would lead. */
    public MeanField firm() {
        return new MeanField(data, Echoes.none(data), data.links().layered() ? Roles.none(data.kinds()) : roles, sweep);
    }

    /** Where a partition comes to rest, or is when the rounds run out, with every node free. */
    public Partition settle(Partition start, int maxRounds) {
        return leaningTo(start).settle(maxRounds).partition();
    }

    /**
     * As {@link #settle}, from a partition that is nearly right and whose result has no rival. So the nodes start certain,
     * and the result has no score.
     */
    public Candidate finish(Partition start, int maxRounds) {
        return certainOf(start.labels(), start.count())
                .settle(maxRounds, Effort.THOROUGH)
                .unscored();
    }

    private Passes certainOf(int[] places, int count) {
        return new Passes(this, new Table(data.nodeCount(), count), Seeds.NONE).certainOf(places);
    }

    private Passes leaningTo(Partition start) {
        return certainOf(start.labels(), start.count()).blurred(1 - CONFIDENCE);
    }

    /** As {@link #settle}, with seeded nodes held in their communities, and scored in one more pass. */
    public Candidate refine(Partition start, Seeds seeds, int maxRounds) {
        return seeds.isEmpty()
                ? leaningTo(start).settle(maxRounds).candidate()
                : refine(lean(aligned(start, seeds), seeds), seeds, maxRounds);
    }

    /** As above, going on from probabilities, which it updates in place. */
    public Candidate refine(Table probabilities, Seeds seeds, int maxRounds) {
        return new Passes(this, probabilities, seeds).settle(maxRounds).candidate();
    }

    /**
     * Goes on from where the nodes were. A node leaves only for a community that suits it clearly better, and one whose
     * place is {@link Seeds#FREE} starts undecided. The result has no score.
     */
    public Candidate resume(int[] places, int count, int maxRounds) {
        // A few newcomers are lost in the mean by which the passes settle, and their neighbours may be newcomers too.
        return certainOf(places, count)
                .from(places, NEWCOMER_ROUNDS)
                .settle(maxRounds)
                .unscored();
    }

    /** The same groups, each seeded community's number going to the group that holds most of its seeds. */
    private static Partition aligned(Partition partition, Seeds seeds) {
        int count = partition.count();
        double[] overlap = new double[count * count];
        for (int node = 0; node < partition.labels().length; node++) {
            if (seeds.community(node) != Seeds.FREE) {
                overlap[partition.labels()[node] * count + seeds.community(node)]++;
            }
        }
        return partition.relabel(Matching.greedy(overlap, count, count), count);
    }

    /** Probabilities that lean to a partition, with the rest spread evenly. Seeded nodes are certain. */
    private Table lean(Partition partition, Seeds seeds) {
        int count = partition.count();
        Table table = new Table(data.nodeCount(), count);
        sweep.over(table.rows(), (lane, from, to) -> {
            for (int node = from; node < to; node++) {
                int seed = seeds.community(node);
                double sure = seed == Seeds.FREE ? CONFIDENCE : 1;
                int home = seed == Seeds.FREE ? partition.labels()[node] : seed;
                for (int r = 0; r < count; r++) {
                    table.set(node, r, (1 - sure) / count + (r == home ? sure : 0));
                }
            }
        });
        return table;
    }
}
