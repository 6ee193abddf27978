package bcsbm.attribute;

import static org.assertj.core.api.Assertions.assertThat;

import bcsbm.BcsbmException;
import bcsbm.Report;
import bcsbm.compute.Monitor;
import bcsbm.compute.Workers;
import bcsbm.graph.Kind;
import bcsbm.graph.Kinds;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.text.StringEscapeUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Strings of any sort, through the whole way from a sample to a stored reader. */
class StringsTest {
    private static final List<String> PIECES = List.of(
            ("0~1~12~31~999~2024~99999999999~,~.~;~|~/~-~+~:~ ~ ~'~\"~[~]~(~)~{~}~\\u00e9~e~E~T~Z~%~$~€~am~Jan~mar~n/a~NaN~&~&amp;~&#~&#xD800;~&#0;"
                            + "~<~>~</~<a ~<!--~<?~<script>~http://~年~月~٣~−~\u0301~\ud83d~🙂~東~ก~ក~\\~\0~\n")
                    .split("~"));

    private final Random random = new Random(1);

    private String junk() {
        return random.ints(random.nextInt(1, 9), 0, PIECES.size())
                .mapToObj(PIECES::get)
                .collect(Collectors.joining());
    }

    private static AttributeEncoding encode(List<String> column, AttributeKind kind) {
        Sample sample = new Sample(column.size());
        IntStream.range(0, column.size()).forEach(node -> sample.add(node, column.get(node)));
        AttributePlan plan = new AttributePlan(new AttributeSpec("a", kind, 1), sample, String::valueOf, new Report());
        try (Workers workers = Workers.open(1, Monitor.NONE)) {
            AttributeCollector collector =
                    new AttributeCollector(List.of(plan), column.size(), String::valueOf, 1, workers, more -> {});
            IntStream.range(0, column.size()).forEach(node -> collector.add(node, 0, column.get(node)));
            return collector
                    .finish(Kinds.one(Kind.ANY, column.size()), true, new Report())
                    .encoding();
        }
    }

    @Test
    void noStringThrowsAnythingButOurError() {
        List<String> usual = List.of(
                "1,5",
                "15/01/2021 9:05 pm",
                "Jan 5, 2021",
                "[1.5, 2]",
                "a;b",
                "<p>one two</p>",
                "$1,200.50",
                "1 2 3",
                "{'a5', \"b, 5\"}",
                "(1,5; 2,5)",
                "point({x: 1.5, y: 5})",
                "POINT Z (5 5 5)",
                "{\"type\": \"Point\", \"coordinates\": [5, 1.5]}",
                "P5DT1H5M",
                "2025-01-15T05:00Z");
        int read = 0;
        for (int round = 0; round < 2400; round++) {
            String base = usual.get(round % usual.size());
            List<String> column = IntStream.range(0, 14)
                    .mapToObj(i -> i < 10
                            ? base.replace("5", "" + random.nextInt(10))
                            : i < 12
                                    ? junk()
                                    : new StringBuilder(base)
                                            .insert(
                                                    random.nextInt(base.length() + 1),
                                                    PIECES.get(random.nextInt(PIECES.size())))
                                            .toString())
                    .toList();
            AttributeKind kind = random.nextInt(3) == 0
                    ? null
                    : AttributeKind.values()[random.nextInt(AttributeKind.values().length)];
            try {
                AttributeEncoding encoding = encode(column, kind);
                IntStream.range(0, encoding.size()).forEach(encoding::name);
                read++;
                AttributeReader.fromBytes(encoding.reader().toBytes()).keys(origin -> junk(), 0, "it");
            } catch (BcsbmException ours) {
                assertThat(ours).hasMessageStartingWith("Property 'a'");
            }
        }
        assertThat(read).isGreaterThan(500);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            quoteCharacter = '`',
            ignoreLeadingAndTrailingWhitespace = false,
            value = {
                "#;#",
                "#|#",
                "#,#",
                "#, #",
                "#; #",
                "#、#",
                "[#, #]",
                "{#,#}",
                "(#; #)",
                "['#', '#']",
                "[\"#\",\"#\"]"
            })
    void aListIsReadBackFromItsString(String open, String between, String close) {
        readsBack(
                List.of("red", "dark green", "R&amp;D", "c++", "b2b", "東京"),
                list -> Objects.toString(open, "") + String.join(between, list) + Objects.toString(close, ""));
    }

    /** As JSON, Python, NumPy, R and PostgreSQL print them. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            ignoreLeadingAndTrailingWhitespace = false,
            value = {"[#, #]", "[# #]", "(#, #)", "{#,#}", "c(#, #)", "array([#, #])", "[[#,#]]"})
    void quotesKeepAnElementWhole(String open, String between, String close) {
        readsBack(List.of("Smith, John", "a;b", "O'Neil", "12\" pizza", "x (y", "café", "a\\b"), list -> list.stream()
                .map(element -> '"' + StringEscapeUtils.escapeJson(element) + '"')
                .collect(Collectors.joining(between, open, close)));
    }

    @Test
    void aVeryLongQuotedElementStaysWhole() {
        String element = "it's, a \\\"b ".repeat(100_000);

        assertThat(Lists.split("[\"" + element + "\", 'c']", "," + Lists.PRINTED))
                .containsExactly(element.replace("\\", ""), "c");
    }

    private void readsBack(List<String> elements, Function<List<String>, String> format) {
        List<List<String>> lists = Stream.generate(() -> random.ints(random.nextInt(1, 5), 0, elements.size())
                        .distinct()
                        .mapToObj(elements::get)
                        .toList())
                .limit(60)
                .toList();
        List<String> column = lists.stream().map(format).toList();

        AttributeReader reader = encode(column, null).reader();

        for (int i = 0; i < lists.size(); i++) {
            String text = column.get(i);
            assertThat(reader.keys(origin -> text, 0, "it"))
                    .isEqualTo(lists.get(i).stream()
                            .map(element -> "0:" + Terms.key(element.replace("&amp;", "&")))
                            .toList());
        }
    }
}
