package bcsbm.inference.linkage;

import bcsbm.compute.SparseSum;
import bcsbm.compute.Sweep;
import bcsbm.inference.multilevel.Assignment;
import bcsbm.inference.multilevel.AttributeGains;
import bcsbm.inference.multilevel.Network;
import bcsbm.inference.multilevel.Objective;
import bcsbm.inference.multilevel.Rows;
import bcsbm.partition.Partition;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Has communities join the neighbour with which the objective is highest, in rounds.
 *
 * @param most no community grows beyond this many nodes
 */
record Absorption(Objective objective, int most, Sweep sweep) {
    /** The neighbours, best by links, whose attributes are scored. */
    private static final int NEIGHBOURS = 8;

    /** A round removes one in this many of the communities that are too many. */
    private static final int PACE = 4;

    /** Goes on, smallest first, until no community below {@code least} nodes has a neighbour that it fits into. */
    Partition toSize(Network communities, int least) {
        return repeat(communities, level -> {
            Round round = new Round(level, unit -> level.sizes()[unit] < least);
            return round.join(unit -> level.sizes()[unit], level.unitCount());
        });
    }

    /** Goes on, least loss first, until this many are left or no two fit together. */
    Partition toCount(Network communities, int count) {
        return repeat(communities, level -> {
            int excess = level.unitCount() - count;
            Round round = new Round(level, unit -> excess > 0);
            return round.join(round::loss, (excess + PACE - 1) / PACE);
        });
    }

    private Partition repeat(Network communities, Function<Network, Partition> round) {
        Partition all = Partition.singletons(communities.unitCount());
        Network level = communities;
        while (true) {
            Partition joined = round.apply(level);
            if (joined.count() == level.unitCount()) {
                return all;
            }
            all = all.then(joined);
            level = level.aggregate(joined, sweep);
        }
    }

    /** Links are scored as they are when a community's turn comes, and attributes as they were when the round began. */
    private final class Round {
        private final Network level;
        private final Assignment state;
        private final SparseSum linksTo;

        /** Each unit's first choice, and then the number of choices. */
        private final int[] starts;

        private final int[] choices;
        private final double[] attributeGains;

        Round(Network level, IntPredicate restless) {
            Partition apart = Partition.singletons(level.unitCount());
            this.level = level;
            this.state = new Assignment(level, apart, objective, sweep);
            this.linksTo = new SparseSum(apart.count());
            this.starts = new int[apart.count() + 1];
            IntStream.Builder askers = IntStream.builder();
            IntStream.Builder asked = IntStream.builder();
            for (int unit = 0; unit < apart.count(); unit++) {
                int[] best = restless.test(unit) ? bestByLinks(unit) : new int[0];
                for (int neighbour : best) {
                    askers.add(unit);
                    asked.add(neighbour);
                }
                starts[unit + 1] = starts[unit] + best.length;
            }
            this.choices = asked.build().toArray();
            this.attributeGains = new AttributeGains(level, objective, sweep)
                    .of(apart, askers.build().toArray(), choices);
        }

        private int[] bestByLinks(int unit) {
            sweep.monitor().checkCancelled();
            Rows links = level.links();
            int[] open = IntStream.range(links.start(unit), links.end(unit))
                    .filter(entry -> fits(unit, links.columns()[entry]))
                    .toArray();
            return Arrays.stream(Partition.order(
                            open.length, i -> -state.linkGain(unit, links.columns()[open[i]], links.value(open[i]))))
                    .limit(NEIGHBOURS)
                    .map(i -> links.columns()[open[i]])
                    .toArray();
        }

        private boolean fits(int unit, int community) {
            return state.admits(unit, community) && state.size(community) <= most - level.sizes()[unit];
        }

        /** What the objective loses by a unit's best choice; infinite without one. */
        double loss(int unit) {
            int choice = bestChoice(unit);
            return choice < 0 ? Double.POSITIVE_INFINITY : state.termAlone(unit) - gain(unit, choice);
        }

        /** It is -1 without one. Leaves the unit's links in {@code linksTo}. */
        private int bestChoice(int unit) {
            sweep.monitor().checkCancelled();
            if (starts[unit] == starts[unit + 1] || !state.isAlone(unit)) {
                return -1;
            }
            linksTo.clear();
            level.links().addTo(linksTo, unit, state.labels());
            int best = -1;
            for (int choice = starts[unit]; choice < starts[unit + 1]; choice++) {
                if (fits(unit, state.labels()[choices[choice]])
                        && (best < 0 || gain(unit, choice) > gain(unit, best))) {
                    best = choice;
                }
            }
            return best;
        }

        private double gain(int unit, int choice) {
            int community = state.labels()[choices[choice]];
            return state.linkGain(unit, community, linksTo.get(community)) + attributeGains[choice];
        }

        /** Gives this many units their turn, the lowest key first. One that another has joined passes. */
        Partition join(IntToDoubleFunction key, int turns) {
            for (int unit : Arrays.copyOf(Partition.order(level.unitCount(), key), Math.max(0, turns))) {
                int choice = bestChoice(unit);
                if (choice >= 0) {
                    int target = state.labels()[choices[choice]];
                    state.move(unit, target, 0, linksTo.get(target));
                }
            }
            return state.toPartition();
        }
    }
}
