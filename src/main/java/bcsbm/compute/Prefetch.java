package bcsbm.compute;

/**
 * Pulls rows of a large table into the cache ahead of a kernel. Java has no prefetch instruction, but a loop that does
 * nothing except load keeps many more misses in flight than a kernel's does.
 */
public final class Prefetch {
    /** The nodes whose neighbours are fetched at once. */
    public static final int NODES = 16;

    /** A smaller table stays in the cache by itself. */
    private static final int LARGE_BYTES = 1 << 21;
    /** The most rows, so that a hub does not push out what it has just fetched. */
    public static final int MOST_ROWS = 1024;

    private static final int FLOATS_PER_LINE = 16;
    private static final int DOUBLES_PER_LINE = 8;

    private Prefetch() {}

    public static void rows(float[] table, int stride, int[] rows, int from, int to) {
        if (table.length < LARGE_BYTES / Float.BYTES) {
            return;
        }
        int middle = Math.min(FLOATS_PER_LINE, stride - 1);
        float sum = 0;
        for (int j = from, end = from + Math.min(MOST_ROWS, to - from); j < end; j++) {
            sum += table[rows[j] * stride] + table[rows[j] * stride + middle];
        }
        use(sum);
    }

    public static void rows(double[] table, int stride, int[] rows, int from, int to) {
        if (table.length < LARGE_BYTES / Double.BYTES) {
            return;
        }
        int middle = Math.min(DOUBLES_PER_LINE, stride - 1);
        int last = Math.min(2 * DOUBLES_PER_LINE, stride - 1);
        double sum = 0;
        for (int j = from, end = from + Math.min(MOST_ROWS, to - from); j < end; j++) {
            int at = rows[j] * stride;
            sum += table[at] + table[at + middle] + table[at + last];
        }
        use(sum);
    }

    /** The beginnings of compressed rows. */
    public static void rows(int[] offsets, int[] columns, int[] rows, int from, int to) {
        if (columns.length < LARGE_BYTES / Integer.BYTES) {
            return;
        }
        int last = columns.length - 1;
        int sum = 0;
        for (int j = from, end = from + Math.min(MOST_ROWS, to - from); j < end; j++) {
            sum += columns[Math.min(last, offsets[rows[j]])];
        }
        use(sum);
    }

    /** Keeps the compiler from dropping the loads. */
    public static void use(double sum) {
        if (sum == Double.NEGATIVE_INFINITY) {
            Thread.onSpinWait();
        }
    }
}
