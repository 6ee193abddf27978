package bcsbm.docs;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Named.named;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import bcsbm.testing.CypherScript;
import bcsbm.testing.TestDatabase;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The sample files as people save them, through {@code load-csv.cypher} and a fit. */
class LoadCsvTest {
    private static final TestDatabase DATABASE = TestDatabase.shared();
    private static final CypherScript SCRIPT = CypherScript.read(Path.of("cypher/load-csv.cypher"));
    private static final Pattern CELL = Pattern.compile("\"[^\"]*\"|[^,]+");
    private static final String FIT = """
            CALL bcsbm.fit({nodeLabels: 'Item', attributes: ['city', 'sells', 'rating', 'opened', 'delivers'],
                            relationshipWeightProperty: 'weight', communityCount: 3})
            YIELD nodeCount, relationshipCount, attributeCount, logLikelihood
            MATCH (item:Item)
            WITH *, toInteger(substring(item.id, 1)) AS number ORDER BY number
            WITH nodeCount, relationshipCount, attributeCount, round(logLikelihood, 2) AS logLikelihood,
                 collect(number) AS members, item.bcsbmCommunity AS community
            // Which of two equally large communities has the lower id depends on the node ids that Neo4j reused.
            RETURN nodeCount, relationshipCount, attributeCount, logLikelihood, members
            ORDER BY members""";

    private static List<Map<String, Object>> clean;

    /** A way to save both files. */
    private record Saving(UnaryOperator<String> edit, Charset charset) {}

    @BeforeAll
    static void fitTheCleanFiles() throws IOException {
        DATABASE.wipe();
        load(new Saving(text -> text, UTF_8));
        clean = DATABASE.run(FIT);
    }

    @Test
    void theCleanFilesGiveTheThreeKindsOfShop() {
        assertThat(clean)
                .extracting(row -> row.get("members").toString())
                .containsExactly("[1, 2, 3, 4, 5, 6]", "[7, 8, 9, 10, 11, 12]", "[13, 14, 15, 16, 17, 18]");
    }

