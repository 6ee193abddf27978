package bcsbm.bench;

import bcsbm.testing.TestDatabase;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Times the reading of long texts, well-formed and not, against that of prose and of shorter ones. */
@Command(name = "text", description = "Reading texts with markup, at two lengths, beside prose.")
final class TextBenchmark implements Callable<Integer> {
    private static final int TIMES = 8;
    private static final int RUNS = 9;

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
        Table table = new Table("Least preProcessingMillis", List.of("text", TIMES + " times as long", "÷ prose"));
        double prose = 0;
        for (Map.Entry<String, String> shape : SHAPES) {
            database.wipe();
            create("Brief", shape.getValue(), length);
            create("Full", shape.getValue(), TIMES * length);
            double brief = Double.MAX_VALUE;
            double full = Double.MAX_VALUE;
            for (int run = 0; run < RUNS; run++) {
                brief = Math.min(brief, millis("Brief"));
                full = Math.min(full, millis("Full"));
            }
            prose = prose == 0 ? full : prose;
            table.add(shape.getKey(), Table.format("%.1f", full / brief), Table.format("%.1f", full / prose));
        }
        table.print();
        return 0;
    }

    private void create(String label, String piece, int characters) {
        database.run(
                "UNWIND range(1, 10) AS i CREATE (:$($label) {text: 'one two three four five ' + i + $text})",
                Map.of("label", label, "text", piece.repeat(characters / piece.length())));
    }

    private long millis(String label) {
        return database.<Long>value("""
                CALL bcsbm.stats({nodeLabels: $label, attributes: 'text', communityCount: 1})
                YIELD preProcessingMillis RETURN preProcessingMillis""", Map.of("label", label));
    }
}
