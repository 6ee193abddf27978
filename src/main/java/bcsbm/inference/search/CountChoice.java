package bcsbm.inference.search;

import bcsbm.compute.Sweep;
import bcsbm.inference.Effort;
import bcsbm.inference.Observations;
import bcsbm.inference.RandomStreams;
import bcsbm.inference.Seeds;
import bcsbm.inference.mdl.Agglomeration;
import bcsbm.inference.mdl.Agglomeration.Choice;
import bcsbm.inference.mdl.Criterion;
import bcsbm.inference.meanfield.MeanField;
import bcsbm.inference.multilevel.Modules;
import bcsbm.inference.spectral.Views;
import bcsbm.partition.Partition;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Chooses the number of communities. The cohesive method's modules and a {@link Climb} on the views compete by
 * description length. The best of them settles the criterion, by which the counts near it are then tried.
 */
public final class CountChoice {
    /** Links count only as inward if that still saves this share of what a table of all rates does. */
    private static final double INWARD_SHARE = 2.0 / 3;

    /** A partition follows the modules if it has this share of their modularity, or of their information. */
    private static final double FOLLOWS = 0.6;

    /** One that does not must save this share of the nats by which they exceed chance. */
    private static final double OUTWEIGHS = 0.5;

    /** A group with less than this part of its due share of the seeds is a community that they do not know of. */
    private static final double UNSEEDED = 0.25;

    /** What it saves by links between its communities counts for this much there, since it may only have found the labels. */
    private static final double OUTWARD_WORTH = 0.125;

    private final Observations data;
    private final Views views;
    private final Modules modules;
    private final MeanField meanField;
    private final int most;
    private final Sweep sweep;
    private final RandomStreams random;
    private final Agglomeration plain;
    private final CountSearch search;

    /**
     * What was chosen.
     *
     * @param judge the higher, the better a partition is by the criterion that chose this one
     * @param rough whether only the count was searched for, so that a search of that count may well do better
     * @param savings each count that was tried, and the most nats that it saved
     */
    public record Result(
            Partition partition,
            ToDoubleFunction<Partition> judge,
            boolean rough,
            SortedMap<Integer, Double> savings) {}

    /** From 1 to {@code most} communities, with every node free. */
    public CountChoice(Views views, Modules modules, MeanField meanField, int most, Sweep sweep, RandomStreams random) {
        this.data = meanField.data();
        this.views = views;
        this.modules = modules;
        this.meanField = meanField;
        this.most = most;
        this.sweep = sweep;
        this.random = random;
        List<Observations> weightings = data.weightings();
        this.plain = new Agglomeration(weightings, most, sweep);
        this.search = new CountSearch(weightings, views, meanField, plain, most, sweep, random);
    }

    public Result best() {
        if (most == 1) {
            return new Result(plain.whole().partition(), plain::saving, false, plain.savings());
        }
        ModuleCandidates cohesive = new ModuleCandidates(modules, sweep);
        List<Choice> pool = ofModules(cohesive);
        Choice ofModules = best(pool);
        pool.addAll(new Climb(views, meanField, plain, ofModules, most, sweep, random).ofViews());
        cohesive.crossedWith(best(pool).partition()).ifPresent(both -> pool.add(search.settle(both)));

        Choice leader = best(pool);
        Choice best = search.withoutWeights(
                search.bisected(leader.partition().isLike(ofModules.partition()) ? search.cut(leader) : leader));
        pool.add(best);
        if (ignores(best.partition(), cohesive)) {
            // Where the modules do not fit, those that stand out are better than a level that mixes them with the rest.
            Partition level = cohesive.count() > most && ofModules.count() > best.count()
                    ? ofModules.partition()
                    : cohesive.level(most);
            return new Result(level, level::agreement, false, plain.savingsWith(level));
        }
        Criterion criterion = criterion(pool, cohesive);
        Agglomeration judge = plain.by(criterion);
        Choice start = criterion.onlyInward() ? merged(pool, judge) : best;
        boolean rough = criterion.labelPrice() > 1 && start.count() > 1;
        Partition chosen = rough
                ? new Plateau(meanField, judge, sweep)
                        .middle(
                                start.partition(),
                                pool.stream()
                                        .map(Choice::partition)
                                        .filter(each -> !strays(each, cohesive))
                                        .toList())
                : search.by(judge).polish(start).partition();
        return new Result(chosen, judge::saving, rough, plain.savings());
    }

    /** Merged, and refined. Unless the graph is small, only those are refined that are few and ahead. */
    private List<Choice> ofModules(ModuleCandidates cohesive) {
        List<Choice> pool = new ArrayList<>();
        for (Partition start : cohesive.starts(most)) {
            Choice merged = plain.of(start);
            pool.add(merged);
            if (Effort.isSmall(data)
                    || (merged.count() <= CountSearch.COSTLY_COUNT
                            && merged.saving() >= pool.get(0).saving())) {
                pool.add(search.settle(merged.count() > 1 ? merged.partition() : cohesive.level(most)));
            }
        }
        return pool;
    }

    private Criterion criterion(List<Choice> pool, ModuleCandidates cohesive) {
        Choice best = best(pool);
        if (best.count() == 1) {
            return Criterion.PLAIN;
        }
        Agglomeration inward = plain.by(Criterion.PLAIN.inward());
        boolean onlyInward = Criteria.linksInward(data.links().graph(), best.partition(), cohesive.modularity())
                && inward.saving(best.partition()) < best.saving() - Criterion.PLAIN.margin()
                && merged(pool, inward).saving() >= INWARD_SHARE * best.saving();
        Criterion priced = Criteria.priced(best, cohesive);
        return onlyInward ? priced.inward() : priced;
    }

    private Choice best(List<Choice> pool) {
        return pool.stream().reduce(plain.whole(), Choice::orBetter);
    }

    private Choice merged(List<Choice> pool, Agglomeration criterion) {
        return best(sweep.map(pool.size(), i -> criterion.of(pool.get(i).partition())));
    }

    /** Whether the graph has clear modules, of which a partition shows little. */
    private static boolean strays(Partition partition, ModuleCandidates cohesive) {
        return cohesive.modularity() >= Criteria.CLEAR && !cohesive.followedBy(partition, FOLLOWS);
    }

    /** And whether it has little to oppose to them. */
    private boolean ignores(Partition partition, ModuleCandidates cohesive) {
        if (!strays(partition, cohesive)) {
            return false;
        }
        double excess = Shuffles.excess(data, modules, random, sweep);
        double own =
                Math.max(plain.by(Criterion.PLAIN.inward()).saving(partition), OUTWARD_WORTH * plain.saving(partition));

        return excess > 0 && own < OUTWEIGHS * excess;
    }

    /** The seeded communities, and one for each group that holds next to no seeds: without seeds, for every group. */
    public static int countWith(Seeds seeds, Partition groups, int most) {
        if (seeds.isEmpty()) {
            return groups.count();
        }
        int[] labels = groups.labels();
        int[] seeded = new int[groups.count()];
        for (int node = 0; node < labels.length; node++) {
            seeded[labels[node]] += seeds.community(node) == Seeds.FREE ? 0 : 1;
        }
        int[] sizes = groups.sizes();
        double due = (double) seeds.nodeCount() / labels.length;
        long unseeded = IntStream.range(0, sizes.length)
                .filter(r -> seeded[r] < UNSEEDED * due * sizes[r])
                .count();
        return (int) Math.max(seeds.communityCount(), Math.min(most, seeds.communityCount() + unseeded));
    }
}