    static Stream<Named<Saving>> ordinary() {
        return Stream.of(
                saved("byte-order mark", text -> "\uFEFF" + text),
                saved("byte-order mark before a quote", text -> "\uFEFF" + cells(text, ",", LoadCsvTest::quoted)),
                named("UTF-16 with tabs", new Saving(text -> "\uFEFF" + cells(text, "\t", cell -> cell), UTF_16LE)),
                named("UTF-16, big-endian", new Saving(text -> "\uFEFF" + text, UTF_16BE)),
                saved("CRLF", text -> text.replace("\n", "\r\n")),
                saved("CR", text -> text.replace("\n", "\r")),
                saved("no final line end", String::strip),
                saved("semicolons", LoadCsvTest::semicolons),
                saved("semicolons and decimal commas in weights", text -> semicolons(text)
                        .replaceAll("(?m)\\.(\\d)$", ",$1")),
                saved("semicolons and decimal commas throughout", text -> semicolons(text)
                        .replace('.', ',')),
                saved("dates with slashes", text -> dates(text, "uuuu/MM/dd")),
                saved("dates with the day first", text -> dates(text, "dd/MM/uuuu")),
                saved("dates with the month first", text -> dates(text, "M/d/uu")),
                saved("dates with dots", text -> dates(text, "dd.MM.uuuu")),
                saved("dates with the month's name", text -> dates(text, "d MMM uuuu")),
                saved("dates as Americans write them", text -> dates(text, "'\"'MMMM d, uuuu'\"'")),
                saved("a sep= line", text -> "sep=;\n" + semicolons(text)),
                saved("bars", text -> cells(text, "|", cell -> cell)),
                saved(
                        "spaces around values",
                        text -> cells(text, ",", cell -> cell.contains(",") ? cell : " " + cell + "\u00A0")),
                saved("a delimiter at each line's end", text -> text.replace("\n", ",\n")),
                saved(
                        "a header in capitals",
                        text -> firstMatch(text, ".*", header -> header.toUpperCase(Locale.ROOT))),
                saved("a title", text -> "Shops, March\n\n" + text),
                saved("empty rows", text -> text.replace("\ns3,", "\n\n,,\n  \ns3,") + "\n\n"),
                saved("a repeated header", text -> firstMatch(text, ".*\n", header -> header + header)),
                saved("values in another case", text -> text.replaceFirst("Leeds", "LEEDS")
                        .replace("true", "TRUE")
                        .replaceFirst("novels", "Novels")),
                saved(
                        "some accents decomposed",
                        text -> firstMatch(text, "Zürich", city -> Normalizer.normalize(city, Normalizer.Form.NFD))),
                saved("spaces in lists", text -> text.replace(";", "; ")),
                saved("exponents", text -> text.replaceAll("(\\d\\.\\d+)", "$1E+00")));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("ordinary")
    void anOrdinaryFileGivesTheSameFit(Saving saving) throws IOException {
        load(saving);

        assertThat(DATABASE.run(FIT)).isEqualTo(clean);
    }

    @ParameterizedTest
    @ValueSource(strings = {"n/a", "#N/A", "NULL", "NaN", "-"})
    void aPlaceholderIsAnEmptyCell(String placeholder) throws IOException {
        List<List<Map<String, Object>>> fits = new ArrayList<>();
        for (String cell : List.of("", placeholder)) {
            load(new Saving(
                    text -> text.replace("s1,s3,2", "s1,s3," + cell)
                            .replace("4.43", cell)
                            .replace("2021-03-24", cell),
                    UTF_8));
            fits.add(DATABASE.run(FIT));
        }

        assertThat(fits.get(1)).isEqualTo(fits.get(0));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            value = {
                ", # 1.234 # 1234",
                ", # 1,234 # 1.234",
                ", # 1.234,5 # 1234.5",
                ". # 1,234 # 1234",
                ". # 1.234 # 1.234"
            })
    void theOtherWeightsShowWhatAMarkMeans(char mark, String cell, double weight) throws IOException {
        load(new Saving(text -> semicolons(text).replace('.', mark).replace("s1;s3;2", "s1;s3;" + cell), UTF_8));

        assertThat(DATABASE.<Double>value("MATCH ({id: 's1'})-[link]->({id: 's3'}) RETURN link.weight"))
                .isEqualTo(weight);
    }

    static Stream<Arguments> faulty() {
        return Stream.of(
                arguments(
                        named("Windows-1252", new Saving(text -> text, Charset.forName("windows-1252"))),
                        "nodes.csv is not UTF-8 (see row 2)"),
                arguments(named("UTF-16 without a mark", new Saving(text -> text, UTF_16LE)), "nodes.csv is not UTF-8"),
                arguments(saved("an empty file", text -> ""), "has no header row with the column id"),
                arguments(
                        saved("no header", text -> text.replaceFirst("source.*\n", "")),
                        "links.csv has no header row with the column source and target"),
                arguments(saved("only a header", text -> text.replaceAll("\n.+", "")), "has no rows under its header"),
                arguments(
                        saved("a repeated column", text -> text.replace("id,name", "id,City")),
                        "two columns named city"),
                arguments(
                        saved("an unquoted comma", text -> text.replace("\"", "")),
                        "row 4: the header has 7 columns and this row has 8"),
                arguments(
                        saved("a note below", text -> text + "Source: survey\n"),
                        "row 20: the header has 7 columns and this row has 1"),
                arguments(
                        saved("totals", text -> text.replaceFirst("s18,Last.*\n", "$0Total,,,,72.15,,\n")),
                        "row 20: this looks like a row of totals"),
                arguments(saved("no id", text -> text.replace("s2,Bä", ",Bä")), "row 3: the column id is empty"),
                arguments(
                        saved("a repeated id", text -> text.replace("s2,Bä", "s1,Bä")),
                        "already exists with label `Item` and property `id` = 's1'"),
                arguments(
                        saved("an id in another case", text -> text.replace("s1,s3", "s1,S3")),
                        "links.csv, row 3: no node has the id S3"),
                arguments(
                        saved("a weight that is text", text -> text.replace("s1,s3,2", "s1,s3,heavy")),
                        "the weight heavy is not a plain number"),
                arguments(
                        saved("an infinite weight", text -> text.replace("s1,s3,2", "s1,s3,Infinity")),
                        "the weight Infinity is not a plain number"),
                arguments(
                        saved("a comma that may mark thousands", text -> text.replaceAll("(?m)\\.\\d$", "")
                                .replace("s1,s3,2", "s1,s3,\"1,234\"")),
                        "the weight 1,234 is not a plain number"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("faulty")
    void aFaultyFileIsRefusedWithItsCauseAndLoadsNothing(Saving saving, String cause) {
        assertThatThrownBy(() -> load(saving)).hasMessageContaining(cause);
        assertThat(DATABASE.run("MATCH (item) RETURN item")).isEmpty();
    }

    private static void load(Saving saving) throws IOException {
        DATABASE.run("MATCH (item) DETACH DELETE item");
        for (String file : List.of("nodes.csv", "links.csv")) {
            String text = saving.edit().apply(Files.readString(Path.of("cypher", file)));
            Files.writeString(DATABASE.importFolder().resolve(file), text, saving.charset());
        }
        SCRIPT.run(DATABASE);
    }

    private static Named<Saving> saved(String name, UnaryOperator<String> edit) {
        return named(name, new Saving(edit, UTF_8));
    }

    private static String cells(String text, String delimiter, UnaryOperator<String> edit) {
        return text.lines()
                .map(line -> CELL.matcher(line)
                        .results()
                        .map(cell -> edit.apply(cell.group()))
                        .collect(Collectors.joining(delimiter)))
                .collect(Collectors.joining("\n", "", "\n"));
    }

    private static String dates(String text, String pattern) {
        DateTimeFormatter format = DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH);
        return Pattern.compile("\\d{4}-\\d\\d-\\d\\d")
                .matcher(text)
                .replaceAll(date -> format.format(LocalDate.parse(date.group())));
    }

    private static String semicolons(String text) {
        return cells(text, ";", cell -> cell.contains(";") ? quoted(cell) : cell);
    }

    private static String quoted(String cell) {
        return cell.startsWith("\"") ? cell : '"' + cell + '"';
    }

    private static String firstMatch(String text, String pattern, UnaryOperator<String> edit) {
        return Pattern.compile(pattern)
                .matcher(text)
                .replaceFirst(match -> Matcher.quoteReplacement(edit.apply(match.group())));
    }
}
