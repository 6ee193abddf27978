package bcsbm.bench;

import static bcsbm.bench.Table.format;
import static bcsbm.bench.Table.mebibytes;

import bcsbm.testing.TestDatabase;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Sets {@code bcsbm.estimate} beside the live heap that the same fit takes at its peak. */
@Command(name = "memory", description = "bcsbm.estimate against the measured peak heap of a fit.")
final class MemoryBenchmark implements Callable<Integer> {
    @Option(names = "--sizes", split = ",", description = "Node counts. Default: ${DEFAULT-VALUE}.")
    private List<Integer> sizes = List.of(100_000, 1_000_000);

    @Option(names = "--auto", description = "Fit with communityCount: 'auto'.")
    private boolean auto;

    @Option(names = "--paper", description = "Fit with method: 'paper', cut to two restarts of three iterations.")
    private boolean paper;

    @Mixin
    private FitOptions options;

    @Override
    public Integer call() throws IOException {
        Table table = new Table(
                "The estimate and the measured peak of live heap",
                List.of("nodes", "`bytesMin`", "`bytesMax`", "peak", "`bytesMax` ÷ peak"));
        Map<String, Object> config = options.config(auto ? "auto" : PlantedStore.COMMUNITIES);
        if (paper) {
            config.putAll(Map.of("method", "paper", "restarts", 2, "maxIterations", 3));
        }
        Racer fit = Racer.fit("bcsbm", config);
        for (int nodeCount : sizes) {
            try (TestDatabase database = PlantedStore.open(nodeCount, options)) {
                Map<String, Object> estimate =
                        database.single("CALL bcsbm.estimate($config)", Map.of("config", config));
                long most = (long) estimate.get("bytesMax");
                long peak = fit.peakHeap(database, fit.lap(database).time());
                table.add(
                        format("%,d", nodeCount),
                        mebibytes((long) estimate.get("bytesMin")),
                        mebibytes(most),
                        mebibytes(peak),
                        format("%.2f", (double) most / peak));
            }
        }
        Machine.print();
        table.print();
        return 0;
    }
}
