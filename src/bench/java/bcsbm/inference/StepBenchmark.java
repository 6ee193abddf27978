package bcsbm.inference;

import bcsbm.compute.Monitor;
import bcsbm.compute.Table;
import bcsbm.compute.Workers;
import bcsbm.graph.AttributedGraph;
import bcsbm.inference.FitSettings.Method;
import bcsbm.testing.Graphs;
import bcsbm.testing.Planted;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** Single passes over the graph of the speed benchmark, for JMH. */
@State(Scope.Benchmark)
public class StepBenchmark {
    /** Far more than a cache holds. */
    public static final int STREAM_BYTES = 1 << 29;

    @Param("100000")
    public int nodes;

    @Param("16")
    public int communities;

    @Param("1")
    public int threads;

    private Workers workers;
    private Problem problem;
    private Parameters current;
    private Parameters next;
    private EmStep step;
    private Table probabilities;

    /** An array to copy within. */
    @State(Scope.Benchmark)
    public static class Stream {
        private final byte[] bytes = new byte[STREAM_BYTES];
    }

    @Setup
    public void prepare() {
        AttributedGraph graph = Graphs.of(Planted.benchmark(nodes, 1));
        SplittableRandom random = new SplittableRandom(1);
        workers = Workers.open(threads, Monitor.NONE);
        FitSettings settings = FitSettings.defaults(Method.ANCHORED, communities);
        problem = Problem.of(graph, Graphs.features(graph, 1), Seeds.NONE, settings, workers);
        current = Problems.randomParameters(problem, communities, random);
        next = new Parameters(problem, communities);
        step = new EmStep(problem, communities, null);
        probabilities = Problems.randomPartition(problem, communities, random).lean(problem, 0.9);
    }

    @TearDown
    public void close() {
        workers.close();
    }

    @Benchmark
    public double em() {
        double objective = step.count(current, next).total();
        next.normalise();
        return objective;
    }

    @Benchmark
    public double literal() {
        return LiteralEm.step(problem, current, null, false).objective();
    }

    @Benchmark
    public double refinement() {
        return Refinement.of(problem, probabilities, 0).score();
    }

    /** Reads half of {@link #STREAM_BYTES} and writes the other half. */
    @Benchmark
    public void copy(Stream stream) {
        int part = STREAM_BYTES / 2 / threads;
        workers.forEach(
                threads,
                i -> System.arraycopy(stream.bytes, i * part, stream.bytes, STREAM_BYTES / 2 + i * part, part));
    }
}
