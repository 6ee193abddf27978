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
import java.util.stream.IntStream;

/** Has communities that are too small join the neighbour with which the objective is highest. */
final class Absorption {
    private Absorption() {}

    /** Goes on until no community below {@code least} nodes has a neighbour that it fits into within {@code most}. */
    static Partition of(Network communities, int least, int most, Objective objective, Sweep sweep) {
        Partition all = Partition.singletons(communities.unitCount());
        Network level = communities;
        while (true) {
            Partition joined = round(level, least, most, objective, sweep);
            if (joined.count() == level.unitCount()) {
                return all;
            }
            all = all.then(joined);
            level = level.aggregate(joined, sweep);
        }
    }

    private static Partition round(Network level, int least, int most, Objective objective, Sweep sweep) {
        Rows links = level.links();
        int[] sizes = level.sizes();
        int[] small = Arrays.stream(Partition.order(sizes.length, unit -> sizes[unit]))
                .filter(unit -> sizes[unit] < least)
                .toArray();
        int[] neighbours = Arrays.stream(small)
                .flatMap(unit -> Arrays.stream(links.columns(), links.start(unit), links.end(unit)))
                .toArray();
        int[] units = Arrays.stream(small)
                .flatMap(unit ->
                        IntStream.range(links.start(unit), links.end(unit)).map(entry -> unit))
                .toArray();
        Partition apart = Partition.singletons(sizes.length);
        double[] gains = new AttributeGains(level, objective, sweep).of(apart, units, neighbours);
        Assignment state = new Assignment(level, apart, objective, sweep);
        SparseSum linksTo = new SparseSum(sizes.length);
        int pair = 0;
        for (int unit : small) {
            sweep.monitor().checkCancelled();
            links.addTo(linksTo, unit, state.labels());
            int target = unit;
            double best = Double.NEGATIVE_INFINITY;
            for (; pair < units.length && units[pair] == unit; pair++) {
                int r = state.labels()[neighbours[pair]];
                if (state.isAlone(unit) && state.admits(unit, r) && state.size(r) <= most - sizes[unit]) {
                    double gain = state.linkGain(unit, r, linksTo.get(r)) + gains[pair];
                    target = gain > best ? r : target;
                    best = Math.max(best, gain);
                }
            }
            if (target != unit) {
                state.move(unit, target, 0, linksTo.get(target));
            }
            linksTo.clear();
        }
        return state.toPartition();
    }
}
