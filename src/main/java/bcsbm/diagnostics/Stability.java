package bcsbm.diagnostics;

import bcsbm.compute.SparseSum;
import bcsbm.graph.SparseMatrix;
import bcsbm.graph.SparseVector;
import bcsbm.model.Detection;
import bcsbm.partition.Partition;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * How far an answer recurs in further fits, from 0 to 1. Each of those is compared with it over the nodes that it had evidence of.
 *
 * <p>A community's stability is its mean overlap with its best match, after Hennig (2007), as a Dice coefficient that is corrected
 * for chance. A node's is the share of fits in which it stays: its community there has much in common with its own. So a merge or a
 * split counts against a community, and not against its nodes.
 */
public final class Stability {

    /** The heap per node: its counts, and both partitions of a level. */
    public static final int BYTES_PER_NODE = 32;

    /** Two communities have much in common if, beyond chance, they share more than this part of the smaller one. */
    private static final double MUCH = 0.25;

    private final Detection answer;
    private final Means nodes;
    private final List<Means> levels;

    /** Sums and the numbers of their terms. A mean of no terms is 0. */
    private record Means(double[] sums, int[] counts) {
        Means(int size) {
            this(new double[size], new int[size]);
        }

        void add(int position, double value) {
            sums[position] += value;
            counts[position]++;
        }

        double of(int position) {
            return sums[position] / Math.max(1, counts[position]);
        }
    }

    public Stability(Detection answer) {
        this.answer = answer;
        this.nodes = new Means(answer.partition().labels().length);
        this.levels = Arrays.stream(answer.hierarchy().communityCounts())
                .mapToObj(count -> new Means((int) count))
                .toList();
    }

    /** Compares the answer with a further fit over some nodes. A higher level is set beside the level with the nearest count. */
    public void add(Detection other, IntPredicate compared) {
        long[] counts = other.hierarchy().communityCounts();
        for (int level = 0; level < levels.size(); level++) {
            double own = answer.hierarchy().communityCount(level);
            int nearest = level == 0
                    ? 0
                    : Partition.order(counts.length, each -> Math.abs(Math.log((double) counts[each] / own)))[0];
            compare(level, other.partition().then(other.hierarchy().ofFinest(nearest)), compared);
        }
    }

    private void compare(int level, Partition other, IntPredicate compared) {
        int[] homes = other.labels();
        int[] sizes = other.sums(IntStream.range(0, homes.length)
                .map(node -> compared.test(node) ? 1 : 0)
                .toArray());
        double total = Arrays.stream(sizes).sum();
        SparseMatrix members =
                answer.partition().then(answer.hierarchy().ofFinest(level)).members();
        SparseSum sum = new SparseSum(other.count());
        for (int r = 0; r < members.rowCount(); r++) {
            int[] own = Arrays.stream(members.row(r)).filter(compared).toArray();
            if (own.length == 0) {
                continue;
            }
            Arrays.stream(own).forEach(node -> sum.add(homes[node], 1));
            SparseVector shared = sum.drain();
            levels.get(level)
                    .add(
                            r,
                            Arrays.stream(shared.positions())
                                    .mapToDouble(s -> overlap(shared.get(s), own.length, sizes[s], total))
                                    .reduce(0, Math::max));
            for (int i = 0; level == 0 && i < own.length; i++) {
                int home = homes[own[i]];
                double chance = (double) own.length * sizes[home] / total;
                boolean stays = own.length == total
                        || shared.get(home) - chance > MUCH * (Math.min(own.length, sizes[home]) - chance);
                nodes.add(own[i], stays ? 1 : 0);
            }
        }
    }

    /** The Dice coefficient of two sets among so many nodes, scaled so that random sets of their sizes score 0. */
    private static double overlap(double shared, double first, double second, double total) {
        double chance = first * second / total;
        return shared == total ? 1 : (shared - chance) / ((first + second) / 2 - chance);
    }

    public double ofNode(int node) {
        return nodes.of(node);
    }

    /** That of each community of a level. */
    public double[] ofLevel(int level) {
        return IntStream.range(0, levels.get(level).counts.length)
                .mapToDouble(levels.get(level)::of)
                .toArray();
    }

    /** The mean over the communities of level 0, each weighted by those of its nodes that were ever compared. */
    public double ofAnswer() {
        int[] labels = answer.partition().labels();
        return IntStream.range(0, labels.length)
                .filter(node -> nodes.counts[node] > 0)
                .mapToDouble(node -> levels.get(0).of(labels[node]))
                .average()
                .orElse(0);
    }
}
