package bcsbm.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import bcsbm.testing.Large;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.values.storable.CoordinateReferenceSystem;
import org.neo4j.values.storable.Values;

/** Values that stand for "not known". */
class PlaceholderTest extends ValueTest {
    private static final List<String> FIVE = List.of("a", "b", "c", "d", "e");

    private static boolean lacks(int id) {
        return id % 5 < 2;
    }

    private static String placeholders(Map<String, Object> summary) {
        List<String> found = warnings(summary).stream()
                .filter(warning -> warning.contains("missingValues"))
                .toList();
        assertThat(found).hasSizeLessThan(2);
        return String.join("", found);
    }

    /** Each with whether it can mean nothing else. The links show that the others say nothing. */
    static Stream<Arguments> words() {
        return Stream.concat(
                Stream.of("unknown", "N/A", 999, -9, "(not set)", "NULL", "?", "NaN", "不明")
                        .map(word -> Arguments.of(word, true)),
                Stream.of(-1, "-1", "0", "--", "None", "ei tiedossa").map(word -> Arguments.of(word, false)));
    }

    @ParameterizedTest
    @MethodSource("words")
    @Large
    void aPlaceholderMakesNoCommunity(Object placeholder, boolean sure) {
        linked();
        for (String property : FIVE) {
            byGroup(property, group -> {
                int value = random.nextInt(10) < 8 ? group : random.nextInt(4);
                return placeholder instanceof Integer ? (Object) value : property + "-kind" + value;
            });
            set(property, id -> lacks(id) ? placeholder : null);
        }

        Map<String, Object> summary = finds(FIVE);

        assertThat(summary).containsEntry("communityCount", 4L).containsEntry("attributeCount", sure ? 20L : 25L);
        if (sure) {
            assertThat(placeholders(summary)).contains("'a'", "'e'", placeholder.toString(), "160 times");
        } else {
            assertThat(placeholders(summary)).isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource({"3, 0.3, 50", "5, 0.4, 50", "3, 0.3, 1000", "2, 0.15, 50", "3, 0.6, 50"})
    @Large
    void zerosThatTheSameNodesHoldInSeveralAmountsAreNoCommunity(int count, double share, double least) {
        linked();
        List<String> amounts = FIVE.subList(0, count);
        double[] draws = random.doubles(400).toArray();
        for (String property : amounts) {
            byGroup(property, group -> around(least + 10 * group, 4));
            set(property, id -> draws[id] < share ? 0 : null);
        }
        Map<String, Object> summary = finds(amounts);

        assertThat(summary).containsEntry("communityCount", 4L);
        assertThat(placeholders(summary)).isEmpty();
        assertThat(notes(summary))
                .anyMatch(note -> note.contains("0 counts as a value") && note.contains("{a: {missingValues:"));
    }

    @Test
    void withoutLinksAZeroMustBeDeclared() {
        unlinked(3);
        for (String property : FIVE) {
            byGroup(property, group -> around(50 + 30 * group, 2));
            set(property, id -> id % 5 == 0 ? 0 : null);
        }
        Map<String, Object> declared =
                FIVE.stream().collect(Collectors.toMap(name -> name, name -> Map.of("missingValues", List.of(0))));

        assertThat(stats(config("attributes", FIVE))).containsEntry("communityCount", 4L);
        assertThat(stats(config("attributes", declared)))
                .containsEntry("communityCount", 3L)
                .containsEntry("unplacedCount", 30L);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "NA EMEA APAC LATAM",
                "None Gold Silver Bronze",
                "TBD Q1 Q2 Later",
                "- A B C",
                "Nil Rhin Seine Loire"
            })
    void aWordThatMayBeRealIsAValue(String values) {
        linked(4, 100, 3);
        String[] words = values.split(" ");
        byGroup("a", group -> words[group]);
        Map<String, Object> summary = finds("a");

        assertThat(summary).containsEntry("attributeCount", 4L);
        assertThat(placeholders(summary)).isEmpty();
        assertThat(notes(summary)).anyMatch(note -> note.contains("'" + words[0] + "' counts as a value"));
    }

    @Test
    void aValueThatTheSameNodesHoldInSeveralPropertiesStays() {
        unlinked(10);
        List<String> countries = List.of("US", "US", "US", "US", "US", "US", "DE", "FR", "JP", "BR");
        List<String> properties = List.of("country", "billingCountry", "shippingCountry");
        properties.forEach(property -> byGroup(property, countries::get));
        set("shippingCountry", id -> id >= 300 && id % 10 == 0 ? "CH" : null);
        Map<String, Object> summary = fit(config("attributes", properties, "modelName", "m"));

        assertThat(summary).containsEntry("attributeCount", 16L).containsEntry("unplacedCount", 0L);
        assertThat(placeholders(summary)).isEmpty();
        assertThat(traits()).contains("country=US");
    }

    @ParameterizedTest
    @ValueSource(strings = {"()", "{}", "[0.0, 0.0]"})
    void aPrintedPointMayBeEmptyOrAStandIn(String nothing) {
        linked();
        byGroup("at", group -> "(" + around(10 + 10 * group, 0.1) + ", " + around(20, 0.1) + ")");
        set("at", id -> lacks(id) ? nothing : null);

        Map<String, Object> summary = finds("at");

        assertThat(kinds(summary)).isEqualTo(Map.of("at", "point"));
        assertThat(summary).containsEntry("communityCount", 4L);
    }

    @Test
    void aStandInVectorMakesNoCommunity() {
        double[][] centres = Stream.generate(() -> random.doubles(64, -1, 1).toArray())
                .limit(4)
                .toArray(double[][]::new);
        linked();
        byGroup(
                "a",
                group -> Arrays.stream(centres[group]).map(x -> around(x, 1)).toArray());
        double[] standIn = IntStream.range(0, 64).mapToDouble(i -> 0.25 * i).toArray();
        set("a", id -> id % 5 == 0 ? standIn : null);

        // As a real value, it is a split that the links do not see, and so counts only with a weight above 1.
        assertThat(warnings(finds("a"))).singleElement().asString().contains("also holds something else");
        assertThat(stats(config("attributes", Map.of("a", Map.of("weight", 1.1)))))
                .containsEntry("communityCount", 5L);
        assertThat(placeholders(finds(Map.of(
                        "a",
                        Map.of(
                                "missingValues",
                                List.of(Arrays.stream(standIn).boxed().toList()))))))
                .isEmpty();
    }

    @Test
    void zerosAreNoEmbeddingThoughOtherVectorsHaveAZero() {
        linked();
        byGroup("a", group -> IntStream.range(0, 16)
                .mapToDouble(i -> i == 0 ? 0 : around(i % 4 == group ? 2 : 0, 1))
                .toArray());
        set("a", id -> id % 5 == 0 ? new double[16] : null);

        assertThat(placeholders(finds("a"))).contains("[0.0, 0.0", "80 times");
    }

    @Test
    void aStockTextMakesNoCommunity() {
        List<String> stock = List.of(
                "No description is available for this item yet, so please check back later",
                "Lorem ipsum dolor sit amet, consectetur adipiscing elit, sed do eiusmod tempor",
                "Imported from the legacy system");
        linked();
        byGroup("a", group -> prose(group, 15, " ", ValueTest::word));
        set("a", id -> id % 4 == 0 ? stock.get(id % 3) : null);

        Map<String, Object> summary = finds("a");

        assertThat(summary).containsEntry("communityCount", 4L);
        assertThat(warnings(summary)).singleElement().asString().contains("also holds something else");
    }

    @Test
    void aStockTextOfFewNodesIsNamedAndCanBeDeclared() {
        String stock = "No description is available for this item yet";
        linked();
        byGroup("a", group -> prose(group, 15, " ", ValueTest::word));
        set("a", id -> id % 25 == 0 ? stock : null);

        assertThat(notes(stats(config("attributes", "a"))))
                .anyMatch(note -> note.contains(stock) && note.contains("missingValues"));
        assertThat(finds(Map.of("a", Map.of("missingValues", List.of(stock))))).containsEntry("communityCount", 4L);
    }

    static Stream<Arguments> amongQuantities() {
        IntFunction<Object> age = id -> 20.5 + id % 61;
        return Stream.of(
                Arguments.of(age, -1.0),
                Arguments.of(age, 999),
                Arguments.of(age, "NA"),
                Arguments.of((IntFunction<Object>) id -> id % 61, -1),
                Arguments.of((IntFunction<Object>) id -> id % 61, -99),
                Arguments.of((IntFunction<Object>) id -> id % 61, Integer.MAX_VALUE),
                Arguments.of(age, "none"),
                Arguments.of((IntFunction<Object>) id -> id % 61 - 30.5, -9999),
                Arguments.of(
                        (IntFunction<Object>) id -> LocalDate.of(2020, 1, 1).plusDays(id), LocalDate.of(1970, 1, 1)),
                Arguments.of(
                        (IntFunction<Object>)
                                id -> LocalDate.of(2020, 1, 1).plusDays(id).toString(),
                        "9999-12-31"),
                Arguments.of(
                        (IntFunction<Object>) id -> new String[] {"x" + id % 3, "y" + id % 4}, new String[] {"n/a"}),
                Arguments.of(
                        (IntFunction<Object>)
                                id -> Values.pointValue(CoordinateReferenceSystem.WGS_84, id / 9.0, 40 + id % 7),
                        Values.pointValue(CoordinateReferenceSystem.WGS_84, 0, 0)));
    }

    @ParameterizedTest(name = "{1}")
    @MethodSource("amongQuantities")
    void aPlaceholderIsAsNoValue(IntFunction<Object> value, Object placeholder) {
        unlinked(3);
        Map<String, Object> config = config("attributes", "a", "communityCount", 3);
        set("a", id -> lacks(id) ? null : value.apply(id));
        List<List<Double>> without = memberships(config);
        set("a", id -> lacks(id) ? placeholder : null);

        assertThat(memberships(config)).isEqualTo(without);
        assertThat(placeholders(stats(config))).contains("60 times");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            value = {"none value premium", "NA EU AS", "+ - 0", "-1 0 1", "-2 -1 3", "9 29 99", "0 1 2"})
    void aRealValueStays(String values) {
        unlinked(3);
        byGroup("a", group -> values.split(" ")[group]);

        Map<String, Object> summary = finds("a", "communityCount", 3);

        assertThat(summary).containsEntry("attributeCount", 3L);
        assertThat(placeholders(summary)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "i % 30 - 1",
                "[-1, 9 * sin(i)][sign(i % 3)]",
                "[0, 1950 + i % 61][sign(i % 3)]",
                "[9, 19, 29, 49, 999][i % 5]",
                "[-1, 1, 2, 3][i % 4]",
                "i % 100",
                "CASE i WHEN 0 THEN 5000 WHEN 1 THEN 99 ELSE i % 22 END"
            })
    void aNumberThatIsPossibleStays(String expression) {
        unlinked(3);
        db.run("MATCH (n) WITH n, n.id AS i SET n.a = " + expression);

        assertThat(placeholders(stats(config("attributes", "a")))).isEmpty();
    }

    @Test
    void missingValuesReplacesTheUsualOnes() {
        unlinked(4);
        byGroup("a", List.of("unknown", "red", "Other", 7)::get);
        Function<Object, Map<String, Object>> with =
                list -> fit(config("attributes", Map.of("a", Map.of("missingValues", list)), "modelName", "m"));

        assertThat(with.apply(List.of())).containsEntry("attributeCount", 4L);
        Map<String, Object> summary = with.apply(List.of("other", 7.0));

        assertThat(summary).containsEntry("attributeCount", 2L).containsEntry("unplacedCount", 100L);
        assertThat(placeholders(summary)).isEmpty();
        assertThat(stats(configuration(summary))).containsEntry("attributeCount", 2L);
        assertThat(db.run("CALL bcsbm.communities($config)", Map.of("config", configuration(summary))))
                .allMatch(row -> row.get("warnings").equals(List.of()));
        assertThat(db.failure(
                        FIT,
                        Map.of(
                                "config",
                                config("attributes", Map.of("a", Map.of("missingValues", List.of(Map.of())))))))
                .contains("An element of attributes.a.missingValues");
    }

    @ParameterizedTest
    @ValueSource(strings = {"tuple", "embedding"})
    void zerosStandInForAListEvenOnMostNodes(String kind) {
        linked();
        byGroup("a", group -> random.doubles(8, 1, 5)
                .map(x -> kind.equals("tuple") ? Math.rint(x / 3 + group) + 1 : x + group)
                .toArray());
        set("a", id -> id % 13 > 0 ? new double[8] : null);

        Map<String, Object> summary = finds("a");

        assertThat(kinds(summary)).isEqualTo(Map.of("a", kind));
        assertThat(placeholders(summary)).contains("369 times");
    }
}
