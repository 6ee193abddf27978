package bcsbm.compute;

import bcsbm.graph.SparseVector;
import java.util.Arrays;

/** Sums of positive amounts by a key from a large range, of which few turn up between two calls of {@link #clear}. */
public final class SparseSum {
    private final double[] sums;
    private final int[] keys;
    private int size;

    public SparseSum(int range) {
        this.sums = new double[range];
        this.keys = new int[range + 1];
    }

    public void add(int key, double amount) {
        keys[size] = key;
        size += Double.doubleToRawLongBits(sums[key]) == 0 ? 1 : 0;
        sums[key] += amount;
    }

    /** The number of keys seen. */
    public int size() {
        return size;
    }

    /** The keys, in the order in which they came. */
    public int key(int index) {
        return keys[index];
    }

    public double get(int key) {
        return sums[key];
    }

    /** Takes the sums out. */
    public SparseVector drain() {
        int[] positions = Arrays.copyOf(keys, size);
        Arrays.sort(positions);
        double[] values = new double[size];
        Arrays.setAll(values, i -> sums[positions[i]]);
        clear();
        return new SparseVector(positions, values);
    }

    public void clear() {
        for (int i = 0; i < size; i++) {
            sums[keys[i]] = 0;
        }
        size = 0;
    }
}
