package bcsbm.bench;

import bcsbm.testing.TestDatabase;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Times the reading of long texts, well-formed and not, against that of prose and of shorter ones. */
@Command(name = "text", description = "Reading texts with markup, at two lengths, beside prose.")
final class TextBenchmark implements Callable<Integer> {
    private static final int TIMES = 8;
    private static final int RUNS = 5;

    /** Each is repeated to make a text. */
    private static final List<Map.Entry<String, String>> SHAPES = List.of(
            Map.entry("prose", "The cat sat on a warm mat, twice. "),
            Map.entry("HTML", "<p class=\"a\">The cat&nbsp;sat on <a href=\"https://example.org/a\">a mat</a></p>"),
            Map.entry("Chinese", "今天北京的天气很好，"),
            Map.entry("Thai", "นักเรียนอ่านหนังสือ"),
            Map.entry("open tags", "<a b='"),
            Map.entry("open comments and scripts", "<!-- <script>"),
            Map.entry("open instructions", "<?"),
            Map.entry("open entities", "&#1&amp"),
            Map.entry("open forum tags", "[/[url="),
            Map.entry("addresses", "http://www."),
            Map.entry("combining marks", "\u0301\u0316"));

    @Option(names = "--length", description = "Of the shorter texts, in characters. Default: ${DEFAULT-VALUE}.")
    private int length = 50_000;

    private final TestDatabase database = TestDatabase.shared();

    @Override
    public Integer call() {
        Table table = new Table("Medians of preProcessingMillis", List.of("text", TIMES + " times as long", "÷ prose"));
        SHAPES.forEach(shape -> millis(shape.getValue(), length / TIMES));
        double prose = 0;
        for (Map.Entry<String, String> shape : SHAPES) {
            double brief = millis(shape.getValue(), length);
            double full = millis(shape.getValue(), TIMES * length);
            prose = prose == 0 ? full : prose;
            table.add(shape.getKey(), Table.format("%.1f", full / brief), Table.format("%.1f", full / prose));
        }
        table.print();
        return 0;
    }

    private double millis(String piece, int characters) {
        database.wipe()
                .run(
                        "UNWIND range(1, 10) AS i CREATE (:Item {text: 'one two three four five ' + i + $text})",
                        Map.of("text", piece.repeat(characters / piece.length())));
        return IntStream.range(0, RUNS)
                .mapToLong(
                        run -> database.<Long>value(
                                "CALL bcsbm.stats({attributes: 'text', communityCount: 1}) YIELD preProcessingMillis RETURN preProcessingMillis"))
                .sorted()
                .toArray()[RUNS / 2];
    }
}
