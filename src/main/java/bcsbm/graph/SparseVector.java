package bcsbm.graph;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Values above 0 at ascending positions. The arrays are shared, so not to be written. */
public record SparseVector(int[] positions, double[] values) {
    /** Up to this many, the largest values are found by insertion. */
    private static final int FEW = 32;

    /** The values above 0 among {@code length} that lie {@code step} apart. */
    public static SparseVector of(double[] table, int from, int step, int length) {
        int[] positions = new int[length];
        double[] values = new double[length];
        int size = 0;
        for (int position = 0; position < length; position++) {
            positions[size] = position;
            values[size] = table[from + position * step];
            size += values[size] > 0 ? 1 : 0;
        }
        return size == length
                ? new SparseVector(positions, values)
                : new SparseVector(Arrays.copyOf(positions, size), Arrays.copyOf(values, size));
    }

    public static SparseVector of(double... dense) {
        return of(dense, 0, 1, dense.length);
    }

    /** Adds up amounts above 0 by their positions, which may repeat and come in any order. */
    public static SparseVector sumOf(int[] positions, double[] amounts) {
        long[] order = new long[positions.length];
        Arrays.setAll(order, i -> (long) positions[i] << 32 | i);
        Arrays.sort(order);
        int[] distinct = new int[order.length];
        double[] sums = new double[order.length];
        int size = 0;
        for (long key : order) {
            if (size == 0 || distinct[size - 1] != positions[(int) key]) {
                distinct[size++] = positions[(int) key];
            }
            sums[size - 1] += amounts[(int) key];
        }
        return new SparseVector(Arrays.copyOf(distinct, size), Arrays.copyOf(sums, size));
    }

    public SparseVector plus(SparseVector other) {
        return sumOf(
                IntStream.concat(Arrays.stream(positions), Arrays.stream(other.positions))
                        .toArray(),
                DoubleStream.concat(Arrays.stream(values), Arrays.stream(other.values))
                        .toArray());
    }

    public int size() {
        return positions.length;
    }

    public double get(int position) {
        int index = Arrays.binarySearch(positions, position);
        return index < 0 ? 0 : values[index];
    }

    public double sum() {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
    }

    public double dot(double[] dense) {
        double sum = 0;
        for (int i = 0; i < positions.length; i++) {
            sum += dense[positions[i]] * values[i];
        }
        return sum;
    }

    public double[] toDense(int length) {
        double[] dense = new double[length];
        for (int i = 0; i < positions.length; i++) {
            dense[positions[i]] = values[i];
        }
        return dense;
    }

    /** The position of the largest value, of which there must be one; the first on a tie. */
    public int argmax() {
        int best = 0;
        for (int i = 1; i < values.length; i++) {
            best = values[i] > values[best] ? i : best;
        }
        return positions[best];
    }

    /** The positions of the largest values, largest first; on a tie, the lowest position first. */
    public int[] largest(int limit) {
        if (Math.min(limit, values.length) > FEW) {
            return IntStream.range(0, values.length)
                    .boxed()
                    .sorted(Comparator.comparingDouble(i -> -values[i]))
                    .limit(limit)
                    .mapToInt(i -> positions[i])
                    .toArray();
        }
        int[] best = new int[Math.min(limit, values.length)];
        int size = 0;
        for (int i = 0; i < values.length; i++) {
            if (size < best.length || (size > 0 && values[i] > values[best[size - 1]])) {
                size = Math.min(best.length, size + 1);
                int place = size - 1;
                for (; place > 0 && values[best[place - 1]] < values[i]; place--) {
                    best[place] = best[place - 1];
                }
                best[place] = i;
            }
        }
        Arrays.setAll(best, place -> positions[best[place]]);
        return best;
    }

    /** The values at some positions, in the order given. */
    public double[] at(int[] some) {
        double[] chosen = new double[some.length];
        Arrays.setAll(chosen, i -> get(some[i]));
        return chosen;
    }

    /** Only the {@link #largest} values. */
    public SparseVector top(int limit) {
        if (limit >= positions.length) {
            return this;
        }
        int[] kept = largest(limit);
        Arrays.sort(kept);
        return new SparseVector(kept, at(kept));
    }

    /** With another value at one position. A value of 0 or less removes it. */
    public SparseVector with(int position, double value) {
        int found = Arrays.binarySearch(positions, position);
        int before = found < 0 ? -found - 1 : found;
        int after = positions.length - (found < 0 ? before : before + 1);
        int size = before + (value > 0 ? 1 : 0) + after;
        SparseVector changed = new SparseVector(Arrays.copyOf(positions, size), Arrays.copyOf(values, size));
        System.arraycopy(positions, positions.length - after, changed.positions, size - after, after);
        System.arraycopy(values, values.length - after, changed.values, size - after, after);
        if (value > 0) {
            changed.positions[before] = position;
            changed.values[before] = value;
        }
        return changed;
    }

    /** Scaled to sum to 1, unless it is empty. */
    public SparseVector normalised() {
        double sum = sum();
        double[] shares = new double[values.length];
        Arrays.setAll(shares, i -> values[i] / sum);
        return new SparseVector(positions, shares);
    }
}
