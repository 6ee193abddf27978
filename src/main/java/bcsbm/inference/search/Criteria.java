package bcsbm.inference.search;

import bcsbm.graph.Graph;
import bcsbm.graph.Layer;
import bcsbm.inference.mdl.Agglomeration.Choice;
import bcsbm.inference.mdl.Criterion;
import bcsbm.partition.BlockCounts;
import bcsbm.partition.Partition;

/** Chooses the criterion by which a search ends, from the best partition that the plain one has found. */
final class Criteria {
    /** Modules of this modularity are the graph's main structure. */
    static final double CLEAR = 0.5;

    /** A split must save at least this part of what the partition as a whole saves for each nat of its labels. */
    private static final double LEAST_RETURN = 0.5;

    /** But it never has to do more than save twice what it costs. */
    static final double HIGHEST_PRICE = 2;

    /** And a community must save this share of what all do. */
    private static final double LEAST_SHARE = 0.005;

    /** The share of link ends that may be in communities which favour another over themselves, each by how far it does. */
    private static final double FEW_OUTWARD = 0.03;

    /** A community shuns itself if it links this many times more readily to another. */
    private static final double SHUNS = 4;

    private Criteria() {}

    /**
     * Where there are many more modules than communities, the graph has structure on every scale. Ever finer communities then
     * keep saving a little, and where they stop is chance.
     */
    static Criterion priced(Choice best, ModuleCandidates modules) {
        return !modules.areFinerThan(best.partition())
                ? Criterion.PLAIN
                : new Criterion(
                        Math.min(HIGHEST_PRICE, 1 + LEAST_RETURN * best.saving() / Math.max(1, best.labelNats())),
                        Criterion.PLAIN.margin() + LEAST_SHARE * best.saving(),
                        false);
    }

    /**
     * Whether no two communities link to each other in place of themselves, and they either favour themselves or cut clear
     * modules into cores and fringes. What the links between such communities say is only which of them are neighbours.
     */
    static boolean linksInward(Graph links, Partition partition, double modularity) {
        BlockCounts counts = BlockCounts.of(Layer.of(links).source(), partition);
        double outward = 0;
        for (int r = 0; r < counts.count(); r++) {
            int favourite = r;
            for (int s = 0; s < counts.count(); s++) {
                favourite = lift(counts, r, s) > lift(counts, r, favourite) ? s : favourite;
            }
            if (lift(counts, r, favourite) > SHUNS * Math.max(lift(counts, r, r), lift(counts, favourite, favourite))
                    && Math.max(lift(counts, r, r), lift(counts, favourite, favourite)) < 1) {
                return false;
            }
            outward += counts.out()[r] * (1 - lift(counts, r, r) / lift(counts, r, favourite));
        }
        return outward < FEW_OUTWARD * counts.total() || modularity >= CLEAR;
    }

    /** One more link on both sides keeps small blocks from standing out by chance. */
    private static double lift(BlockCounts counts, int r, int s) {
        return (counts.links()[r * counts.count() + s] + 1) / (counts.expected(r, s) + 1);
    }
}
