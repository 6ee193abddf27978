package bcsbm.inference.meanfield;

import static bcsbm.inference.meanfield.MeanFieldParameters.MEAN_FIELD;

import bcsbm.compute.Sweep;
import bcsbm.compute.Table;
import bcsbm.inference.Observations;
import bcsbm.inference.Seeds;
import bcsbm.partition.BlockCounts;
import bcsbm.partition.Matching;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Matches the communities of each kind of node with those of the others, so that as many links as can be stay inside.
 * Between two sides no likelihood does that: renumbering one of them changes nothing.
 */
final class Alignment {

    private final Observations data;
    private final List<BlockCounts> layers;
    private final int count;

    /** For each group of tied kinds that has been matched, the new number of each of its communities. */
    private final Map<Integer, int[]> numbers = new HashMap<>();

    private Alignment(Observations data, List<BlockCounts> layers) {
        this.data = data;
        this.layers = layers;
        this.count = layers.get(0).count();
    }

    /** Renumbers the probabilities in place, by each layer's counts under them, and tells whether any changed. */
    static boolean apply(Observations data, List<BlockCounts> layers, Seeds seeds, Table probabilities, Sweep sweep) {
        if (data.groups().tied().count() == 1 || data.links().layers().linkCount() == 0) {
            return false;
        }
        Alignment alignment = new Alignment(data, layers);
        int[] same = Table.firstRows(alignment.count);
        for (int node = 0; node < data.nodeCount() && !seeds.isEmpty(); node++) {
            if (seeds.community(node) != Seeds.FREE) {
                alignment.numbers.put(alignment.group(node), same);
            }
        }
        alignment.matchAll();
        alignment.numbers.values().removeIf(order -> Arrays.equals(order, same));
        if (!alignment.numbers.isEmpty()) {
            sweep.over(data.nodeCount(), (lane, from, to) -> alignment.renumber(probabilities, from, to));
        }
        return !alignment.numbers.isEmpty();
    }

    private int group(int node) {
        return data.groups().tied().labels()[data.kinds().labels()[node]];
    }

    private int sources(int layer) {
        return group(data.links().layer(layer).source().nodes()[0]);
    }

    private int targets(int layer) {
        return group(data.links().layer(layer).target().nodes()[0]);
    }

    /** Goes along the largest layer that leads from a matched group to another; without one, any group begins. */
    private void matchAll() {
        while (true) {
            int[] open = IntStream.range(0, layers.size())
                    .filter(layer -> !numbers.containsKey(sources(layer)) || !numbers.containsKey(targets(layer)))
                    .toArray();
            if (open.length == 0) {
                return;
            }
            int layer = Arrays.stream(open)
                    .filter(each -> numbers.containsKey(sources(each)) || numbers.containsKey(targets(each)))
                    .findFirst()
                    .orElse(open[0]);
            int group = numbers.containsKey(sources(layer)) ? targets(layer) : sources(layer);
            numbers.put(group, match(group));
        }
    }

    /** A lack of links counts for nothing, or LIKES and DISLIKES between the same kinds would cancel each other out. */
    private int[] match(int group) {
        double[] excess = new double[count * count];
        for (int layer = 0; layer < layers.size(); layer++) {
            boolean first = sources(layer) == group;
            int[] others = numbers.get(first ? targets(layer) : sources(layer));
            if (others != null && (first || targets(layer) == group)) {
                BlockCounts counts = layers.get(layer);
                for (int pair = 0; pair < excess.length; pair++) {
                    int r = pair / count;
                    int s = pair % count;
                    excess[first ? r * count + others[s] : s * count + others[r]] +=
                            Math.max(0, counts.links()[pair] - MEAN_FIELD.expectedShare() * counts.expected(r, s));
                }
            }
        }
        int[] partners = Matching.greedy(excess, count, count);
        double gain = IntStream.range(0, count)
                .mapToDouble(r -> excess[r * count + partners[r]] - excess[r * count + r])
                .sum();
        return gain >= 1 ? partners : Table.firstRows(count);
    }

    private void renumber(Table probabilities, int from, int to) {
        float[] row = new float[count];
        for (int node = from; node < to; node++) {
            int[] order = numbers.get(group(node));
            System.arraycopy(probabilities.values(), node * probabilities.stride(), row, 0, count);
            for (int r = 0; order != null && r < count; r++) {
                probabilities.set(node, order[r], row[r]);
            }
        }
    }
}
