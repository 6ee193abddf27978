package bcsbm.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.values.storable.CoordinateReferenceSystem;
import org.neo4j.values.storable.Values;

/** Numbers, points and lists of numbers. */
class NearnessTest extends ValueTest {
    private static final double[][] DISTANT = {{48.86, 2.35}, {40.71, -74.01}, {35.68, 139.69}};

    private double[] near(double[] city) {
        return new double[] {
            city[0] + random.nextDouble(-0.1, 0.1), Math.IEEEremainder(city[1] + random.nextDouble(-0.1, 0.1), 360)
        };
    }

    private static Object stored(String form, double[] place) {
        return switch (form) {
            case "list" -> place;
            case "reversed" -> new double[] {place[1], place[0]};
            case "string" -> place[0] + ", " + place[1];
            case "text" -> "POINT (" + place[1] + " " + place[0] + ")";
            case "high text" -> "POINT Z (" + place[1] + " " + place[0] + " " + 1e5 * place[0] % 999 + ")";
            case "high GeoJSON" ->
                "{\"coordinates\": [" + place[1] + ", " + place[0] + ", " + 1e5 * place[0] % 999
                        + "], \"type\": \"Point\"}";
            case "feature" -> "{\"type\": \"Feature\", \"geometry\": " + stored("GeoJSON", place) + "}";
            case "pair" -> "(" + place[0] + ", " + place[1] + ")";
            case "commas" -> (place[0] + " " + place[1]).replace('.', ',');
            case "GeoJSON" -> "{\"type\": \"Point\", \"coordinates\": [" + place[1] + ", " + place[0] + "]}";
            case "point" -> Values.pointValue(CoordinateReferenceSystem.WGS_84, place[1], place[0]);
            case "high point" ->
                Values.pointValue(CoordinateReferenceSystem.WGS_84_3D, place[1], place[0], 1e5 * place[0] % 999);
            case "flat point" -> Values.pointValue(CoordinateReferenceSystem.CARTESIAN, place);
            default -> new long[] {Math.round(1000 * place[0]), Math.round(1000 * place[1])};
        };
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "list",
                "reversed",
                "string",
                "text",
                "pair",
                "commas",
                "high text",
                "high GeoJSON",
                "feature",
                "GeoJSON",
                "point",
                "high point",
                "flat point",
                "integers"
            })
    void citiesAreFound(String form) {
        unlinked(3);
        byGroup("a", group -> stored(form, near(DISTANT[group])));

        assertThat(kinds(finds("a"))).isEqualTo(Map.of("a", "point"));
        assertThat(names()).hasSize(3).allMatch(name -> name.matches("a near \\(-?\\d+(\\.\\d)?, -?\\d+(\\.\\d)?\\)"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"list", "reversed", "point", "text", "high GeoJSON"})
    void theDateLineDividesNothing(String form) {
        double[][] cities = {{-16.8, 180}, {51.5, -0.1}, {48.9, 2.4}};
        unlinked(3);
        byGroup("a", group -> stored(form, near(cities[group])));

        assertThat(finds("a")).containsEntry("communityCount", 3L);
    }

    @ParameterizedTest
    @ValueSource(strings = {"text", "GeoJSON", "high text"})
    void wellKnownTextAndGeoJsonPutTheLongitudeFirst(String form) {
        unlinked(3);
        byGroup("location", group -> stored(form, near(new double[] {80 - 40 * group, 30 * group})));
        Map<String, Object> config = config("attributes", "location", "communityCount", 5);
        List<List<Double>> printed = memberships(config);
        db.run("""
    MATCH (n) WITH n, [part IN split(reduce(text = n.location, mark IN ['[', ']', '(', ')', ','] | replace(text, mark, ' ')), ' ')
                       WHERE toFloat(part) IS NOT NULL | toFloat(part)] AS at
    SET n.location = point({longitude: at[0], latitude: at[1]})""");

        assertThat(printed).isEqualTo(memberships(config));
    }

    @ParameterizedTest
    @ValueSource(strings = {"time", "string", "hours", "degrees", "signed"})
    void aGroupMayLieAroundTheEndOfAPeriod(String form) {
        unlinked(3);
        byGroup("a", group -> {
            double turn = (1 + around(group / 3.0, 0.025)) % 1;
            LocalTime time = LocalTime.ofSecondOfDay((long) (86_400 * turn));
            return switch (form) {
                case "time" -> time;
                case "string" -> time.toString();
                case "hours" -> 24 * turn;
                case "degrees" -> Math.rint(360 * turn);
                default -> 360 * turn - 180;
            };
        });
        Object options = form.equals("time") || form.equals("string")
                ? "auto"
                : Map.of("period", form.equals("hours") ? 24 : 360);
        Map<String, Object> summary = finds(Map.of("a", options));

        assertThat(summary).containsEntry("communityCount", 3L);
        assertThat(stats(configuration(summary))).containsEntry("communityCount", 3L);
        assertThat(names())
                .anyMatch(name -> name.matches(
                        "a in \\[(2\\d.*, 0?\\d([:.].*)?|3\\d\\d, \\d\\d|1\\d\\d, 2\\d\\d|-2\\d\\d, -1\\d\\d)\\)"));
    }

    @Test
    void anOptionMustSuitItsValues() {
        unlinked(1);
        set("a", id -> LocalDate.ofEpochDay(id));

        assertThat(refusal(config("attributes", Map.of("a", Map.of("period", 7)))))
                .contains("holds dates", "period");
        assertThat(refusal(config("attributes", Map.of("a", Map.of("period", 0)))))
                .contains("a.period", "above 0");
        assertThat(refusal(config("attributes", Map.of("a", Map.of("metric", "dot")))))
                .contains("a.metric", "cosine");
        assertThat(refusal(config("attributes", Map.of("a", Map.of("metric", "cosine", "period", 7)))))
                .contains("a.period", "'embedding'");
    }

    private double[][] centres(int count, int length, double offset) {
        return Stream.generate(() -> DoubleStream.generate(() -> around(offset, 1))
                        .limit(length)
                        .toArray())
                .limit(count)
                .toArray(double[][]::new);
    }

    @ParameterizedTest
    @CsvSource({"16, 0, 0.5", "32, 0, 0.7", "64, 0, 1", "384, 1.5, 1"})
    void anEmbeddingIsComparedByDirection(int length, double offset, double noise) {
        double[][] centres = centres(4, length, offset);
        unlinked(4, 100);
        byGroup("a", group -> {
            double size = Math.exp(around(0, 0.7));
            return Arrays.stream(centres[group])
                    .map(x -> size * around(x, noise))
                    .toArray();
        });

        assertThat(finds("a")).containsEntry("communityCount", 4L);
        assertThat(nmi(config("attributes", Map.of("a", Map.of("metric", "euclidean")))))
                .isLessThan(FOUND);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.1, 1})
    void unlessItsLengthsFormTheGroups(double noise) {
        double[] centre = centres(1, 32, 0)[0];
        unlinked(3, 100);
        byGroup("a", group -> Arrays.stream(centre)
                .map(x -> Math.pow(3, group) * around(x, noise))
                .toArray());

        assertThat(notes(finds("a", "communityCount", 3))).anyMatch(note -> note.contains("metric: 'cosine'"));
        assertThat(nmi(config("attributes", Map.of("a", Map.of("metric", "cosine")), "communityCount", 3)))
                .isLessThan(0.1);
    }

    @Test
    void aPlaceInAPlaneHasThreeDigitsHoweverFarTheOthersAre() {
        unlinked(3);
        byGroup("a", group -> stored("flat point", DISTANT[group]));

        finds("a");
        assertThat(names()).contains("a near (36, 140)", "a near (40.7, -74)");
    }

    @Test
    void nodesThatShareTheirCitysPointAreFound() {
        unlinked(3);
        byGroup("a", group -> stored("point", DISTANT[group]));

        finds("a");
        assertThat(names()).contains("a near (35.7, 139.7)");
    }

    @Test
    void sharedPointsOnOneLatitudeAreNoRounding() {
        unlinked(3);
        byGroup("a", group -> stored("point", new double[] {10, 30 * group}));

        assertThat(finds("a")).containsEntry("communityCount", 3L);
    }

    @Test
    void aNodeHasThePlaceOfItsNeighbour() {
        unlinked(3);
        byGroup("a", group -> stored("point", near(DISTANT[group])));
        db.run("MATCH (n:Item) CREATE (n)-[:AT]->(:Address {place: n.a}) REMOVE n.a");

        finds(Map.of("place", Map.of("relationship", "AT")), "nodeLabels", "Item", "relationshipTypes", List.of());
    }

    @ParameterizedTest
    @CsvSource({"0 0 20 0 0 20, 3", "0 0 20 20 40 40, 3", "0 0 20 0 10 17, 3", "0 0 20 0 0 20, auto", "0 0 7 0 0 7, 3"})
    void blobsAreFoundFromTwoNumbers(String centres, String count) {
        String[] at = centres.split(" ");
        unlinked(3);
        byGroup("x", group -> around(Double.parseDouble(at[2 * group]), 1));
        byGroup("y", group -> around(Double.parseDouble(at[2 * group + 1]), 1));

        finds(List.of("x", "y"), "communityCount", count.equals("auto") ? count : 3);
    }

    @Test
    void binsFollowGapsOfAnySize() {
        unlinked(14);
        byGroup("amount", group -> Math.pow(3, group) * around(1, 0.03));

        assertThat(finds("amount", "communityCount", 14)).containsEntry("communityCount", 14L);
    }

    @Test
    void anEvenSpreadIsOneCommunityOrElseRunsOfNearValues() {
        unlinked(6);
        byGroup("x", group -> random.nextDouble());
        byGroup("at", group -> new double[] {random.nextDouble(), random.nextDouble()});

        assertThat(stats(config("attributes", "x"))).containsEntry("communityCount", 1L);
        assertThat(stats(config("attributes", "at"))).containsEntry("communityCount", 1L);
        fit(config("attributes", "x", "communityCount", 3));
        assertThat(db.<Long>value("""
                        MATCH (n) WITH n ORDER BY n.x WITH collect(n.bcsbmCommunity) AS ids
                        RETURN size([i IN range(1, size(ids) - 1) WHERE ids[i] <> ids[i - 1]])""")).isEqualTo(2);
    }

    @Test
    void gapsThatHaveNothingToDoWithTheLinksDoNotTakeOver() {
        linked();
        byGroup("price", group -> around(100 * (1 + random.nextInt(3)), 2));
        byGroup("at", group -> near(DISTANT[random.nextInt(3)]));

        finds(List.of("price", "at"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"integers", "floats", "string", "words", "signed"})
    void aSurveyIsReadByPosition(String form) {
        int[][] usual =
                Stream.generate(() -> random.ints(20, 1, 6).toArray()).limit(3).toArray(int[][]::new);
        unlinked(3);
        byGroup("a", group -> {
            IntStream answers =
                    Arrays.stream(usual[group]).map(answer -> random.nextInt(10) < 6 ? answer : random.nextInt(1, 6));
            return switch (form) {
                case "integers" -> answers.asLongStream().toArray();
                case "floats" -> answers.asDoubleStream().toArray();
                case "string" -> answers.mapToObj(Integer::toString).collect(Collectors.joining(";"));
                case "signed" -> answers.map(answer -> answer - 3).toArray();
                default ->
                    answers.mapToObj(List.of("", "never", "seldom", "at times", "often", "always")::get)
                            .toArray(String[]::new);
            };
        });

        Map<String, Object> summary = finds("a");

        assertThat(kinds(summary)).isEqualTo(Map.of("a", "tuple"));
        assertThat(warnings(summary)).isEmpty();
        assertThat(traits()).allMatch(trait -> trait.matches("a\\[\\d+]=.+"));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 128})
    void integersMayBeAnEmbedding(int offset) {
        int[][] centres = Stream.generate(() -> random.ints(32, -60, 60).toArray())
                .limit(3)
                .toArray(int[][]::new);
        unlinked(3);
        byGroup("a", group -> Arrays.stream(centres[group])
                .mapToLong(x -> offset + Math.round(around(x, 20)))
                .toArray());

        assertThat(kinds(finds("a"))).isEqualTo(Map.of("a", "embedding"));
        assertThat(traits()).containsOnly("similar a");
        assertThat(names()).allMatch(name -> name.startsWith("Around id="));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void idsInListsOfOneLengthStayTokens(boolean sorted) {
        unlinked(3);
        byGroup("a", group -> {
            long[] ids = LongStream.concat(random.longs(5, 10L * group, 10L * group + 10), random.longs(5, 0, 500))
                    .toArray();
            return sorted ? Arrays.stream(ids).sorted().toArray() : ids;
        });

        assertThat(kinds(finds("a"))).isEqualTo(Map.of("a", "tokens"));
    }

    @Test
    void eachNumberOfAListCountsInItsOwnUnit() {
        unlinked(3);
        byGroup("a", group ->
                new double[] {around(group, 0.1), around(5e4, 1e4), around(group, 0.1), around(5e4, 1e4)});

        finds("a", "communityCount", 3);
    }

    @Test
    void wholeFloatsAreIntegers() {
        linked();
        byGroup("dept", group -> 1 + (4 * group + random.nextInt(4)) % 15);
        db.run("MATCH (n) SET n.float = toFloat(n.dept)");

        assertThat(stats(config("attributes", "float"))).containsEntry("attributeCount", 15L);
        assertThat(memberships(config("attributes", "float"))).isEqualTo(memberships(config("attributes", "dept")));
    }

    @Test
    void namesHaveRoundBoundsAndJoinedBins() {
        linked();
        byGroup("lon", group -> -120 + 30 * (group + random.nextDouble()));
        finds("lon");

        assertThat(names()).hasSize(4).allMatch(name -> name.matches("lon in \\[-?\\d+, -?\\d+\\)"));
        assertThat(
                        db.<List<Map<String, Object>>>value(
                                "CALL bcsbm.communities({modelName: 'm'}) YIELD attributeDetails RETURN collect(attributeDetails[0])"))
                .allMatch(trait -> (Double) trait.get("support") > 0.8);
        assertThat(db.<List<Object>>value(
                        "MATCH (n:Item {id: 0}) CALL bcsbm.explain('m', n) YIELD attributes RETURN attributes"))
                .hasSize(1);
    }

    @Test
    void rankingsAndSeriesAreReadByPosition() {
        unlinked(3);
        byGroup("ranking", group -> {
            List<Integer> order = IntStream.range(0, 10)
                    .mapToObj(i -> i * List.of(1, 3, 7).get(group) % 10)
                    .collect(Collectors.toList());
            Collections.swap(order, random.nextInt(10), random.nextInt(10));
            return order.stream().mapToLong(item -> item).toArray();
        });
        byGroup("hours", group -> IntStream.range(0, 24)
                .mapToLong(hour -> Math.round(around(hour / 8 == group ? 180 : 80, 15)))
                .toArray());

        assertThat(kinds(finds("ranking"))).isEqualTo(Map.of("ranking", "tuple"));
        assertThat(kinds(finds("hours"))).isEqualTo(Map.of("hours", "embedding"));
    }

    @Test
    void zerosAreAGroupApartFromAmounts() {
        unlinked(3);
        byGroup("a", group -> group == 0 ? 0 : Math.pow(30, group) * around(1, 0.02));

        assertThat(finds("a")).containsEntry("communityCount", 3L);
    }
}
