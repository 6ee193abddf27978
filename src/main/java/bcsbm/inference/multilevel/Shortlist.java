package bcsbm.inference.multilevel;

import bcsbm.compute.SparseSum;
import bcsbm.compute.Sweep;
import java.util.Arrays;
import java.util.List;

/**
 * The communities that some units weigh: each unit's own, and then the best few of its neighbours' by links.
 *
 * @param starts each unit's first choice, and then the number of choices
 * @param units the unit of each choice
 * @param linkGains each choice's {@link Assignment#linkGain}
 */
record Shortlist(int[] starts, int[] units, int[] communities, float[] linkGains) {
    /** The other communities that a node weighs. */
    static final int FOR_A_NODE = 8;

    /** The links of several nodes leave less doubt, and their attributes cost more to score. */
    private static final int FOR_A_GROUP = 3;

    /** {@code sums} is scratch space, one for each lane. */
    static Shortlist of(Network network, Assignment state, int[] active, List<SparseSum> sums, Sweep sweep) {
        Rows links = network.links();
        int[] room = new int[active.length + 1];
        for (int i = 0; i < active.length; i++) {
            int most = network.sizes()[active[i]] > 1 ? FOR_A_GROUP : FOR_A_NODE;
            room[i + 1] = Math.addExact(room[i], 1 + Math.min(most, links.end(active[i]) - links.start(active[i])));
        }
        int[] communities = new int[room[active.length]];
        float[] gains = new float[communities.length];
        int[] starts = new int[active.length + 1];
        sweep.over(active.length, (lane, from, to) -> {
            SparseSum linksTo = sums.get(lane);
            for (int i = from; i < to; i++) {
                links.addTo(linksTo, active[i], state.labels());
                state.prefetch(linksTo);
                starts[i + 1] = fill(state, active[i], linksTo, communities, gains, room[i], room[i + 1]);
                linksTo.clear();
            }
        });
        int[] units = new int[Arrays.stream(starts).sum()];
        for (int i = 0; i < active.length; i++) {
            int count = starts[i + 1];
            starts[i + 1] += starts[i];
            for (int j = 0; j < count; j++) {
                units[starts[i] + j] = active[i];
                communities[starts[i] + j] = communities[room[i] + j];
                gains[starts[i] + j] = gains[room[i] + j];
            }
        }
        return new Shortlist(starts, units, Arrays.copyOf(communities, units.length), gains);
    }

    /** Writes one unit's choices to the arrays between two places, and counts them. */
    private static int fill(
            Assignment state, int unit, SparseSum linksTo, int[] communities, float[] gains, int from, int to) {
        int own = state.labels()[unit];
        communities[from] = own;
        gains[from] = (float) state.gainOfStaying(unit, linksTo.get(own));
        int end = from + 1;
        for (int i = 0; i < linksTo.size(); i++) {
            int r = linksTo.key(i);
            if (r == own || !state.isOpen(unit, r, linksTo.get(r))) {
                continue;
            }
            float gain = (float) state.linkGain(unit, r, linksTo.get(r));
            if (end < to || gain > gains[to - 1]) {
                int place = Math.min(end, to - 1);
                for (; place > from + 1 && gains[place - 1] < gain; place--) {
                    gains[place] = gains[place - 1];
                    communities[place] = communities[place - 1];
                }
                gains[place] = gain;
                communities[place] = r;
                end = Math.min(to, end + 1);
            }
        }
        return end - from;
    }
}
