package bcsbm.inference.search;

import static bcsbm.inference.search.SearchParameters.SEARCH;

import bcsbm.compute.Sweep;
import bcsbm.inference.Seeds;
import bcsbm.inference.mdl.Constraints;
import bcsbm.inference.mdl.Objective;
import bcsbm.inference.mdl.Scored;
import bcsbm.inference.meanfield.MeanField;
import bcsbm.inference.start.Start;
import bcsbm.inference.start.Starts;
import bcsbm.partition.Partition;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The one loop of the default method. Each step draws a partition from a {@link Start}, moves its nodes and merges its
 * communities, and is kept if the {@link Objective} gains. Fresh starts come first, and then cuts and merges of the best
 * partition. The loop ends when those gain no more, or the {@link Budget} is spent. Each step is logged.
 */
public final class Search {
    private final MeanField meanField;
    private final Starts starts;
    private final Constraints constraints;
    private final int restarts;
    private final Sweep sweep;
    private final Objective objective;
    private final Budget budget;

    private Scored best;
    private int turn;

    /**
     * What a search has found.
     *
     * @param answer the best partition, once its nodes have come to rest
     * @param values the highest objective of each count that was tried
     * @param mostLinkGain the most that the links gained from any partition that was tried
     * @param byShuffles whether the best is the modules, valued against shuffled links
     * @param tooFine whether it has so many communities for its graph that no node was worth moving
     */
    public record Result(
            Scored best,
            Partition answer,
            SortedMap<Integer, Double> values,
            double mostLinkGain,
            boolean byShuffles,
            boolean tooFine) {}

    private record Step(String name, Partition start, Scored found) {}

    public Search(MeanField meanField, Starts starts, Constraints constraints, int restarts) {
        this.meanField = meanField;
        this.starts = starts;
        this.constraints = constraints;
        this.restarts = restarts;
        this.sweep = meanField.sweep();
        this.objective = new Objective(meanField.data(), constraints, sweep);
        this.budget = new Budget(meanField.data(), constraints, restarts, sweep.monitor());
        this.best = objective.whole();
    }

    /** Goes on from what a search under a tighter bound has found. */
    public Result run(Result before) {
        objective.values().putAll(before.values());
        best = before.best();
        return run();
    }

    public Result run() {
        Deque<Start> fresh = new ArrayDeque<>(starts.fresh(constraints, restarts, this::withContextPlaced));
        // The first start goes alone, since it may be enough.
        for (int width = 1; !fresh.isEmpty(); width = width()) {
            List<Step> steps = take(fresh, width);
            if (budget.used() > SEARCH.freshShare()) {
                fresh.clear();
            }
            if (fresh.isEmpty() || confirm(steps)) {
                improve();
                if (confirm(steps) || budget.used() >= 1) {
                    break;
                }
            }
        }
        Scored searched = best;
        if (constraints.most() > 1 && constraints.seeds().isEmpty() && !isClear(best)) {
            weighModules();
        }
        return new Result(
                best,
                rested(),
                new TreeMap<>(objective.values()),
                objective.mostLinkGain(),
                best.beats(searched),
                isTooFine());
    }

    /** Lets the nodes that an earlier result lacks find their places, before its communities are judged by them. */
    private Partition withContextPlaced(Partition start) {
        Seeds earlier = constraints.earlier();
        return earlier.hasGuesses()
                ? meanField.settle(start.compact(), earlier, Seeds.NONE, 0, budget.spendOnMoves(start.count()))
                : start;
    }

    private static boolean isClear(Scored found) {
        return found.saving() > SEARCH.clear() * found.labels();
    }

    private boolean isTooFine() {
        return budget.afforded(best.count(), 1) == 0;
    }

    private int width() {
        return sweep.roomy() ? SEARCH.batch() : 1;
    }

    /** Cuts and merges the communities of the best partition, for as long as that is worth it. */
    private void improve() {
        for (boolean more = true; more && best.count() > 1 && (best.missing() > 0 || !isTooFine()); ) {
            Scored before = best;
            Deque<Start> queue = new ArrayDeque<>(starts.cuts(turn++));
            // In a clear partition, the fewest rounds of moves cannot make up for a merge.
            if (budget.affords(best.count()) || !isClear(best)) {
                queue.add(new Start("a merge", this::coarser));
            }
            while (!queue.isEmpty()) {
                take(queue, width());
            }
            double worthwhile = budget.used() < 1 ? SEARCH.worthwhile() : SEARCH.worthOverrun();
            more = best.missing() < before.missing()
                    || best.value() - before.value() > worthwhile * Math.abs(before.value());
        }
    }

    private Optional<Partition> coarser(Partition partition) {
        int count = partition.count() - (int) Math.max(1, SEARCH.mergeShare() * partition.count());
        return count < Math.max(2, constraints.least())
                ? Optional.empty()
                : Optional.of(objective.coarser(partition, count));
    }

