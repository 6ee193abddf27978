package bcsbm.partition;

import bcsbm.graph.Kind;
import bcsbm.graph.Layers;
import bcsbm.graph.Schema;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * How many nodes of each kind each community has. The array is shared, so not to be written.
 *
 * @param counts a row per kind
 */
public record Census(Schema schema, long[] counts) {

    public static Census of(Layers layers, Partition partition) {
        long[] counts = new long[Math.multiplyExact(layers.kinds().count(), partition.count())];
        for (int node = 0; node < partition.labels().length; node++) {
            counts[layers.kinds().ofNode()[node] * partition.count() + partition.labels()[node]]++;
        }
        return new Census(layers.schema(), counts);
    }

    public int communityCount() {
        return counts.length / schema.kinds().size();
    }

    /** The nodes of each community, context included. */
    public long[] all() {
        return sum(IntStream.range(0, schema.kinds().size()));
    }

    /** The nodes of some kinds in each community; all nodes if no kind is given, or the model does not tell kinds apart. */
    public long[] of(int... kinds) {
        return kinds.length == 0 || kinds[0] == Kind.UNKNOWN || !schema.used() ? all() : sum(Arrays.stream(kinds));
    }

    private long[] sum(IntStream kinds) {
        long[] sizes = new long[communityCount()];
        kinds.forEach(kind -> Arrays.setAll(sizes, r -> sizes[r] + counts[kind * sizes.length + r]));
        return sizes;
    }

    /** For these communities, joined as a partition of them says. */
    public Census then(Partition ofCommunities) {
        int count = communityCount();
        return new Census(
                schema,
                IntStream.range(0, schema.kinds().size())
                        .mapToObj(kind ->
                                ofCommunities.sums(Arrays.copyOfRange(counts, kind * count, (kind + 1) * count)))
                        .flatMapToLong(Arrays::stream)
                        .toArray());
    }

    /** The nodes of a community that have each label, in the order of the labels, without context. */
    public Map<String, Long> labelSizes(int community) {
        Map<String, Long> sizes = new TreeMap<>();
        for (int kind = 0; kind < schema.kinds().size(); kind++) {
            long size = counts[kind * communityCount() + community];
            if (size > 0 && !schema.kinds().get(kind).context()) {
                schema.kinds().get(kind).labels().forEach(label -> sizes.merge(label, size, Long::sum));
            }
        }
        return sizes;
    }

    /** Whether it takes a label to say which nodes are meant. */
    public boolean speaksOfLabels() {
        return schema.used() && schema.kinds().size() > 1;
    }
}
