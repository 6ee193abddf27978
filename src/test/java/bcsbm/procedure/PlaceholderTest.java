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

    static Stream<Object> words() {
        return Stream.of(
                "unknown",
                "N/A",
                -1,
                "-1",
                "0",
                999,
                "(not set)",
                "NULL",
                "?",
                "--",
                "None",
                "NaN",
                "不明",
                "ei tiedossa");
    }

    @ParameterizedTest
    @MethodSource("words")
    @Large
    void aPlaceholderMakesNoCommunity(Object placeholder) {
        linked();
        for (String property : FIVE) {
            byGroup(property, group -> {
                int value = random.nextInt(10) < 8 ? group : random.nextInt(4);
                return placeholder instanceof Integer ? (Object) value : property + "-kind" + value;
            });
            set(property, id -> lacks(id) ? placeholder : null);
        }

        Map<String, Object> summary = finds(FIVE);

        assertThat(summary).containsEntry("communityCount", 4L).containsEntry("attributeCount", 20L);
        assertThat(placeholders(summary)).contains("'a'", "'e'", placeholder.toString(), "160 times");
    }

    @Test
    void aZeroThatCoincidesAmongNumbersStaysWithAWarning() {
        linked();
        for (String property : FIVE) {
            byGroup(property, group -> around(50 + 10 * group, 4));
            set(property, id -> lacks(id) ? 0 : null);
        }
        Function<List<Integer>, Object> given = values ->
                FIVE.stream().collect(Collectors.toMap(name -> name, name -> Map.of("missingValues", values)));

        assertThat(placeholders(stats(config("attributes", FIVE)))).contains("'e'", "{a: {missingValues: [0]}}");
        assertThat(placeholders(stats(config("attributes", given.apply(List.of())))))
                .isEmpty();
        assertThat(finds(given.apply(List.of(0)))).containsEntry("communityCount", 4L);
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

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.25})
    void aStandInVectorIsMissing(double element) {
        double[][] centres = Stream.generate(() -> random.doubles(64, -1, 1).toArray())
                .limit(4)
                .toArray(double[][]::new);
        linked();
        byGroup(
                "a",
                group -> Arrays.stream(centres[group]).map(x -> around(x, 1)).toArray());
        double[] standIn = IntStream.range(0, 64).mapToDouble(i -> element * i).toArray();
        set("a", id -> id % 5 == 0 ? standIn : null);

        assertThat(placeholders(finds("a"))).contains("[0.0, " + element, "80 times");
        // As a real value, it is a split that the links do not see, and so counts only with a weight above 1.
        assertThat(warnings(finds(Map.of("a", Map.of("missingValues", List.of())))))
                .singleElement()
                .asString()
                .contains("also holds something else");
        assertThat(stats(config("attributes", Map.of("a", Map.of("missingValues", List.of(), "weight", 1.1)))))
                .containsEntry("communityCount", 5L);
        assertThat(placeholders(finds(Map.of(
                        "a",
                        Map.of(
                                "missingValues",
                                List.of(Arrays.stream(standIn).boxed().toList()))))))
                .isEmpty();
    }

    @Test
    void aStockTextIsMissing() {
        List<String> stock = List.of(
                "No description is available for this item yet, so please check back later",
                "Lorem ipsum dolor sit amet, consectetur adipiscing elit, sed do eiusmod tempor",
                "Imported from the legacy system");
        linked();
        byGroup("a", group -> prose(group, 15, " ", ValueTest::word));
        set("a", id -> id % 4 == 0 ? stock.get(id % 3) : null);

        Map<String, Object> summary = finds("a");

        assertThat(summary).containsEntry("communityCount", 4L);
        assertThat(placeholders(summary)).contains(stock.get(2), "100 times");
    }

    static Stream<Arguments> amongQuantities() {
        IntFunction<Object> age = id -> 20.5 + id % 61;
        return Stream.of(
                Arguments.of(age, -1.0),
                Arguments.of(age, 999),
                Arguments.of((IntFunction<Object>) id -> 9 * Math.sin(id), -1),
                Arguments.of(age, "none"),
                Arguments.of((IntFunction<Object>) id -> id % 61 - 30.5, -9999),
                Arguments.of((IntFunction<Object>) id -> 1950 + id % 61, 0),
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

    @Test
    void theTextOfAPopularNeighbourIsNoStockText() {
        unlinked(3);
        byGroup("a", group -> prose(group, 15, " ", ValueTest::word));
        db.run("MATCH (n:Item) WHERE n.id >= 20 CREATE (n)-[:OF]->(:Brand {story: n.a})");
        db.run(
                "MATCH (first:Item {id: 0}) CREATE (brand:Brand {story: first.a}) WITH brand MATCH (n:Item) WHERE n.id < 20 CREATE (n)-[:OF]->(brand)");

        assertThat(placeholders(stats(
                        config("nodeLabels", "Item", "attributes", Map.of("story", Map.of("relationship", "OF"))))))
                .isEmpty();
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
