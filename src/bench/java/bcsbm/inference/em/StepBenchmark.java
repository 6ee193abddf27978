package bcsbm.inference.em;

import bcsbm.compute.Monitor;
import bcsbm.compute.Sweep;
import bcsbm.compute.Workers;
import bcsbm.graph.AttributedGraph;
import bcsbm.inference.Observations;
import bcsbm.inference.RandomInputs;
import bcsbm.inference.Seeds;
import bcsbm.inference.meanfield.Echoes;
import bcsbm.inference.meanfield.MeanField;
import bcsbm.inference.meanfield.Roles;
import bcsbm.partition.Partition;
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
    private Observations data;
    private Sweep sweep;
    private MeanField meanField;
    private Parameters current;
    private Parameters next;
    private EmStep step;
    private Partition partition;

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
        data = Observations.of(graph, 1);
        sweep = new Sweep(workers, data.lanes(communities));
        meanField = new MeanField(data, Echoes.of(data), Roles.of(Graphs.features(graph, 1), data.kinds()), sweep);
        current = RandomParameters.of(data, communities, random);
        next = new Parameters(data, communities);
        step = new EmStep(data, communities, null, sweep);
        partition = RandomInputs.partition(data, communities, random);
    }

    @TearDown
    public void close() {
        workers.close();
    }

    @Benchmark
    public double em() {
        double objective = step.count(current, next).total();
        next.normalise(sweep);
        return objective;
    }

    @Benchmark
    public double literal() {
        return LiteralEm.step(data, current, null, false).objective();
    }

    @Benchmark
    public Partition refinement() {
        return meanField.settle(partition, Seeds.NONE, Seeds.NONE, 0, 1);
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
