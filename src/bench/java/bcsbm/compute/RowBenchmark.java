package bcsbm.compute;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Each of the {@link Kernels} alone, for JMH: on lists of 20 rows of a table that stays in the cache. */
@State(Scope.Benchmark)
public class RowBenchmark {
    private static final int TABLE_ROWS = 1000;
    private static final int LIST = 20;
    private static final int LISTS = 1000;

    @Param("16")
    public int communities;

    private int stride;
    private int[] rows;
    private float[] floats;
    private float[] floatSums;
    private double[] table;
    private double[] weights;
    private double[] vector;
    private double[] out;

    @Setup
    public void prepare() {
        SplittableRandom random = new SplittableRandom(1);
        stride = Kernels.stride(communities);
        rows = random.ints(LIST * LISTS, 0, TABLE_ROWS).toArray();
        table = random.doubles((long) TABLE_ROWS * stride, 1, 2).toArray();
        floats = new float[table.length];
        Arrays.fill(floats, 1);
        floatSums = new float[stride];
        weights = random.doubles(LIST).toArray();
        vector = random.doubles(stride).toArray();
        out = new double[Math.max(LIST, stride)];
    }

    @Benchmark
    public void sumFloatRows() {
        for (int from = 0; from < rows.length; from += LIST) {
            Kernels.ACTIVE.sumRows(floats, stride, rows, from, from + LIST, null, 0, floatSums, 0);
        }
    }

    @Benchmark
    public void sumRows() {
        for (int from = 0; from < rows.length; from += LIST) {
            Kernels.ACTIVE.sumRows(table, stride, rows, from, from + LIST, weights, out);
        }
    }

    @Benchmark
    public void dotRows() {
        for (int from = 0; from < rows.length; from += LIST) {
            Kernels.ACTIVE.dotRows(table, stride, rows, from, from + LIST, vector, out);
        }
    }

    @Benchmark
    public void addToRows() {
        for (int from = 0; from < rows.length; from += LIST) {
            Kernels.ACTIVE.addToRows(table, stride, rows, from, from + LIST, weights, vector);
        }
    }

    @Benchmark
    public void multiplyRows() {
        for (int from = 0; from < rows.length; from += LIST) {
            Arrays.fill(out, 0, stride, 1);
            Kernels.ACTIVE.multiplyRows(table, stride, rows, from, from + LIST, vector, out);
        }
    }
}
