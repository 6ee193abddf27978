package bcsbm.graph;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A matrix in compressed sparse rows, with ascending and distinct columns in each row.
 *
 * <p>The arrays are shared with callers, for the sake of the hot loops, and nobody writes to them.
 */
public final class SparseMatrix {
    /** The longest array that every JVM can allocate, and so the most entries that a matrix or table holds. */
    public static final int MAX_ENTRIES = Integer.MAX_VALUE - 16;

    private final int columnCount;
    private final int[] offsets;
    private final int[] columns;
    private final float @Nullable [] weights;

    /**
     * Takes over the arrays. Row {@code i} spans {@code offsets[i]} to {@code offsets[i + 1]} of {@code columns} and
     * {@code weights}, which may be longer than the last offset. Without weights, every entry is 1.
     */
    public SparseMatrix(int columnCount, int[] offsets, int[] columns, float @Nullable [] weights) {
        this.columnCount = columnCount;
        this.offsets = offsets;
        this.columns = columns;
        this.weights = weights;
    }

    /** A matrix of 0 and 1 from the columns of each row, in any order and with repeats. */
    public static SparseMatrix ofRows(int columnCount, int[][] rows) {
        int[] offsets = new int[rows.length + 1];
        int[] columns = new int[Arrays.stream(rows).mapToInt(row -> row.length).sum()];
        for (int i = 0; i < rows.length; i++) {
            int[] row = Arrays.stream(rows[i]).sorted().distinct().toArray();
            System.arraycopy(row, 0, columns, offsets[i], row.length);
            offsets[i + 1] = offsets[i] + row.length;
        }
        return new SparseMatrix(columnCount, offsets, columns, null);
    }

    public int rowCount() {
        return offsets.length - 1;
    }

    public int columnCount() {
        return columnCount;
    }

    public int entryCount() {
        return offsets[offsets.length - 1];
    }

    public int[] offsets() {
        return offsets;
    }

    public int[] columns() {
        return columns;
    }

    public float @Nullable [] weights() {
        return weights;
    }

    /** The same entries, each 1. */
    public SparseMatrix unweighted() {
        return new SparseMatrix(columnCount, offsets, columns, null);
    }

    /** A matrix of 0 and 1 from some of the rows. */
    public SparseMatrix select(int[] rows) {
        int[] starts = new int[rows.length + 1];
        for (int i = 0; i < rows.length; i++) {
            starts[i + 1] = starts[i] + rowLength(rows[i]);
        }
        int[] selected = new int[starts[rows.length]];
        for (int i = 0; i < rows.length; i++) {
            System.arraycopy(columns, offsets[rows[i]], selected, starts[i], rowLength(rows[i]));
        }
        return new SparseMatrix(columnCount, starts, selected, null);
    }

    /** Chooses among the entries of a matrix. */
    @FunctionalInterface
    public interface Choice {
        boolean has(int row, int column);
    }

    /** The same rows without the chosen entries. */
    public SparseMatrix without(Choice dropped) {
        BitSet entries = new BitSet();
        for (int row = 0; row < rowCount(); row++) {
            for (int entry = offsets[row]; entry < offsets[row + 1]; entry++) {
                entries.set(entry, dropped.has(row, columns[entry]));
            }
        }
        return without(entries);
    }

    /** The same rows without some of the entries. */
    public SparseMatrix without(BitSet entries) {
        int[] starts = new int[offsets.length];
        int[] kept = new int[entryCount() - entries.cardinality()];
        float[] keptWeights = new float[weights == null ? 0 : kept.length];
        int size = 0;
        for (int row = 0; row < rowCount(); row++) {
            for (int entry = offsets[row]; entry < offsets[row + 1]; entry++) {
                if (!entries.get(entry)) {
                    if (weights != null) {
                        keptWeights[size] = weights[entry];
                    }
                    kept[size++] = columns[entry];
                }
            }
            starts[row + 1] = size;
        }
        return new SparseMatrix(columnCount, starts, kept, weights == null ? null : keptWeights);
    }

    public float weight(int entry) {
        return weights == null ? 1 : weights[entry];
    }

    /** A copy of a row's columns. */
    public int[] row(int row) {
        return Arrays.copyOfRange(columns, offsets[row], offsets[row + 1]);
    }

    public int rowLength(int row) {
        return offsets[row + 1] - offsets[row];
    }

    public double rowSum(int row) {
        if (weights == null) {
            return rowLength(row);
        }
        double sum = 0;
        for (int entry = offsets[row]; entry < offsets[row + 1]; entry++) {
            sum += weights[entry];
        }
        return sum;
    }

    /** The mean of a power of the weights; 1 without entries. */
    public double meanWeight(double power) {
        return IntStream.range(0, weights == null ? 0 : entryCount())
                .mapToDouble(entry -> Math.pow(weight(entry), power))
                .average()
                .orElse(1);
    }

    public boolean contains(int row, int column) {
        return Arrays.binarySearch(columns, offsets[row], offsets[row + 1], column) >= 0;
    }

    /** A row's first entry in this column or a later one, or else the end of the row. */
    public int entryFrom(int row, int column) {
        int found = Arrays.binarySearch(columns, offsets[row], offsets[row + 1], column);
        return found < 0 ? -found - 1 : found;
    }

    /** The number of entries in each column. */
    public int[] columnLengths() {
        int[] lengths = new int[columnCount];
        for (int entry = 0, end = entryCount(); entry < end; entry++) {
            lengths[columns[entry]]++;
        }
        return lengths;
    }

    /** Some of the rows, ascending, among which are all that have entries, and with new numbers for the columns. */
    public SparseMatrix renumbered(int[] keptRows, IntUnaryOperator newColumn, int newColumnCount) {
        int[] starts = new int[keptRows.length + 1];
        Arrays.setAll(starts, row -> row == 0 ? 0 : offsets[keptRows[row - 1] + 1]);
        return new SparseMatrix(
                newColumnCount,
                starts,
                Arrays.stream(columns, 0, entryCount()).map(newColumn).toArray(),
                weights);
    }
}
