package bcsbm.relevance;

import bcsbm.compute.Monitor;
import bcsbm.partition.DisjointSets;
import bcsbm.partition.Partition;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Finds the properties that say the same, such as a city and its country. Counted apart, they would confirm each other. */
final class Redundancy {
    /** One property determines another if nodes that agree in it agree in the other this often, beyond chance. */
    private static final double DETERMINES = 0.75;

    /** Fewer nodes than this show nothing, and neither do fewer that differ from the others. */
    private static final int FEWEST = 10;

    private static final int MOST_SAMPLE = 4096;
    private static final int LEAST_SAMPLE = 256;

    /** The values that all pairs of properties together may look at. */
    private static final double WORK = 4e6;

    private Redundancy() {}

    /** The groups of properties in which each determines another or is determined by one. */
    static Partition groups(List<Property> properties, Monitor monitor) {
        int count = properties.size();
        int size = (int) Math.max(LEAST_SAMPLE, Math.min(MOST_SAMPLE, WORK / count / count));
        DisjointSets groups = new DisjointSets(count);
        for (int p = 0; p < count && count > 1; p++) {
            int[] sample = properties.get(p).sample(size);
            for (int q = 0; q < count; q++) {
                monitor.checkCancelled();
                if (groups.find(p) != groups.find(q) && determines(properties.get(p), properties.get(q), sample)) {
                    groups.join(p, q);
                }
            }
        }
        return groups.toPartition();
    }

    /** By pairs of nodes, so that a property whose values are each their own determines nothing. */
    private static boolean determines(Property first, Property second, int[] sample) {
        int[] both = Arrays.stream(sample).filter(second::isOn).toArray();
        if (both.length < FEWEST || 2 * both.length < sample.length) {
            return false;
        }
        int[] firsts = repeats(Arrays.stream(both).mapToLong(first::value).toArray());
        int[] seconds = repeats(Arrays.stream(both).mapToLong(second::value).toArray());
        int[] joint = repeats(Arrays.stream(both)
                .mapToLong(node -> (long) first.value(node) << 32 | Integer.toUnsignedLong(second.value(node)))
                .toArray());
        int[] repeated =
                IntStream.range(0, both.length).filter(i -> firsts[i] > 0).toArray();
        double agreeing = Arrays.stream(repeated)
                .mapToDouble(i -> (double) joint[i] / firsts[i])
                .sum();
        double byChance = Arrays.stream(repeated)
                .mapToDouble(i -> seconds[i] / (both.length - 1.0))
                .sum();
        double room = repeated.length - byChance;
        return 2 * repeated.length >= both.length && room >= FEWEST && agreeing - byChance >= DETERMINES * room;
    }

    /** For each value, how many others are the same. */
    private static int[] repeats(long[] values) {
        Map<Long, Integer> counts = new HashMap<>();
        Arrays.stream(values).forEach(value -> counts.merge(value, 1, Integer::sum));
        return Arrays.stream(values)
                .mapToInt(value -> counts.getOrDefault(value, 1) - 1)
                .toArray();
    }
}
