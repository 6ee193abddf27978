package bcsbm.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import bcsbm.compute.Monitor;
import bcsbm.compute.Workers;
import bcsbm.graph.AttributedGraph;
import bcsbm.graph.NodeFeatures;
import bcsbm.inference.FitSettings.Method;
import bcsbm.testing.DataSet;
import bcsbm.testing.Graphs;
import bcsbm.testing.Large;
import bcsbm.testing.ManyGroups;
import bcsbm.testing.NestedGroups;
import bcsbm.testing.Planted;
import java.lang.management.ManagementFactory;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Sets the estimate of a fit's heap beside the live heap that the fit adds at its peak. */
@Large
class FitMemoryTest {
    private static final int NODES = 30_000;
    private static final int SAMPLES = 12;

    static Stream<Arguments> fits() {
        return Stream.of(
                arguments("clear groups", Planted.benchmark(NODES, 1), FitSettings.AUTO),
                arguments("many small groups", ManyGroups.usual(NODES).generate(1), FitSettings.AUTO),
                arguments("long bags of words", NestedGroups.generate(NODES / 2, 1), NestedGroups.COMMUNITIES),
                arguments(
                        "groups that link to each other",
                        new Planted(NODES, 36)
                                .multipartite(0.6)
                                .tokens(10, 1200, 0.3)
                                .generate(1),
                        FitSettings.AUTO));
    }

    /** The samples may miss the peak, and the estimate allows for stages and counts that a graph does not need. */
    @ParameterizedTest(name = "{0}")
    @MethodSource("fits")
    void theEstimateCoversThePeakAndIsNotFarAbove(String name, DataSet set, int count) {
        AttributedGraph graph = Graphs.of(set);
        NodeFeatures features = Graphs.features(graph, 1);
        FitSettings settings = FitSettings.defaults(Method.ANCHORED, count);
        long estimate = FitMemory.peakBytes(
                new FitMemory.Size(
                        graph.nodeCount(),
                        graph.links().linkCount(),
                        graph.attributes().attributeCount(),
                        graph.attributes().rows().entryCount(),
                        1,
                        false,
                        false,
                        0,
                        0,
                        0),
                settings,
                1);

        long checks = fit(graph, features, settings, Long.MAX_VALUE).checks;
        long before = liveBytes();
        long peak = fit(graph, features, settings, checks / SAMPLES).most - before;

        assertThat((double) estimate / peak).isBetween(1.0, 3.5);
    }

    private static Sampler fit(AttributedGraph graph, NodeFeatures features, FitSettings settings, long interval) {
        Sampler sampler = new Sampler(interval);
        try (Workers workers = Workers.open(1, sampler)) {
            Fitter.detect(graph, () -> features, Seeds.NONE, settings, workers);
        }
        return sampler;
    }

    private static long liveBytes() {
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }

    /** Measures at the same points of a fit on every machine: at some of its checks for cancellation, and after the first step of EM. */
    private static final class Sampler implements Monitor {
        private final long interval;
        private boolean inEm;
        private long checks;
        private long most;

        Sampler(long interval) {
            this.interval = interval;
        }

        @Override
        public void phase(String name) {
            inEm = name.equals("EM") && interval < Long.MAX_VALUE;
        }

        @Override
        public void progress(double fraction) {
            most = inEm ? Math.max(most, liveBytes()) : most;
            inEm = false;
        }

        @Override
        public void checkCancelled() {
            most = ++checks % interval == 0 ? Math.max(most, liveBytes()) : most;
        }
    }
}
