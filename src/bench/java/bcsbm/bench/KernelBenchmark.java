package bcsbm.bench;

import static bcsbm.bench.Table.format;

import bcsbm.compute.RowBenchmark;
import bcsbm.inference.em.StepBenchmark;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Runs {@link RowBenchmark} and {@link StepBenchmark} under JMH, and sets their times against each other. */
@Command(
        name = "kernels",
        description = "Each kernel, the EM step and the refinement pass: threads, SIMD and the literal form.")
final class KernelBenchmark implements Callable<Integer> {
    private static final int USUAL_COUNT = 16;
    private static final List<String> KERNELS =
            List.of("sumFloatRows", "sumRows", "dotRows", "addToRows", "multiplyRows");
    /**
     * Per node of the benchmark's graph: 20 neighbours' rows, its own row read and written in the step and read twice
     * and written once more in normalising, and 40 column numbers. The attribute tables stay in the cache.
     */
    private static final int BYTES_PER_NODE = (20 + 5) * 8 * USUAL_COUNT + 40 * 4;

    @Option(names = "--nodes", description = "The size of the graph (default: ${DEFAULT-VALUE}).")
    private int nodes = 100_000;

    @Option(names = "--communities", split = ",", description = "For SIMD against scalar (default: ${DEFAULT-VALUE}).")
    private List<Integer> communities = List.of(8, 16, 64);

    @Option(names = "--no-literal", description = "Leave out the literal step, which takes seconds.")
    private boolean noLiteral;

    @Override
    public Integer call() throws RunnerException {
        printKernels();
        Table simd = new Table(
                format("One thread, %,d nodes", nodes),
                List.of("communities", "EM step", "with SIMD", "speed-up", "refinement pass", "with SIMD", "speed-up"));
        for (int count : communities) {
            double em = millis("em", count, 1, false);
            double fastEm = millis("em", count, 1, true);
            double pass = millis("refinement", count, 1, false);
            double fastPass = millis("refinement", count, 1, true);
            simd.add(
                    "" + count, ms(em), ms(fastEm), times(em / fastEm), ms(pass), ms(fastPass), times(pass / fastPass));
        }
        simd.print();

        Table step = new Table(
                format("The scalar EM step, %,d nodes, 16 communities", nodes), List.of("", "measured", "ratio"));
        double one = millis("em", USUAL_COUNT, 1, false);
        double two = millis("em", USUAL_COUNT, 2, false);
        step.add("one thread", ms(one), "");
        step.add("two threads", ms(two), times(one / two) + " as fast");
        if (!noLiteral) {
            double literal = millis("literal", USUAL_COUNT, 1, false);
            step.add("literal form, one thread", ms(literal), times(literal / one) + " as slow");
        }
        double bandwidth = StepBenchmark.STREAM_BYTES / millis("copy", USUAL_COUNT, 2, false) / 1e6;
        double traffic = (double) BYTES_PER_NODE * nodes / two / 1e6;
        step.add("array copy, two threads", format("%.1f GB/s", bandwidth), "");
        step.add(
                "the step's traffic, two threads",
                format("%.1f GB/s", traffic),
                format("%.2f of that", traffic / bandwidth));
        step.print();
        return 0;
    }

    private void printKernels() throws RunnerException {
        Table kernels = new Table(
                "The speed-up of each kernel by SIMD, by communities",
                Table.line("kernel", communities.stream().map(String::valueOf)));
        for (String kernel : KERNELS) {
            List<String> gains = new ArrayList<>();
            for (int count : communities) {
                gains.add(times(millis(kernel, count, 1, false) / millis(kernel, count, 1, true)));
            }
            kernels.add(Table.line(kernel, gains.stream()));
        }
        kernels.print();
    }

    /** The median over iterations, in a JVM of its own. */
    private double millis(String benchmark, int count, int threads, boolean simd) throws RunnerException {
        System.err.println(format("%s, %d communities, %d threads, SIMD %b", benchmark, count, threads, simd));
        boolean slow = benchmark.equals("literal");
        return new Runner(new OptionsBuilder()
                        .include((KERNELS.contains(benchmark) ? RowBenchmark.class : StepBenchmark.class).getName()
                                + "." + benchmark + "$")
                        .param("nodes", "" + nodes)
                        .param("communities", "" + count)
                        .param("threads", "" + threads)
                        .jvmArgs("-Xmx4g", "--add-modules=jdk.incubator.vector", "-Dbcsbm.simd=" + simd)
                        .mode(Mode.AverageTime)
                        .timeUnit(TimeUnit.MILLISECONDS)
                        .forks(1)
                        .warmupIterations(slow ? 1 : 3)
                        .warmupTime(TimeValue.milliseconds(700))
                        .measurementIterations(slow ? 1 : 5)
                        .measurementTime(TimeValue.milliseconds(500))
                        .shouldFailOnError(true)
                        .verbosity(VerboseMode.SILENT)
                        .build())
                .runSingle()
                .getPrimaryResult()
                .getStatistics()
                .getPercentile(50);
    }

    private static String ms(double millis) {
        return format("%,.1f ms", millis);
    }

    private static String times(double ratio) {
        return format("%.2f×", ratio);
    }
}
