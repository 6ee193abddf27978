package bcsbm.relevance;

import bcsbm.graph.AttributeMatrix;
import bcsbm.graph.SparseMatrix;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * One run of an attribute matrix's columns, with a sample of the nodes that have any of them.
 *
 * @param from its first column
 * @param to the column after its last
 * @param sample ascending, and spread over all the holders
 * @param holders the nodes that have it
 * @param length the mean number of its attributes on those, of which {@code spread} count as one
 */
public record Property(SparseMatrix rows, int from, int to, int[] sample, int holders, double length, int spread) {
    private static final int SAMPLE = 1 << 14;

    /** All the properties of a matrix. */
    public static List<Property> allOf(AttributeMatrix matrix) {
        int[] starts = matrix.propertyStarts();
        SparseMatrix rows = matrix.rows();
        return IntStream.range(0, starts.length - 1)
                .mapToObj(p -> of(rows, starts[p], starts[p + 1], matrix.spread(p)))
                .toList();
    }

    private static Property of(SparseMatrix rows, int from, int to, int spread) {
        int[] holders = IntStream.range(0, rows.rowCount())
                .filter(node -> rows.entryFrom(node, from) < rows.entryFrom(node, to))
                .toArray();
        int[] sample = sample(holders, SAMPLE);
        double length = Arrays.stream(sample)
                .map(node -> rows.entryFrom(node, to) - rows.entryFrom(node, from))
                .average()
                .orElse(1);
        return new Property(rows, from, to, sample, holders.length, length / spread, spread);
    }

    /** At most so many of the sample. */
    int[] sample(int most) {
        return sample(sample, most);
    }

    /** Drawn so that no period in the order of the nodes shows. */
    private static int[] sample(int[] sample, int most) {
        SplittableRandom random = new SplittableRandom(most);
        return sample.length <= most
                ? sample
                : IntStream.range(0, most)
                        .map(i -> sample[
                                random.nextInt((int) ((long) i * sample.length / most), (int)
                                        ((i + 1L) * sample.length / most))])
                        .toArray();
    }

    /** The first of a node's entries in the matrix that is of this property. */
    int start(int node) {
        return rows.entryFrom(node, from);
    }

    int end(int node) {
        return rows.entryFrom(node, to);
    }

    boolean isOn(int node) {
        int start = start(node);
        return start < rows.offsets()[node + 1] && rows.columns()[start] < to;
    }

    /** Whether a node has about one attribute of it, as of a category or a number. */
    public boolean isSingle() {
        return length < 1.5;
    }

    /** The same for nodes that have the same attributes of it. */
    int value(int node) {
        int hash = 0;
        for (int entry = start(node), end = end(node); entry < end; entry++) {
            hash = hash * 0x9E3779B1 + rows.columns()[entry] + 1;
        }
        return hash;
    }
}
