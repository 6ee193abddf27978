package bcsbm.bench;

import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.HelpCommand;

/** The benchmarks. Tables go to standard output as Markdown, and progress to standard error. */
@Command(
        name = "bench",
        subcommands = {
            Scoreboard.class,
            AccuracyBenchmark.class,
            CohesiveBenchmark.class,
            SpeedBenchmark.class,
            CountBenchmark.class,
            RefitBenchmark.class,
            CatalogBenchmark.class,
            FilterBenchmark.class,
            ExplainBenchmark.class,
            TrustBenchmark.class,
            TextBenchmark.class,
            EmbeddingBenchmark.class,
            LimitsBenchmark.class,
            KernelBenchmark.class,
            MemoryBenchmark.class,
            Soak.class,
            HelpCommand.class
        })
public final class Benchmarks {
    private Benchmarks() {}

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new Benchmarks()).execute(arguments));
    }
}
