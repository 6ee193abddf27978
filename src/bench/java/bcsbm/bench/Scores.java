package bcsbm.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The runs of a {@link Scoreboard}, which can be saved as CSV and read again. */
record Scores(List<Run> runs) {
    private static final String HEADER = "graph,call,seed,ami,communities,seconds";

    /** One call on one graph. */
    record Run(String graph, String call, long seed, double ami, long communities, double seconds) {}

    Scores() {
        this(new ArrayList<>());
    }

    static Scores read(Path file) throws IOException {
        return new Scores(Files.readAllLines(file).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .map(row -> new Run(
                        row[0],
                        row[1],
                        Long.parseLong(row[2]),
                        Double.parseDouble(row[3]),
                        Long.parseLong(row[4]),
                        Double.parseDouble(row[5])))
                .toList());
    }

    void write(Path file) throws IOException {
        Stream<String> rows = runs.stream()
                .map(run -> Table.format(
                        "%s,%s,%d,%.4f,%d,%.3f", run.graph, run.call, run.seed, run.ami, run.communities, run.seconds));
        Files.write(file, Stream.concat(Stream.of(HEADER), rows).toList());
    }

    /** A measure over the seeds of one call on one graph. */
    DoubleSummaryStatistics of(String graph, String call, ToDoubleFunction<Run> measure) {
        return runs.stream()
                .filter(run -> run.graph.equals(graph) && run.call.equals(call))
                .mapToDouble(measure)
                .summaryStatistics();
    }

    boolean has(String graph, String call) {
        return of(graph, call, Run::ami).getCount() > 0;
    }
}
