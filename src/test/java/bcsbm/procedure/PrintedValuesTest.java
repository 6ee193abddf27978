package bcsbm.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import bcsbm.testing.Large;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each type of Neo4j's values gives the same fit as the string that Cypher prints for it. */
@Large
class PrintedValuesTest extends ValueTest {
    private static final int TRIALS = Integer.getInteger("bcsbm.trials", 3);

    /** Each makes a value from the random numbers x and y between 0 and 1, and a random order of magnitude. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "x < 0.4",
                "toInteger(6 * x) - 2",
                "toInteger((x - 0.2) * 100 * size)",
                "(x - 0.2) * size",
                "x / size ^ 3",
                "round(x * size, 3)",
                "CASE WHEN y < 0.1 THEN 0.0 / 0.0 ELSE x END",
                "date('1999-12-01') + duration({days: toInteger((x - 0.3) * size)})",
                "localtime({hour: toInteger(24 * x), minute: toInteger(60 * y)})",
                "localtime('00:00') + duration({seconds: x * size})",
                "time({hour: toInteger(24 * x), minute: 0, second: toInteger(60 * y), timezone: ['Z', '+05:30', '-08:00'][n.id % 3]})",
                "localdatetime('2024-02-29T00:00') + duration({hours: x * size})",
                "datetime({year: 2020, timezone: ['Z', '-03:00', 'America/Argentina/Buenos_Aires'][n.id % 3]}) + duration({minutes: x * size})",
                "duration({seconds: (x - 0.3) * size})",
                "duration({months: toInteger(30 * x), days: toInteger(9 * y) - 2, minutes: n.id})",
                "point({x: x * size, y: -y / size})",
                "point({x: x * size, y: y * size, z: n.id % 2})",
                "point({latitude: 180 * x - 90, longitude: 360 * y - 180})",
                "point({latitude: 50 + x, longitude: y, height: y * size})",
                "['a' + toInteger(5 * x), 'b' + toInteger(5 * y)]",
                "[i IN range(0, 5) | x > i / 6.0]",
                "[i IN range(0, toInteger(4 * y)) | toInteger(40 * x) + 3 * i]",
                "[i IN range(0, 11) | size * sin(i * x + y)]",
                "[date('2020-01-01') + duration({days: toInteger(9 * x)}), date('2021-01-01')]",
                "[localtime({hour: toInteger(9 * x)}), localtime({hour: 12, minute: 0, second: toInteger(3 * y)})]",
                "[duration({hours: toInteger(9 * x)})]",
                "[i IN range(0, n.id % 2) | point({latitude: 80 * x, longitude: 80 * y + i})]"
            })
    void aPrintedValueFitsAsTheValueDoes(String expression) {
        linked(3, 30, 4);
        String print = expression.startsWith("[") ? "toStringList" : "toString";
        for (int trial = 0; trial < TRIALS; trial++) {
            byGroup("x", group -> (group + 0.8 * random.nextDouble()) / 3);
            byGroup("y", group -> random.nextDouble());
            double size = Math.pow(10, random.nextInt(8));
            db.run("MATCH (n) WITH n, n.x AS x, n.y AS y, $size AS size SET n.a = " + expression, Map.of("size", size));
            List<Object> typed = fitted();
            db.run("MATCH (n) SET n.a = " + print + "(n.a)");

            assertThat(fitted()).as("at size %s", size).isEqualTo(typed);
        }
    }

    private List<Object> fitted() {
        Map<String, Object> config = config("attributes", "a", "communityCount", 3);
        Map<String, Object> summary = stats(config);
        return List.of(kinds(summary), summary.get("attributeCount"), memberships(config));
    }
}
