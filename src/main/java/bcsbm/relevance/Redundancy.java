package bcsbm.relevance;

import static bcsbm.relevance.RelevanceParameters.RELEVANCE;

import bcsbm.compute.Workers;
import bcsbm.partition.DisjointSets;
import bcsbm.partition.Partition;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Finds the properties that say the same, such as a city and its country. Counted apart, they would confirm each other. */
final class Redundancy {

    private static final int MOST_SAMPLE = 4096;
    private static final int LEAST_SAMPLE = 256;

    /** The values that all pairs of properties together may look at. */
    private static final double WORK = 4e6;

    /** Each property is compared with so many, so that the work stays in proportion. */
    private static final int WINDOW = 100;

    private Redundancy() {}

    /**
     * The groups of properties in which each determines another or is determined by one. In a wide table, each is compared
     * only with those whose values are about as varied, as those of a copy are.
     */
    static Partition groups(List<Property> properties, Workers workers) {
        int count = properties.size();
        int size = (int) Math.max(LEAST_SAMPLE, Math.min(MOST_SAMPLE, WORK / count / count));
        List<Double> agreement = workers.map(count, p -> agreement(properties.get(p), size));
        int[] order = Partition.order(count, agreement::get);
        List<int[]> determined = workers.map(count, rank -> {
            Property first = properties.get(order[rank]);
            int[] sample = first.sample(size);
            int from = Math.max(0, Math.min(rank - WINDOW / 2, count - WINDOW));
            return IntStream.range(from, Math.min(count, from + WINDOW))
                    .map(other -> order[other])
                    .filter(q -> q != order[rank] && determines(first, properties.get(q), sample))
                    .toArray();
        });
        DisjointSets groups = new DisjointSets(count);
        for (int rank = 0; rank < count; rank++) {
            for (int q : determined.get(rank)) {
                groups.join(order[rank], q);
            }
        }
        return groups.toPartition();
    }

    /** The number of ordered pairs of sampled nodes that agree in a property. */
    private static double agreement(Property property, int size) {
        return Arrays.stream(repeats(Arrays.stream(property.sample(size))
                        .map(property::value)
                        .asLongStream()
                        .toArray()))
                .sum();
    }

    /** By pairs of nodes, so that a property whose values are each their own determines nothing. */
    private static boolean determines(Property first, Property second, int[] sample) {
        int[] both = Arrays.stream(sample).filter(second::isOn).toArray();
        if (both.length < RELEVANCE.fewest() || 2 * both.length < sample.length) {
            return false;
        }
        long[] own = Arrays.stream(both).mapToLong(first::value).toArray();
        long[] other = Arrays.stream(both).mapToLong(second::value).toArray();
        int[] firsts = repeats(own);
        int[] seconds = repeats(other);
        int[] joint = repeats(IntStream.range(0, both.length)
                .mapToLong(i -> own[i] << 32 | (other[i] & 0xFFFFFFFFL))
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
        return 2 * repeated.length >= both.length
                && room >= RELEVANCE.fewest()
                && agreeing - byChance >= RELEVANCE.determines() * room;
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
