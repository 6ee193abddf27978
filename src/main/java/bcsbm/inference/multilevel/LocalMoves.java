package bcsbm.inference.multilevel;

import static bcsbm.inference.multilevel.CohesiveParameters.COHESIVE;

import bcsbm.compute.SparseSum;
import bcsbm.compute.Sweep;
import bcsbm.partition.Partition;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Moves units to their neighbours' communities. In a pass, the units whose neighbourhood has changed weigh their choices
 * side by side. Those that want to move then do so in random order, with the links' gain as it is by then and the
 * gain of attributes and negative links as it was. So the result follows from the seed, on any number of threads.
 */
final class LocalMoves {
    /** Less than this may be rounding. */
    private static final double LEAST_GAIN = 1e-6;

    private static final int STRETCH = 512;

    private final Network network;
    private final Assignment state;
    private final AttributeGains attributes;
    private final Sweep sweep;
    private final List<SparseSum> sums;
    private final boolean[] due;
    private final int[] held;
    private final double repulsion;

    /** For units that no earlier result holds in place. */
    static final int[] NONE_HELD = {};

    /** {@code held} counts the nodes of each unit that an earlier result has placed. The unit's inertia grows as their root. */
    LocalMoves(Network network, Partition start, Objective objective, int[] held, Sweep sweep) {
        this(network, new Assignment(network, start, objective, sweep), objective, held, sweep);
    }

    LocalMoves(Network network, Assignment state, Objective objective, int[] held, Sweep sweep) {
        this.held = held;
        this.repulsion = objective.repulsion();
        this.network = network;
        this.state = state;
        this.attributes = new AttributeGains(network, objective, sweep);
        this.sweep = sweep;
        this.sums = sweep.perLane(lane -> new SparseSum(network.unitCount()));
        this.due = new boolean[network.unitCount()];
    }

    /** Passes over the units until none moves, or this many times, and counts the moves. */
    long run(int mostPasses, SplittableRandom random) {
        return run(mostPasses, unit -> true, random);
    }

    /** The same for some of the units. */
    long run(int mostPasses, IntPredicate some, SplittableRandom random) {
        Arrays.fill(due, true);
        long moves = 0;
        int moved = 1;
        for (int pass = 0; pass < mostPasses && moved > 0; pass++) {
            moved = pass(some, random);
            moves += moved;
        }
        return moves;
    }

    Partition toPartition() {
        return state.toPartition();
    }

    /** The numbers from 0 in a random order that keeps to one stretch of them at a time, and so within the cache. */
    static int[] shuffled(int count, SplittableRandom random) {
        int[] order = new int[count];
        int filled = 0;
        for (int stretch : permutation((count + STRETCH - 1) / STRETCH, random)) {
            for (int offset : permutation(Math.min(STRETCH, count - stretch * STRETCH), random)) {
                order[filled++] = stretch * STRETCH + offset;
            }
        }
        return order;
    }

    private static int[] permutation(int count, SplittableRandom random) {
        int[] order = new int[count];
        for (int i = 0; i < count; i++) {
            int j = random.nextInt(i + 1);
            order[i] = order[j];
            order[j] = i;
        }
        return order;
    }

    private int pass(IntPredicate some, SplittableRandom random) {
        int[] labels = state.labels();
        int[] active = IntStream.range(0, due.length)
                .filter(unit -> due[unit] && some.test(unit))
                .toArray();
        Arrays.fill(due, false);
        Shortlist choices = Shortlist.of(network, state, active, sums, sweep);
        double[] gains = attributes.of(new Partition(labels, labels.length), choices.units(), choices.communities());
        for (int choice = 0; network.negatives().entryCount() > 0 && choice < gains.length; choice++) {
            gains[choice] -=
                    repulsion * network.negativesTo(choices.units()[choice], choices.communities()[choice], labels);
        }
        int[] restless = IntStream.range(0, active.length)
                .filter(i -> wantsToMove(choices, gains, i))
                .toArray();
        int[] sizes =
                Arrays.stream(restless).map(i -> state.size(labels[active[i]])).toArray();
        int moved = 0;
        for (int turn : shuffled(restless.length, random)) {
            sweep.monitor().checkCancelled();
            int unit = active[restless[turn]];
            if (state.size(labels[unit]) / 2 >= sizes[turn]) {
                // Its community is no longer the one that its attributes were scored against.
                due[unit] = true;
            } else if (move(choices, gains, restless[turn])) {
                moved++;
            }
        }
        return moved;
    }

    private boolean wantsToMove(Shortlist choices, double[] gains, int index) {
        int first = choices.starts()[index];
        int unit = choices.units()[first];
        double staying = choices.linkGains()[first] + gains[first] + inertia(unit);
        boolean wants = !state.isAlone(unit) && state.termAlone(unit) > staying;
        for (int choice = first + 1; choice < choices.starts()[index + 1]; choice++) {
            wants |= choices.linkGains()[choice] + gains[choice] > staying;
        }
        return wants;
    }

    /** A node that was alone has nothing to be held in. */
    private double inertia(int unit) {
        return held.length == 0 || state.size(state.labels()[unit]) == 1
                ? 0
                : COHESIVE.inertia() * Math.sqrt(held[unit]);
    }

    private boolean move(Shortlist choices, double[] gains, int index) {
        int first = choices.starts()[index];
        int unit = choices.units()[first];
        int[] labels = state.labels();
        int own = labels[unit];
        Rows links = network.links();
        SparseSum linksTo = sums.get(0);
        links.addTo(linksTo, unit, labels);
        state.prefetch(linksTo);
        int target = own;
        double best = state.gainOfStaying(unit, linksTo.get(own))
                + (state.isAlone(unit) ? 0 : gains[first])
                + inertia(unit)
                + LEAST_GAIN;
        if (!state.isAlone(unit) && state.termAlone(unit) > best) {
            target = state.vacancy();
            best = state.termAlone(unit);
        }
        for (int choice = first + 1; choice < choices.starts()[index + 1]; choice++) {
            int r = choices.communities()[choice];
            if (state.isOpen(unit, r, linksTo.get(r))) {
                double gain = state.linkGain(unit, r, linksTo.get(r)) + gains[choice];
                target = gain > best ? r : target;
                best = Math.max(best, gain);
            }
        }
        if (target != own) {
            state.move(unit, target, linksTo.get(own), linksTo.get(target));
            for (int entry = links.start(unit), end = links.end(unit); entry < end; entry++) {
                due[links.columns()[entry]] |= labels[links.columns()[entry]] != target;
            }
        }
        linksTo.clear();
        return target != own;
    }
}