    /** Takes the next steps side by side, all from the same best partition, and keeps the best of them. */
    private List<Step> take(Deque<Start> queue, int width) {
        List<Start> batch = Stream.generate(queue::remove)
                .limit(Math.min(width, queue.size()))
                .toList();
        List<Step> steps = sweep
                .map(batch.size(), i -> batch.get(i)
                        .draw()
                        .apply(best.partition())
                        .map(drawn -> new Step(batch.get(i).name(), drawn, heeding(descend(drawn.compact())))))
                .stream()
                .flatMap(Optional::stream)
                .toList();
        steps.forEach(step -> keep(step.name(), step.found()));
        return steps;
    }

    private void keep(String name, Scored found) {
        sweep.monitor()
                .log(String.format(
                        Locale.ROOT,
                        "%s: count %d, %.1f nats, gain %+.1f%s",
                        name,
                        found.count(),
                        found.value(),
                        found.value() - best.value(),
                        found.beats(best) ? ", kept" : ""));
        best = best.orBetter(found);
    }

    /** Whether the best partition needs no more starts: it continues the earlier result, or it is clear and a start showed it. */
    private boolean confirm(List<Step> steps) {
        if (best.missing() > 0 || best.saving() <= 0) {
            return false;
        }
        return constraints.earlier().isEmpty()
                ? budget.spent() > SEARCH.leastWork()
                        && isClear(best)
                        && steps.stream().anyMatch(step -> step.start().purity(best.partition()) >= SEARCH.confirming())
                : constraints.earlier().continuesIn(best.partition());
    }

    /** The best partition that is reached from a start by merging communities and moving nodes in turn. */
    private Scored descend(Partition drawn) {
        Partition start = constraints.seeds().pinned(drawn);
        Scored found = objective.merged(start);
        budget.spendOnStart(start.count());
        // Moving first lets the pieces find their nodes, unless it costs too much, or an earlier result holds them in
        // place.
        boolean mergeFirst = start.count() > 2 * constraints.most()
                || (found.saving() > 0 && !budget.affords(start.count()))
                || !constraints.earlier().isEmpty();
        Partition from = mergeFirst ? found.partition() : start;
        if (from.count() < start.count() && isLikeBest(from)) {
            return found;
        }
        for (int descent = 0; descent < SEARCH.descents(); descent++) {
            Partition moved = meanField
                    .on(objective.weighed(found))
                    .settle(
                            from,
                            constraints.seeds(),
                            constraints.earlier(),
                            inertia(found),
                            budget.spendOnMoves(from.count()));
            Scored merged = objective.merged(moved.compact());
            boolean gains = merged.beats(found);
            found = found.orBetter(merged);
            if (merged.count() >= from.count() || (descent > 0 && !gains)) {
                break;
            }
            from = merged.partition();
        }
        return found;
    }

    /** Whether the two differ in so few nodes that moving nodes would take them to the same place. */
    private boolean isLikeBest(Partition other) {
        double community = 1.0 / Math.max(other.count(), best.count());
        return 1 - other.agreement(best.partition()) < Math.min(SEARCH.likeShare(), SEARCH.likePart() * community);
    }

    /** Seeds are held in place, so whether the rest of a partition agrees with them shows only when they are let go. */
    private Scored heeding(Scored found) {
        if (constraints.seeds().isEmpty()) {
            return found;
        }
        MeanField.Posterior free = meanField.on(objective.weighed(found)).softened(found.partition(), Seeds.NONE);
        return found.less(constraints.seeds().movedIn(Partition.of(free.probabilities(), sweep)));
    }

    /**
     * In a graph that is nearly a forest, the links that a module explains pay for no more than its labels. So where the best
     * partition is not clear and ignores clear modules, these are valued by what they gain over the modules of shuffled links.
     */
    private void weighModules() {
        double excess = starts.modules().areIgnoredBy(best.partition())
                ? starts.modules().excess()
                : 0;
        if (excess > Math.max(0, best.saving())) {
            keep(
                    "the modules, against shuffled links",
                    objective.worth(starts.modules().level(constraints.most()), excess));
        }
    }

    /**
     * The best partition of a first fit, after the moves that gain half of what a refit would ask. The objective favours nodes that
     * were placed greedily over nodes that were placed well, and a refit of the same graph should find nothing to move.
     */
    private Partition rested() {
        Partition partition = best.partition();
        if (partition.count() == 1 || !constraints.earlier().isEmpty()) {
            return partition;
        }
        Seeds places = Seeds.of(Arrays.stream(partition.labels()).asLongStream().toArray());
        Partition rested = meanField
                .on(objective.weighed(best))
                .withoutRoles()
                .settle(
                        partition,
                        constraints.seeds(),
                        places,
                        inertia(best) / 2,
                        budget.afforded(partition.count(), SEARCH.mostRounds()))
                .compact();
        return rested.count() == partition.count() ? rested : partition;
    }

    private double inertia(Scored found) {
        return Math.max(SEARCH.leastInertia(), objective.movePrice(found));
    }
}
