package bcsbm.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import bcsbm.attribute.AttributeSpec;
import bcsbm.attribute.text.Languages;
import bcsbm.attribute.text.Words;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Strings: prose, lists, numbers and dates. */
class TextTest extends ValueTest {
    private static final String THAI = "โรงเรียน นักเรียน หนังสือ ครู อาหาร ข้าว ผลไม้ น้ำ รถไฟ ถนน เครื่องบิน เรือ";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<div class=\"post\" style=\"color:red;\"><p>%s</p> <a href=\"https://example.org/a/b?c=1\">https://example.org/blog/post</a></div>",
                "&lt;p class=&quot;post&quot;&gt;%s&nbsp;&copy;&lt;/p&gt; www.example.org/feed/item",
                "<style>p { color: red; margin: 0 }</style><script>var tracker = load('ads');</script><!-- made by editor -->%s",
                "[quote][color=red][b]%s[/b][/color][/quote] ![](http://example.org/images/logo.png)"
            })
    void markupAndAddressesAreNoWords(String wrapping) {
        unlinked(3);
        byGroup("a", group -> (random.nextBoolean() ? wrapping : "%s")
                .formatted(prose(group, 15, " ", ValueTest::word)));

        assertThat(finds("a")).containsEntry("communityCount", 3L);
        assertThat(db.<List<String>>value("MATCH (p:BcsbmModelPart) UNWIND p.names AS name RETURN collect(name)"))
                .allMatch(name -> name.matches("a=w..x"));
    }

    /** Han, hiragana, katakana, hangul, Lao, Khmer and Burmese, by the first of their letters. */
    @ParameterizedTest
    @CsvSource({"4E00, 400", "3042, 80", "30A2, 80", "AC00, 400", "0E99, 15", "1780, 33", "1000, 33"})
    void aScriptWithoutSpacesIsSegmented(String first, int letters) {
        int from = Integer.parseInt(first, 16);
        int length = letters < 20 ? 3 : 2;
        List<String> words = Stream.generate(() ->
                        new String(random.ints(length, from, from + letters).toArray(), 0, length))
                .limit(200)
                .toList();
        unlinked(3);
        byGroup("a", group -> prose(group, 30, "", words::get) + "。");

        assertThat(kinds(finds("a", "communityCount", 3))).isEqualTo(Map.of("a", "text"));
        assertThat(traits()).isNotEmpty().allMatch(trait -> trait.length() == "a=".length() + 2);
    }

    @Test
    void thaiIsSegmentedIntoWords() {
        List<String> words = List.of(THAI.split(" "));
        unlinked(3);
        byGroup("a", group -> random.ints(10, 0, 4)
                .mapToObj(i -> words.get(4 * group + i))
                .collect(Collectors.joining()));

        finds("a");
        assertThat(traits()).contains("a=โรงเรียน", "a=อาหาร", "a=ถนน");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '"', textBlock = """
    greek   # Ο σκύλος και η γάτα είναι από την πόλη, ΣΚΥΛΟΣ  # 3
    persian # اين کتاب و آن كتاب برای مدرسه                    # 2
    french  # l'école, L’ÉCOLE et les écoles d'été             # 2
    english # Anna's dogs and the dog of Anna                  # 2
    turkish # İSTANBUL ve İstanbul'da istanbul IŞIK ışık       # 2
    """)
    void aTextIsReadAsTheAnalyserOfItsLanguageReadsIt(String language, String text, long words) {
        unlinked(1);
        byGroup("a", group -> text);
        Map<String, Object> summary =
                fit(config("attributes", Map.of("a", Map.of("stopWords", language)), "modelName", "m"));

        assertThat(summary).containsEntry("attributeCount", words);
        assertThat(db.<List<String>>value("MATCH (p:BcsbmModelPart) UNWIND p.names AS name RETURN collect(name)"))
                .as("named as they are spelt")
                .allMatch(name -> Words.lowerCase(text).contains(name.substring(2)));
    }

    @Test
    void aStoredModelKnowsOtherFormsOfItsWords() {
        unlinked(2);
        byGroup("a", List.of("The runner was running to the rivers", "A baker is baking in these ovens")::get);
        finds("a");

        assertThat(
                        db.<List<String>>value(
                                "CREATE (n:Item {a: 'the oven bakes'}) WITH n CALL bcsbm.explain('m', n) YIELD attributes RETURN [each IN attributes | each.attribute]"))
                .containsExactlyInAnyOrder("a=ovens", "a=baking");
    }

    @Test
    void everyLanguageCanBeRead() {
        assertThat(Languages.names()).hasSize(40).allSatisfy(language -> assertThat(
                        Words.of(new AttributeSpec.Hints(null, language, null, null, null, null, null))
                                .key("Bmx"))
                .isEqualTo("bmx"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "en EEE MMM dd HH:mm:ss 'CET' uuuu",
                "en EEE, d MMM uuuu HH:mm 'PST'",
                "fi d. MMMM uuuu",
                "en 'Q'Q uuuu 'day' D",
                "en h:mm a 'on' MMMM d",
                "el d MMMM uuuu",
                "en uuuu-DDD"
            })
    void anotherSpellingOfDatesGetsAWarning(String form) {
        DateTimeFormatter format =
                DateTimeFormatter.ofPattern(form.substring(3), Locale.forLanguageTag(form.substring(0, 2)));
        unlinked(3);
        set("a", id -> format.format(LocalDateTime.of(2024, 3, 5, 10, 0).plusHours(41L * id)));
        Map<String, Object> summary = stats(config("attributes", "a"));

        assertThat(kinds(summary)).isEqualTo(Map.of("a", "category"));
        assertThat(warnings(summary)).anyMatch(warning -> warning.contains("dates") && warning.contains("date()"));
    }

    @Test
    void stopWordsAreALanguageOrAList() {
        unlinked(3);
        byGroup("a", group -> "Der Hund und die Katze, the dog");
        Function<Object, Object> count = stop -> stats(config("attributes", Map.of("a", Map.of("stopWords", stop))))
                .get("attributeCount");

        assertThat(Stream.of("english", "German", "de", List.of("HUND", "katze"), List.of(), "none")
                        .map(count))
                .containsExactly(6L, 4L, 4L, 5L, 7L, 7L);
        assertThat(refusal(config("attributes", Map.of("a", Map.of("stopWords", "klingon")))))
                .contains("stopWords", "german");
        assertThat(refusal(config("attributes", Map.of("a", Map.of("stopWords", "de", "kind", "number")))))
                .contains("'text'");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"R&amp;D, waax", "this; that, waax", "a|b", "one two three four five six seven eight nine ten"})
    void oneOddListChangesNothing(String odd) {
        unlinked(3);
        byGroup("a", group -> prose(group, 8, ",", ValueTest::word));
        set("a", id -> id == 7 ? odd : null);

        assertThat(kinds(finds("a"))).isEqualTo(Map.of("a", "tokens"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"Closed; no fault found", "Closed, no fault", "Closed|fixed"})
    void aPhraseWithASeparatorIsOneCategory(String phrase) {
        unlinked(3);
        byGroup("a", List.of("Open", "In progress", phrase)::get);

        assertThat(stats(config("attributes", "a"))).containsEntry("attributeCount", 3L);
    }

    static Stream<Arguments> spellings() {
        IntFunction<Object> amount = id -> (100_000 + 137 * id * id) / 100.0;
        IntFunction<Object> day = id -> LocalDate.of(2021, 1, 1).plusDays(3L * id);
        return Stream.concat(
                Stream.of("de %.2f", "de %,.2f", "en %,.2f", "fr %,.2f", "de-CH %,.2f", "en $%,.2f", "ar-EG %,.2f")
                        .map(form -> form.split(" "))
                        .map(form -> Arguments.of(String.join(" ", form), amount, (Function<Object, String>)
                                value -> String.format(Locale.forLanguageTag(form[0]), form[1], value))),
                Stream.of(
                                "en uuuu/MM/dd",
                                "en uuuuMMdd",
                                "en d MMM uuuu",
                                "en MMM d, uuuu",
                                "en dd/MM/uuuu",
                                "en M/d/uu",
                                "en uu/MM/dd",
                                "de d. MMMM uuuu",
                                "ja uuuu年M月d日")
                        .map(form -> form.split(" ", 2))
                        .map(form -> Arguments.of(String.join(" ", form), day, (Function<Object, String>)
                                value -> DateTimeFormatter.ofPattern(form[1], Locale.forLanguageTag(form[0]))
                                        .format((LocalDate) value))));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("spellings")
    void aSpellingIsReadAsTheTypedValue(String name, IntFunction<Object> value, Function<Object, String> spelling) {
        unlinked(3);
        Map<String, Object> config = config("attributes", "a", "communityCount", 3, "modelName", "m");
        set("a", value);
        fit(config);
        List<String> typed = names();
        set("a", id -> spelling.apply(value.apply(id)));

        assertThat(warnings(fit(config))).isEmpty();
        assertThat(names()).isEqualTo(typed).allMatch(each -> each.startsWith("a in ["));
    }

    @Test
    void anAmbiguousDateGetsAWarningAndAKey() {
        unlinked(3);
        set("a", id -> "%02d/%02d/2024".formatted(1 + id / 50, 1 + id % 12));

        Map<String, Object> summary = stats(config("attributes", "a", "communityCount", 3));

        assertThat(kinds(summary)).isEqualTo(Map.of("a", "category"));
        assertThat(warnings(summary)).singleElement().asString().contains("day or the month", "dateOrder: 'DMY'");
        assertThat(refusal(config("attributes", Map.of("a", "number")))).contains("dateOrder");
        finds(Map.of("a", Map.of("dateOrder", "MDY")), "communityCount", 3);
    }

    @Test
    void anAmbiguousCommaGetsAnErrorAndAKey() {
        unlinked(3);
        byGroup("a", group -> group == 0 ? "" + random.nextInt(90, 99) : 5 * group + "," + random.nextInt(100, 999));

        assertThat(refusal(config("attributes", "a"))).contains("decimals or thousands", "decimalMark: ','");
        finds(Map.of("a", Map.of("decimalMark", ".")));
        assertThat(names()).anyMatch(name -> name.matches("a in \\[1\\d{4}, .*"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            value = {"1,200 # 1200", "1.200 # 1.2"})
    void aFewAmbiguousNumbersGetAWarning(String odd, String read) {
        unlinked(3);
        set("a", id -> id % 30 == 0 ? odd : "" + 3 * id);

        assertThat(warnings(stats(config("attributes", "a", "communityCount", 3))))
                .singleElement()
                .asString()
                .contains("read as " + read + ".", "decimalMark");
    }

    @Test
    void theNumbersInListsSettleTheirDecimalMarkTogether() {
        unlinked(3);
        Function<String, IntFunction<Object>> pairs = form -> group ->
                String.format(Locale.GERMAN, form, around(2000 + 3000 * group, 5), around(group == 1 ? 7000 : 3000, 5));

        byGroup("a", group -> pairs.apply("%,.0f;%,.0f").apply(group).toString().replace('.', ','));
        assertThat(refusal(config("attributes", "a")))
                .contains("decimals or thousands", "{a: {kind: 'point', decimalMark: ','}}");
        finds(Map.of("a", Map.of("kind", "point", "decimalMark", ",")));
        assertThat(names()).contains("a near (5, 7)");

        byGroup("a", pairs.apply("%,.2f;%,.2f"));
        assertThat(warnings(finds("a"))).isEmpty();
        assertThat(names()).contains("a near (5000, 7000)");
    }

    @Test
    void wordsMayBeEmojiOrStandBetweenEthiopicWordSpaces() {
        unlinked(3);
        byGroup("a", group -> prose(group, 15, " ", word -> Character.toString(0x1F400 + word)));
        finds("a");
        assertThat(names()).allMatch(name -> name.startsWith("a="));

        byGroup("a", group -> prose(group, 15, "፡", word -> "ሰ" + (char) ('ሀ' + word / 20) + (char) ('ሀ' + word % 20)));
        assertThat(kinds(finds("a"))).isEqualTo(Map.of("a", "text"));
    }

    @Test
    void moreDigitsThanANumberKeepsGetAWarning() {
        unlinked(3);
        byGroup("a", group -> (group + 1) + "00" + random.nextLong(1L << 60, 1L << 61));

        assertThat(warnings(stats(config("attributes", "a")))).anyMatch(each -> each.contains("more digits"));
    }

    @Test
    void pairsOfIdsAreNotTakenForDecimals() {
        unlinked(3);
        byGroup("a", group -> random.nextInt(1, 21) + "," + random.nextInt(1, 21));

        assertThat(refusal(config("attributes", "a"))).contains("or be lists", "{a: 'tokens'}");
    }
}
