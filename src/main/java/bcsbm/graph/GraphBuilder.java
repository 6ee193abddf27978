package bcsbm.graph;

import bcsbm.Tasks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.ObjIntConsumer;

/**
 * Collects links in any order and compresses them. Self-loops and links of weight 0 are left out. Repeats count once,
 * or add up if the graph is weighted. The graph does not depend on the order in which the links came.
 */
public final class GraphBuilder {
    /** The most links that can be added, repeats included. */
    public static final int MAX_LINKS = SparseMatrix.MAX_ENTRIES / 2;

    /** No weight falls below this share of the mean. */
    static final double LIGHTEST = 1e-20;

    private static final int PAGE = 1 << 14;

    /** The most threads that deal links to their rows. Each needs a number for every node. */
    private static final int MOST_DEALERS = 4;

    private final int nodeCount;
    private final boolean directed;
    private final boolean weighted;
    private final List<int[]> endPages = new ArrayList<>();
    private final List<double[]> weightPages = new ArrayList<>();
    private int[] ends = new int[0];
    private double[] weights = new double[0];
    private int size;
    private double heaviest;

    public GraphBuilder(int nodeCount, boolean directed, boolean weighted) {
        this.nodeCount = nodeCount;
        this.directed = directed;
        this.weighted = weighted;
    }

    /** The most heap that building takes, the finished graph included. */
    public static long peakBytes(long nodeCount, long linkCount, boolean weighted) {
        return (2L + MOST_DEALERS) * Integer.BYTES * nodeCount + linkCount * (weighted ? 56 : 16) + 16L * PAGE;
    }

    /** The heap that a finished graph takes. */
    public static long graphBytes(long nodeCount, long linkCount, boolean weighted) {
        return 8 * nodeCount + linkCount * (weighted ? 16 : 8);
    }

    public void add(int source, int target) {
        add(source, target, 1);
    }

    /** Adds a link of finite, non-negative weight. */
    public void add(int source, int target, double weight) {
        if (source == target || weight == 0) {
            return;
        }
        if (size == MAX_LINKS) {
            throw new IllegalStateException("A graph holds at most " + MAX_LINKS + " links");
        }
        int slot = size++ % PAGE;
        if (slot == 0) {
            ends = new int[2 * PAGE];
            endPages.add(ends);
            weights = new double[weighted ? PAGE : 0];
            weightPages.add(weights);
        }
        ends[2 * slot] = source;
        ends[2 * slot + 1] = target;
        if (weighted) {
            weights[slot] = weight;
        }
    }

    /** The links kept so far, repeats included. */
    public int size() {
        return size;
    }

    int source(int link) {
        return endPages.get(link / PAGE)[2 * (link % PAGE)];
    }

    int target(int link) {
        return endPages.get(link / PAGE)[2 * (link % PAGE) + 1];
    }

    double weight(int link) {
        return weighted ? weightPages.get(link / PAGE)[link % PAGE] : 1;
    }

    /** Multiplies the weight of a link that was added. By 0 only if it is a repeat of one that stays. */
    void scale(int link, double factor) {
        double weight = weight(link);
        set(
                link,
                factor == 0 || weight == 0
                        ? 0
                        : Math.max(Double.MIN_VALUE, Math.min(Double.MAX_VALUE, weight * factor)));
    }

    /** As {@link #scale}, to a weight. */
    void set(int link, double weight) {
        weightPages.get(link / PAGE)[link % PAGE] = weight;
    }

    /** Takes some of the links out. */
    GraphBuilder without(BitSet dropped) {
        int kept = dropped.isEmpty() ? size : dropped.nextSetBit(0);
        for (int link = dropped.nextClearBit(kept); link < size; link = dropped.nextClearBit(link + 1)) {
            System.arraycopy(
                    endPages.get(link / PAGE), 2 * (link % PAGE), endPages.get(kept / PAGE), 2 * (kept % PAGE), 2);
            set(kept++, weight(link));
        }
        for (int link = kept; link < size; link++) {
            set(link, 0);
        }
        size = kept;
        endPages.subList((size + PAGE - 1) / PAGE, endPages.size()).clear();
        return this;
    }

    public Graph build() {
        return build(() -> {});
    }

    /** Builds the graph, once. It runs {@code checkpoint} often, which may throw to stop it. */
    public Graph build(Runnable checkpoint) {
        return build(Tasks.inTurn(checkpoint));
    }

    /** Builds the graph, once, on a job's threads. */
    public Graph build(Tasks tasks) {
        heaviest = weightPages.stream().flatMapToDouble(Arrays::stream).max().orElse(0);
        Rows out = rows(true, !directed, tasks);
        Rows in = directed ? rows(false, true, tasks) : out;
        endPages.clear();
        weightPages.clear();
        double mean = out.meanWeight();
        SparseMatrix outMatrix = out.matrix(mean);
        return new Graph(
                outMatrix, directed ? in.matrix(mean) : outMatrix, directed, heaviest > 0 ? mean * heaviest : 1);
    }

