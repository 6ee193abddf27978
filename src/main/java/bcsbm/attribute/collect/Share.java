package bcsbm.attribute.collect;

import bcsbm.graph.Kinds;
import bcsbm.graph.Likeness;
import bcsbm.graph.SparseVector;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * The part of a property that some kinds of node hold. A property is one share, unless kinds differ in its values: then
 * the communities must not be able to explain those values by sorting the kinds.
 *
 * @param kinds ascending: those that have attributes of it
 * @param attributes ascending: the property's attributes that are in this share
 * @param entries the pairs of a node and one of these attributes
 * @param holders the nodes in those pairs
 * @param spread see {@link bcsbm.attribute.encode.PropertyEncoding#spread}
 */
public record Share(int[] kinds, int[] attributes, long entries, long holders, int spread) {

    /** The shares of a property: one, if it is not to be {@code split}. */
    public static List<Share> of(Column.Encoded property, Kinds kinds, boolean split) {
        Rows rows = property.rows();
        int size = property.encoding().size();
        long[] entries = new long[kinds.count()];
        long[] holders = new long[kinds.count()];
        for (int node = 0; node < kinds.ofNode().length; node++) {
            entries[kinds.ofNode()[node]] += rows.length(node);
            holders[kinds.ofNode()[node]] += rows.length(node) > 0 ? 1 : 0;
        }
        int[] holding = IntStream.range(0, kinds.count())
                .filter(kind -> holders[kind] > 0)
                .toArray();
        BiFunction<int[], int[], Share> share = (some, attributes) -> new Share(
                some,
                attributes,
                Arrays.stream(some).mapToLong(kind -> entries[kind]).sum(),
                Arrays.stream(some).mapToLong(kind -> holders[kind]).sum(),
                property.encoding().spread());
        List<SparseVector> counts = split && holding.length > 1 ? counts(rows, kinds, holding, size) : List.of();
        int[] groups = Likeness.groups(counts, (first, second) -> true);
        if (Arrays.stream(groups).allMatch(group -> group == 0)) {
            return List.of(share.apply(holding, IntStream.range(0, size).toArray()));
        }
        return Arrays.stream(groups)
                .distinct()
                .mapToObj(group -> IntStream.range(0, groups.length)
                        .filter(i -> groups[i] == group)
                        .toArray())
                .map(members -> share.apply(
                        Arrays.stream(members).map(i -> holding[i]).toArray(),
                        Arrays.stream(members)
                                .flatMap(i -> Arrays.stream(counts.get(i).positions()))
                                .distinct()
                                .sorted()
                                .toArray()))
                .toList();
    }

    private static List<SparseVector> counts(Rows rows, Kinds kinds, int[] holding, int size) {
        int[][] counts = new int[kinds.count()][0];
        Arrays.stream(holding).forEach(kind -> counts[kind] = new int[size]);
        rows.forEach((node, attribute) -> counts[kinds.ofNode()[node]][attribute]++);
        return Arrays.stream(holding)
                .mapToObj(kind -> SparseVector.of(
                        Arrays.stream(counts[kind]).asDoubleStream().toArray()))
                .toList();
    }

    /** The mean number of attributes on a node that has any, as they count. */
    double length() {
        return Math.max(1, (double) entries / (double) Math.max(1, holders) / spread);
    }

    boolean meets(Share other) {
        return Arrays.stream(kinds).anyMatch(kind -> Arrays.binarySearch(other.kinds, kind) >= 0);
    }
}
