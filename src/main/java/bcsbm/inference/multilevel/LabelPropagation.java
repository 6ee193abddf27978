package bcsbm.inference.multilevel;

import static bcsbm.inference.multilevel.CohesiveParameters.COHESIVE;

import bcsbm.compute.Prefetch;
import bcsbm.compute.Sweep;
import bcsbm.partition.Partition;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Groups that link inward, in a few passes over the links (Raghavan, Albert and Kumara, 2007). From single nodes, each takes
 * the label to which it has most links beyond chance. It finds clear groups at a fraction of a {@link MultilevelSearch}'s
 * cost, and nothing of use where there are none.
 */
public final class LabelPropagation {

    /** A pass has this many turns. The nodes of one choose side by side, by the labels that the turn before has left. */
    private static final int TURNS = 64;

    private final Rows links;
    private final double[] strengths;
    private final double total;
    private final int[] labels;
    private final float[] volumes;

    private LabelPropagation(Network network) {
        this.links = network.links();
        this.strengths = network.volumes();
        this.total = Arrays.stream(strengths).sum();
        this.labels = Partition.singletons(strengths.length).labels();
        this.volumes = new float[labels.length];
        for (int node = 0; node < volumes.length; node++) {
            volumes[node] = (float) strengths[node];
        }
    }

    public static Partition of(Network network, SplittableRandom random, Sweep sweep) {
        LabelPropagation state = new LabelPropagation(network);
        int nodes = network.unitCount();
        int turn = (nodes + TURNS - 1) / TURNS;
        int[] choices = new int[turn];
        List<Voter> voters = sweep.perLane(lane -> state.new Voter());
        for (int pass = 0, moved = nodes;
                pass < COHESIVE.propagationPasses() && moved > COHESIVE.propagationSettled() * nodes;
                pass++) {
            moved = 0;
            for (int start : LocalMoves.shuffled((nodes + turn - 1) / turn, random)) {
                int first = start * turn;
                int size = Math.min(turn, nodes - first);
                sweep.over(size, (lane, from, to) -> {
                    for (int i = from; i < to; i++) {
                        if ((i - from) % Prefetch.NODES == 0) {
                            state.prefetch(first + i, first + Math.min(to, i + Prefetch.NODES));
                        }
                        choices[i] = voters.get(lane).choice(first + i);
                    }
                });
                for (int i = 0; i < size; i++) {
                    moved += state.move(first + i, choices[i]) ? 1 : 0;
                }
            }
        }
        return new Partition(state.labels, nodes).compact();
    }

    private void prefetch(int from, int to) {
        float sum = 0;
        for (int entry = links.start(from), end = links.start(to); entry < end; entry++) {
            sum += volumes[labels[links.columns()[entry]]];
        }
        Prefetch.use(sum);
    }

    private boolean move(int node, int label) {
        if (label == labels[node]) {
            return false;
        }
        volumes[labels[node]] -= (float) strengths[node];
        volumes[label] += (float) strengths[node];
        labels[node] = label;
        return true;
    }

    /** One lane's hash table of a node's links by label, which unlike a table of all labels stays in the cache. */
    private final class Voter {
        private int[] keys = new int[0];
        private float[] sums = new float[0];

        int choice(int node) {
            int slots = Integer.highestOneBit(Math.min(1 << 27, Math.max(64, links.end(node) - links.start(node)))) * 4;
            if (slots > keys.length) {
                keys = new int[slots];
                sums = new float[slots];
            }
            Arrays.fill(sums, 0, slots, 0);
            int shift = Integer.numberOfLeadingZeros(slots) + 1;
            int own = labels[node];
            float chance = (float) (strengths[node] / total);
            float bonus = chance * (float) strengths[node];
            int best = own;
            float most = Float.NEGATIVE_INFINITY;
            for (int entry = links.start(node), end = links.end(node); entry < end; entry++) {
                int label = labels[links.columns()[entry]];
                int slot = (label * 0x9E3779B9) >>> shift;
                // Taken by another label, in one test that can be predicted.
                while (sums[slot] * (float) (keys[slot] ^ label) != 0) {
                    slot = (slot + 1) & (slots - 1);
                }
                keys[slot] = label;
                sums[slot] += links.value(entry);
                float surplus = sums[slot] - chance * volumes[label] + (label == own ? bonus : 0);
                best = surplus > most ? label : best;
                most = Math.max(most, surplus);
            }
            return best;
        }
    }
}