    private Rows rows(boolean forward, boolean backward, Tasks tasks) {
        int first = forward ? 0 : 1;
        int step = forward && backward ? 1 : 2;
        int[][] next = new int[Math.min(Math.min(tasks.concurrency(), MOST_DEALERS), endPages.size())][nodeCount];
        forEachPage(next, tasks, (counts, page) -> {
            int[] pairs = endPages.get(page);
            for (int end = first, last = endsOn(page); end < last; end += step) {
                counts[pairs[end]]++;
            }
        });
        int[] offsets = new int[nodeCount + 1];
        for (int node = 0, entry = 0; node < nodeCount; offsets[++node] = entry) {
            for (int[] own : next) {
                int count = own[node];
                own[node] = entry;
                entry += count;
            }
        }
        Rows rows = new Rows(offsets, weighted);
        forEachPage(next, tasks, (entries, page) -> {
            int[] pairs = endPages.get(page);
            double[] pageWeights = weightPages.get(page);
            for (int end = first, last = endsOn(page); end < last; end += step) {
                int entry = entries[pairs[end]]++;
                rows.columns[entry] = pairs[end ^ 1];
                if (weighted) {
                    // Relative to the heaviest, no sum of weights overflows.
                    rows.weights[entry] = pageWeights[end / 2] / heaviest;
                }
            }
        });
        rows.sort(tasks);
        rows.mergeRepeats(tasks);
        return rows;
    }

    /** A page always comes with the same one of the arrays, which no other thread has. */
    private void forEachPage(int[][] arrays, Tasks tasks, ObjIntConsumer<int[]> task) {
        tasks.forEach(arrays.length, dealer -> {
            for (int page = dealer; page < endPages.size(); page += arrays.length) {
                tasks.checkCancelled();
                task.accept(arrays[dealer], page);
            }
        });
    }

    private int endsOn(int page) {
        return 2 * Math.min(PAGE, size - page * PAGE);
    }

    /** Compressed rows while they are still unsorted and hold repeats. */
    private static final class Rows {
        private final int[] offsets;
        private final int[] columns;
        private final double[] weights;

        Rows(int[] offsets, boolean weighted) {
            this.offsets = offsets;
            this.columns = new int[offsets[offsets.length - 1]];
            this.weights = new double[weighted ? columns.length : 0];
        }

        void mergeRepeats(Tasks tasks) {
            int kept = 0;
            for (int row = 0; row < offsets.length - 1; row++) {
                if (row % 1024 == 0) {
                    tasks.checkCancelled();
                }
                int from = offsets[row];
                int to = offsets[row + 1];
                offsets[row] = kept;
                while (from < to) {
                    int runEnd = from + 1;
                    while (runEnd < to && columns[runEnd] == columns[from]) {
                        runEnd++;
                    }
                    if (weights.length > 0) {
                        weights[kept] = ascendingSum(from, runEnd);
                    }
                    columns[kept++] = columns[from];
                    from = runEnd;
                }
            }
            offsets[offsets.length - 1] = kept;
        }

        void sort(Tasks tasks) {
            tasks.forEachRange(offsets.length - 1, (first, end) -> {
                for (int row = first; row < end; row++) {
                    sort(offsets[row], offsets[row + 1]);
                }
            });
        }

        private void sort(int from, int to) {
            if (weights.length == 0) {
                Arrays.sort(columns, from, to);
                return;
            }
            long[] keys = new long[to - from];
            Arrays.setAll(keys, i -> (long) columns[from + i] << 32 | i);
            Arrays.sort(keys);
            double[] unsorted = Arrays.copyOfRange(weights, from, to);
            for (int i = 0; i < keys.length; i++) {
                columns[from + i] = (int) (keys[i] >>> 32);
                weights[from + i] = unsorted[(int) keys[i]];
            }
        }

        private double ascendingSum(int from, int to) {
            Arrays.sort(weights, from, to);
            double sum = 0;
            for (int entry = from; entry < to; entry++) {
                sum += weights[entry];
            }
            return sum;
        }

        double meanWeight() {
            int entries = offsets[offsets.length - 1];
            return weights.length == 0 ? 1 : Arrays.stream(weights, 0, entries).sum() / entries;
        }

        SparseMatrix matrix(double mean) {
            int entries = offsets[offsets.length - 1];
            float[] scaled = new float[weights.length == 0 ? 0 : entries];
            boolean allEqual = true;
            for (int entry = 0; entry < scaled.length; entry++) {
                scaled[entry] = (float) Math.max(weights[entry] / mean, LIGHTEST);
                allEqual &= scaled[entry] == 1;
            }
            int[] trimmed = entries < 0.9 * columns.length ? Arrays.copyOf(columns, entries) : columns;
            return new SparseMatrix(offsets.length - 1, offsets, trimmed, allEqual ? null : scaled);
        }
    }
}
