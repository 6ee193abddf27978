package bcsbm.inference.multilevel;

import bcsbm.compute.SparseSum;
import bcsbm.compute.Sweep;
import bcsbm.graph.SparseMatrix;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Sparse rows of positive values. Unlike those of a {@link SparseMatrix}, their columns come in any order.
 *
 * @param values null where every value is 1
 */
public record Rows(int[] offsets, int[] columns, float @Nullable [] values) {
    static Rows empty(int count) {
        return new Rows(new int[count + 1], new int[0], null);
    }

    /** Adds up one row's entries. */
    interface Source {
        void addTo(SparseSum sum, int row);
    }

    /** Builds rows side by side. */
    static Rows collect(int count, int columnCount, Source source, Sweep sweep) {
        int slices = (count + Sweep.SLICE - 1) / Sweep.SLICE;
        int[] offsets = new int[count + 1];
        int[][] columns = new int[slices][];
        float[][] values = new float[slices][];
        List<SparseSum> sums = sweep.perLane(lane -> new SparseSum(lane < slices ? columnCount : 0));
        sweep.over(count, (lane, from, to) -> {
            SparseSum sum = sums.get(lane);
            int[] keys = new int[16 * (to - from)];
            float[] amounts = new float[keys.length];
            int size = 0;
            for (int row = from; row < to; row++) {
                source.addTo(sum, row);
                if (sum.size() > keys.length - size) {
                    keys = Arrays.copyOf(keys, (int) Math.min(SparseMatrix.MAX_ENTRIES, 2L * size + sum.size()));
                    amounts = Arrays.copyOf(amounts, keys.length);
                }
                for (int i = 0; i < sum.size(); i++) {
                    keys[size] = sum.key(i);
                    amounts[size++] = (float) sum.get(sum.key(i));
                }
                offsets[row + 1] = sum.size();
                sum.clear();
            }
            columns[from / Sweep.SLICE] = keys;
            values[from / Sweep.SLICE] = amounts;
        });
        for (int row = 0; row < count; row++) {
            offsets[row + 1] = Math.addExact(offsets[row + 1], offsets[row]);
        }
        int[] allColumns = new int[offsets[count]];
        float[] allValues = new float[offsets[count]];
        sweep.over(count, (lane, from, to) -> {
            int length = offsets[to] - offsets[from];
            System.arraycopy(columns[from / Sweep.SLICE], 0, allColumns, offsets[from], length);
            System.arraycopy(values[from / Sweep.SLICE], 0, allValues, offsets[from], length);
        });
        return new Rows(offsets, allColumns, allValues);
    }

    public int start(int row) {
        return offsets[row];
    }

    public int end(int row) {
        return offsets[row + 1];
    }

    public float value(int entry) {
        return values == null ? 1 : values[entry];
    }

    public int entryCount() {
        return offsets[offsets.length - 1];
    }

    void addTo(SparseSum sum, int row) {
        for (int entry = offsets[row], end = offsets[row + 1]; entry < end; entry++) {
            sum.add(columns[entry], value(entry));
        }
    }

    /** Adds a row's values by the label of their column. */
    public void addTo(SparseSum sum, int row, int[] labels) {
        for (int entry = offsets[row], end = offsets[row + 1]; entry < end; entry++) {
            sum.add(labels[columns[entry]], value(entry));
        }
    }
}
